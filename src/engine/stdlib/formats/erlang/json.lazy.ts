import { Raised, call, callRemote, erlangError, externalFun, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  NIL,
  OK,
  TermMap,
  Tuple,
  atom,
  binary,
  isBinary,
  isList,
  isNumeric,
  keyword,
  tuple,
} from "../../../term";
import { decodeValue } from "../json/decode";
import { encodeObject } from "../json/encode";
import { InvalidJson, Scanner, invalidByte } from "../json/scanner";

const { def } = library("json", "Erlang's JSON, in which `null` is `:null`. Elixir's is in `JSON`.");

const NULL = atom("null");

def("decode(binary)", [is.binary], "The term that JSON spells. Raises if it is invalid.", function* (source) {
  const scanner = new Scanner(source);
  try {
    const [value] = yield* decodeValue(scanner, OK, keyword({ null: NULL }));
    const end = scanner.offset;
    return scanner.peek() === "" ? value : scanner.fail(end);
  } catch (error) {
    if (!(error instanceof InvalidJson)) throw error;
    const [tag, offset, culprit] = (error.reason as Tuple).items;
    if (typeof culprit === "number") throw invalidByte(culprit, offset as number);
    throw new Raised("error", culprit === undefined ? tag : tuple(tag, culprit));
  }
});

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
