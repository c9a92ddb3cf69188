// From source text to quoted code, and back to formatted text.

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
import { type Task, call, callRemote, library, notAvailable, raised } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Comment, type ParseOptions, type Parsed, asCall, callNode, parse } from "../../../syntax";
import {
  EMPTY,
  FALSE,
  Handle,
  NIL,
  OK,
  type Term,
  Tuple,
  atom,
  atomMap,
  binary,
  errorTuple,
  field,
  isList,
  keyword,
  keywordEntries,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  tagged,
  textOf,
  tuple,
  tupleItems,
} from "../../../term";
import { toBinary } from "../../text/chardata";
import { traverse } from "../macro/walking";

const { def } = library("Code");

const numberIn = (given: Term, key: string): number | undefined =>
  is.index.accept(keywordGet(given, key) ?? NIL);

export const fileIn = (given: Term): string => is.text.accept(keywordGet(given, "file") ?? NIL) ?? "nofile";

export function* sourceText(source: Term): Task<string> {
  return textOf(yield* toBinary(source));
}

function refuseOptions(given: Term, name: string, keys: readonly string[]): void {
  const lacking = keys.find((key) => keywordFlag(given, key) && keywordGet(given, key) !== EMPTY);
  if (lacking) throw notAvailable(`the :${lacking} option of Code.${name}`);
}

/** The parser cannot wait for an encoder, so it leaves this call, whose first metadata is the literal's. */
const UNENCODED = atom("unencoded literal");

function parseOptions(given: Term): ParseOptions {
  refuseOptions(given, "string_to_quoted/2", ["existing_atoms_only", "static_atoms_encoder"]);
  const postpone = (literal: Term, meta: Term): Term =>
    callNode(UNENCODED, [literal], list([tuple(UNENCODED, new Handle(meta))]));
  return {
    line: numberIn(given, "line"),
    column: numberIn(given, "column"),
    columns: keywordFlag(given, "columns"),
    tokenMetadata: keywordFlag(given, "token_metadata"),
    unescape: keywordGet(given, "unescape") !== FALSE,
    encodeLiteral: keywordFlag(given, "literal_encoder") ? postpone : undefined,
  };
}

/** An encoder's `{:error, reason}`. */
class Refusal {
  constructor(
    readonly place: Term,
    readonly reason: string,
  ) {}
}

function* encodeLiterals(ast: Term, given: Term): Task {
  if (!keywordFlag(given, "literal_encoder")) return ast;
  function* leave(node: Term): Task {
    const pending = asCall(node);
    if (pending?.head !== UNENCODED) return node;
    const meta = (keywordGet(pending.meta, UNENCODED.name) as Handle<Term>).payload;
    const answer = yield call(keywordGet(given, "literal_encoder")!, pending.args[0], meta);
    const encoded = tagged(answer, OK, 2)?.[0];
    if (encoded === undefined) {
      const place = keyword({ line: keywordGet(meta, "line"), column: keywordGet(meta, "column") ?? 1 });
      throw new Refusal(place, yield* sourceText(tupleItems(answer, 2)?.[1] ?? answer));
    }
    const [head, own, args] = tupleItems(encoded, 3) ?? [];
    if (own === undefined || !isList(own)) return encoded;
    // What the parser noted later, such as the end of the expression, goes around the encoder's metadata.
    const merged = listItems(pending.meta)!.flatMap((entry) =>
      tagged(entry, UNENCODED, 2) ? (listItems(own) ?? []) : [entry],
    );
    return tuple(head, list(merged), args);
  }
  return yield* traverse(ast, { leave });
}

const commentMap = (comment: Comment): Term =>
  atomMap({
    text: binary(comment.text),
    line: comment.line,
    column: comment.column,
    previous_eol_count: comment.previousEolCount,
    next_eol_count: comment.nextEolCount,
  });

/** The tree, and the comments if they are wanted. */
function* results({ ast, comments }: Parsed, given: Term, withComments: boolean): Task<Term[]> {
  const encoded = yield* encodeLiterals(ast, given);
  return withComments ? [encoded, list(comments.map(commentMap))] : [encoded];
}

for (const withComments of [false, true]) {
  const name = withComments ? "string_to_quoted_with_comments" : "string_to_quoted";
  const outcome = withComments ? "quoted code and comments" : "quoted code";

  def(
    `${name}(string, opts \\\\ [])`,
    [is.term, is.options],
    `Parses source text into ${outcome}, or gives an error tuple.`,
    function* (source, given) {
      const parsed = parse(yield* sourceText(source), parseOptions(given));
      if (!parsed.ok) {
        const { meta, message, token } = parsed.error;
        return errorTuple(
          tuple(
            meta,
            typeof message === "string" ? binary(message) : new Tuple(message.map(binary)),
            binary(token),
          ),
        );
      }
      try {
        return tuple(OK, ...(yield* results(parsed, given, withComments)));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return errorTuple(tuple(error.place, binary(`${error.reason}: `), binary("literal")));
      }
    },
  );

  def(
    `${name}!(string, opts \\\\ [])`,
    [is.term, is.options],
    `Parses source text into ${outcome}, or raises a syntax error.`,
    function* (source, given) {
      const parsed = parseOrRaise(yield* sourceText(source), fileIn(given), parseOptions(given));
      try {
        const found = yield* results(parsed, given, withComments);
        return withComments ? new Tuple(found) : found[0];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const [line, column] = [
          keywordGet(error.place, "line") ?? NIL,
          keywordGet(error.place, "column") ?? NIL,
        ];
        throw raised("SyntaxError", {
          file: binary(fileIn(given)),
          line,
          column,
          description: binary(`${error.reason}: literal`),
        });
      }
    },
  );
}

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
