// From source text or quoted code to formatted text.

import { parseOrRaise } from "../../../expand";
import { type BareCall, type CodeOptions, type Doc, LINE_LENGTH, algebra, toCodeDoc } from "../../../print";
import { type SourceComment, placingComments } from "../../../print/code/comments";
import { type Task, callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { callNode } from "../../../syntax";
import {
  EMPTY,
  FALSE,
  NIL,
  type Term,
  atom,
  field,
  keywordEntries,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  tuple,
} from "../../../term";
import { MIGRATIONS, migrate } from "./migrations";
import { fileIn, numberIn, sourceText } from "./options";
import { formatSigils } from "./sigil-formatters";

const { def } = library("Code");

/** Applies the options that both functions take. */
function* formatted(
  ast: Term,
  given: Term,
  reading: Pick<CodeOptions, "escape" | "isSource" | "annotate">,
): Task<Doc> {
  const migrates = (option: string): boolean => keywordFlag(given, option, keywordFlag(given, "migrate"));
  let tree = ast;
  for (const [option, migration] of Object.entries(MIGRATIONS))
    if (migrates(option)) tree = migrate(tree, migration);
  const sigils = keywordGet(given, "sigils");
  if (sigils !== undefined) tree = yield* formatSigils(tree, sigils, keywordGet(given, "file") ?? NIL);

  const listed = keywordEntries(keywordGet(given, "locals_without_parens") ?? EMPTY) ?? [];
  return yield* toCodeDoc(tree, {
    ...reading,
    line: numberIn(given, "line"),
    bareCalls: listed.flatMap(([{ name }, arity]): BareCall[] =>
      typeof arity === "number" ? [[name, arity]] : arity === atom("*") ? [[name, "*"]] : [],
    ),
    forcesBlocks: keywordFlag(given, "force_do_end_blocks"),
    charlistsAsSigils: migrates("migrate_charlists_as_sigils"),
    colors: keywordGet(given, "syntax_colors"),
  });
}

function readComment(map: Term): SourceComment {
  const count = (key: string): number => is.index.accept(field(map, key) ?? NIL) ?? 1;
  const text = is.text.accept(field(map, "text") ?? NIL) ?? "";
  return {
    text,
    line: count("line"),
    previousEolCount: count("previous_eol_count"),
    nextEolCount: count("next_eol_count"),
  };
}

def(
  "quoted_to_algebra(quoted, opts \\\\ [])",
  [is.term, is.options],
  "Quoted code as an `Inspect.Algebra` document.",
  function* (ast, given) {
    const escape = keywordGet(given, "escape") !== FALSE;
    const comments = listItems(keywordGet(given, "comments") ?? EMPTY)?.map(readComment) ?? [];
    return algebra.docTerm(yield* formatted(ast, given, { escape, annotate: placingComments(comments) }));
  },
);

function* format(source: string, given: Term): Task {
  const { ast, comments } = parseOrRaise(source, fileIn(given), {
    line: numberIn(given, "line"),
    tokenMetadata: true,
    unescape: false,
    quiet: true,
    encodeLiteral: (literal, meta) => callNode("__block__", [literal], meta),
  });
  const doc = algebra.docTerm(
    yield* formatted(ast, given, { escape: false, isSource: true, annotate: placingComments(comments) }),
  );
  return yield callRemote("Inspect.Algebra", "format", doc, keywordGet(given, "line_length") ?? LINE_LENGTH);
}

def(
  "format_string!(string, opts \\\\ [])",
  [is.text, is.options],
  "Source text as `mix format` lays it out, as iodata.",
  format,
);

def(
  "format_file!(file, opts \\\\ [])",
  [is.binary, is.options],
  "A file's source as `mix format` lays it out, as iodata.",
  function* (file, given) {
    const source = yield* sourceText(yield callRemote("File", "read!", file));
    return list([yield* format(source, list([tuple(atom("file"), file)], given)), 10]);
  },
);
