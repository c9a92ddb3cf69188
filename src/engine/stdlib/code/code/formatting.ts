// From source text or quoted code to formatted text.

import { parseOrRaise } from "../../../expand";
import {
  type BareCall,
  type CodeOptions,
  LINE_LENGTH,
  type SourceComment,
  algebra,
  codeDoc,
  layOut,
} from "../../../print";
import { callRemote, library } from "../../../runtime";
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
import { fileIn, numberIn, refuseOptions, sourceText } from "./options";

const { def } = library("Code");

function layoutOptions(given: Term, name: string): Pick<CodeOptions, "bareCalls" | "forcesBlocks"> {
  refuseOptions(given, name, [
    "syntax_colors",
    "sigils",
    "migrate",
    "migrate_bitstring_modifiers",
    "migrate_charlists_as_sigils",
    "migrate_unless",
  ]);
  const listed = keywordEntries(keywordGet(given, "locals_without_parens") ?? EMPTY) ?? [];
  return {
    bareCalls: listed.map(([{ name }, arity]): BareCall => [name, typeof arity === "number" ? arity : "*"]),
    forcesBlocks: keywordFlag(given, "force_do_end_blocks"),
  };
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
  (ast, given) =>
    algebra.docTerm(
      codeDoc(ast, {
        ...layoutOptions(given, "quoted_to_algebra/2"),
        escape: keywordGet(given, "escape") !== FALSE,
        comments: listItems(keywordGet(given, "comments") ?? EMPTY)?.map(readComment),
      }),
    ),
);

function format(source: string, given: Term): Term {
  const { ast, comments } = parseOrRaise(source, fileIn(given), {
    line: numberIn(given, "line"),
    tokenMetadata: true,
    unescape: false,
    quiet: true,
    encodeLiteral: (literal, meta) => callNode("__block__", [literal], meta),
  });
  const doc = codeDoc(ast, { ...layoutOptions(given, "format_string!/2"), escape: false, comments });
  const width =
    keywordGet(given, "line_length") === algebra.INFINITY
      ? Infinity
      : (numberIn(given, "line_length") ?? LINE_LENGTH);
  return list(layOut(doc, width).chunks);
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
    const formatted = format(source, list([tuple(atom("file"), file)], given));
    return formatted === EMPTY ? EMPTY : list([formatted, 10]);
  },
);
