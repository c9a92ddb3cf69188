// Parsing with the options of `Code.string_to_quoted/2`. The parser cannot wait for an encoder, which is
// Elixir code, so it leaves stand-ins that are replaced afterwards.

import { reportSyntaxWarnings, syntaxError } from "../../../expand";
import { type Task, call, raised, run } from "../../../runtime";
import {
  type Comment,
  type ParseOptions,
  type SyntaxFailure,
  asCall,
  callNode,
  describeFailure,
  parse,
} from "../../../syntax";
import {
  Atom,
  ERROR,
  FALSE,
  Handle,
  OK,
  type Term,
  Tuple,
  atom,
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
import { fileIn, numberIn, sourceText } from "./options";

export interface Quoted {
  readonly ast: Term;
  readonly comments: readonly Comment[];
}

/** The head of a call that stands in for a literal, whose metadata is in the call's first entry. */
const UNENCODED = atom("unencoded literal");

const postponeLiteral = (literal: Term, meta: Term): Term =>
  callNode(UNENCODED, [literal], list([tuple(UNENCODED, new Handle(meta))]));

/** An encoder's `{:error, reason}`. */
class Refusal {
  constructor(readonly failure: SyntaxFailure) {}
}

/** Calls an encoder. A refusal names `token`. */
function* encode(encoder: Term, subject: Term, meta: Term, token: string): Task {
  const answer = yield call(encoder, subject, meta);
  const [encoded] = tagged(answer, OK, 2) ?? [];
  if (encoded !== undefined) return encoded;
  const [reason] = tagged(answer, ERROR, 2) ?? [];
  if (reason === undefined) throw raised("CaseClauseError", { term: answer });
  const [line, column] = [numberIn(meta, "line")!, numberIn(meta, "column") ?? 1];
  throw new Refusal(
    describeFailure({ from: 0, to: 0, line, column }, `${yield* sourceText(reason)}: `, { token }),
  );
}

function* encodeLiteral(node: Term, encoder: Term): Task {
  const pending = asCall(node);
  if (pending?.head !== UNENCODED) return node;
  const meta = (keywordGet(pending.meta, UNENCODED.name) as Handle<Term>).payload;
  const encoded = yield* encode(encoder, pending.args[0], meta, "literal");
  const [head, own, args] = tupleItems(encoded, 3) ?? [];
  if (own === undefined || !isList(own)) return encoded;
  // What the parser noted later, such as the end of the expression, goes around the encoder's metadata.
  const merged = listItems(pending.meta)!.flatMap((entry) =>
    tagged(entry, UNENCODED, 2) ? (listItems(own) ?? []) : [entry],
  );
  return tuple(head, list(merged), args);
}

function withNames(node: Term, names: ReadonlyMap<Term, Term>): Term {
  const [head, meta, args] = tupleItems(node, 3) ?? [];
  return names.has(head) ? tuple(names.get(head)!, meta, args) : (names.get(node) ?? node);
}

const optionsIn = (given: Term): ParseOptions => ({
  line: numberIn(given, "line"),
  column: numberIn(given, "column"),
  indentation: numberIn(given, "indentation"),
  columns: keywordFlag(given, "columns"),
  tokenMetadata: keywordFlag(given, "token_metadata"),
  unescape: keywordGet(given, "unescape") !== FALSE,
  existingAtomsOnly: keywordFlag(given, "existing_atoms_only"),
  hasCursor: true,
});

/** Parses, warns and encodes. With `strict`, what only an earlier Elixir took is a failure too. */
export function* quotedOrFailure(
  source: string,
  given: Term,
  { strict = false } = {},
): Task<Quoted | SyntaxFailure> {
  const [literals, atoms] = ["literal_encoder", "static_atoms_encoder"].map((key) =>
    keywordFlag(given, key) ? keywordGet(given, key) : undefined,
  );
  const places = new Map<Atom, Term>();
  const postponeAtom: ParseOptions["encodeAtom"] = (name, { line, column }) => {
    // It stays out of the atom table, which is what such an encoder is for.
    const standIn = new Atom(name);
    places.set(standIn, keyword({ line, column }));
    return standIn;
  };
  const parsed = parse(source, {
    ...optionsIn(given),
    strict,
    encodeLiteral: literals ? postponeLiteral : undefined,
    encodeAtom: atoms ? postponeAtom : undefined,
  });
  const quiet = keywordGet(given, "emit_warnings") === FALSE;
  reportSyntaxWarnings(parsed.warnings, fileIn(given), { quiet });
  try {
    const names = new Map<Term, Term>();
    for (const [standIn, place] of places)
      names.set(standIn, yield* encode(atoms!, binary(standIn.name), place, standIn.name));
    if (!parsed.ok) return parsed.error;
    function* leave(node: Term): Task {
      const named = withNames(node, names);
      return literals ? yield* encodeLiteral(named, literals) : named;
    }
    const ast =
      literals || atoms ? yield* traverse(parsed.ast, { leave: (node) => run(leave(node)) }) : parsed.ast;
    return { ast, comments: parsed.comments };
  } catch (error) {
    if (error instanceof Refusal) return error.failure;
    throw error;
  }
}

export function* quotedOrRaise(source: string, given: Term): Task<Quoted> {
  const result = yield* quotedOrFailure(source, given);
  if ("ast" in result) return result;
  throw syntaxError(result, fileIn(given), source, numberIn(given, "line") ?? 1);
}

export const failureTuple = ({ meta, message, token }: SyntaxFailure): Term =>
  errorTuple(
    tuple(
      meta,
      typeof message === "string" ? binary(message) : new Tuple(message.map(binary)),
      binary(token),
    ),
  );
