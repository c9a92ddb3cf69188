// From source text to quoted code.

import { parseOrRaise } from "../../../expand";
import { type Task, call, library, raised } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Comment, type ParseOptions, type Parsed, asCall, callNode, parse } from "../../../syntax";
import {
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
  isList,
  keyword,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { traverse } from "../macro/walking";
import { fileIn, numberIn, refuseOptions, sourceText } from "./options";

const { def } = library("Code");

/** The parser cannot wait for an encoder, so it leaves this call, whose first metadata is the literal's. */
const UNENCODED = atom("unencoded literal");

function parseOptions(given: Term): ParseOptions {
  refuseOptions(given, "string_to_quoted/2", ["existing_atoms_only", "static_atoms_encoder"]);
  const postpone = (literal: Term, meta: Term): Term =>
    callNode(UNENCODED, [literal], list([tuple(UNENCODED, new Handle(meta))]));
  return {
    line: numberIn(given, "line"),
    column: numberIn(given, "column"),
    indentation: numberIn(given, "indentation"),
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
      const parsed = parse(yield* sourceText(source), { ...parseOptions(given), strict: true });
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
