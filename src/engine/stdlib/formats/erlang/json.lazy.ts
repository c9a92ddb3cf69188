import { Raised, type Task, call, callRemote, erlangError, externalFun, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  Float,
  NIL,
  type Term,
  TermMap,
  Tuple,
  atom,
  binary,
  isBinary,
  isList,
  isNumeric,
  keyword,
  list,
  tuple,
  unroll,
} from "../../../term";
import { pairList } from "../../collections/map/pairs";
import { matchPair } from "../../support/matching";
import { decodeAll, decodeFirst } from "../json/decode";
import { encodeObject } from "../json/encode";
import { InvalidJson, invalidByte } from "../json/scanner";

const { def } = library("json", "Erlang's JSON, in which `null` is `:null`. Elixir's is in `JSON`.");

const NULL = atom("null");

function* raising(task: Task): Task {
  try {
    return yield* task;
  } catch (error) {
    if (!(error instanceof InvalidJson)) throw error;
    const [tag, offset, culprit] = (error.reason as Tuple).items;
    if (typeof culprit === "number") throw invalidByte(culprit, offset as number);
    throw new Raised("error", culprit === undefined ? tag : tuple(tag, culprit));
  }
}

def("decode(binary)", [is.binary], "The term that JSON spells. Raises if it is invalid.", (source) =>
  raising(decodeAll(source, keyword({ null: NULL }))),
);
def(
  "decode(binary, acc, decoders)",
  [is.binary, is.term, is.guardedMap],
  "Reads one value with a map of decoders: `{term, acc, rest}`.",
  (source, accumulator, decoders) =>
    raising(decodeFirst(source, accumulator, list([...unroll(pairList(decoders)).items, tuple(NULL, NULL)]))),
);

for (const [type, check] of [
  ["binary", is.binary],
  ["integer", is.integer],
  ["float", is.where(is.term, (term) => term instanceof Float)],
] as [string, is.Check<Term>][])
  def(`encode_${type}(${type})`, [check], `The ${type} as JSON.`, (value) =>
    callRemote("json", "encode", value),
  );
for (const [type, check] of [
  ["atom", is.atom],
  ["list", is.list],
  ["map", is.guardedMap],
] as [string, is.Check<Term>][])
  def(
    `encode_${type}(${type}, encoder)`,
    [check, is.term],
    `The ${type} as JSON; \`encoder\` encodes what is in it.`,
    (value, encoder) => callRemote("json", "encode_value", value, encoder),
  );
def(
  "encode_key_value_list(pairs, encoder)",
  [is.items, is.term],
  "Pairs as a JSON object, in their order.",
  (pairs, encoder) =>
    encodeObject(
      pairs.map((pair) => matchPair(pair)),
      encoder,
    ),
);

def("encode_value(term, encoder)", [is.term, is.term], "The default encoder.", (term, encoder) => {
  if (term === NULL) return binary("null");
  if (term === NIL) return call(encoder, binary("nil"), encoder);
  if (term instanceof TermMap) return encodeObject(term.entries(), encoder);
  if (term instanceof Atom || isBinary(term) || isNumeric(term) || isList(term))
    return callRemote("JSON", "protocol_encode", term, encoder);
  throw erlangError("unsupported_type", term);
});

def("encode(term)", [is.term], "The term as JSON, in iodata.", (term) => {
  const encoder = externalFun("json", "encode_value", 2);
  return call(encoder, term, encoder);
});
def(
  "encode(term, encoder)",
  [is.term, is.fun(2)],
  "Like `encode/1`; `encoder` is called for the term and each term inside it.",
  (term, encoder) => call(encoder, term, encoder),
);
