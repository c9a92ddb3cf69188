import { show } from "../../print";
import { type Task, call, externalFun, library, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL, type Term, type Tuple, binary, errorTuple, okTuple } from "../../term";
import { iodataToBinary } from "../binaries/chardata";
import { defexception } from "../exceptions";
import { decodeAll, decodeFirst } from "./json/decode";
import { encodeByProtocol } from "./json/encode";
import { InvalidJson } from "./json/scanner";
import "./json/deriving";

const { def } = library("JSON", "Writes and reads JSON.");

defexception("JSON.DecodeError", { message: NIL, offset: NIL, data: NIL });

function* handling(task: Task, onValue: (value: Term) => Term, onError: (reason: Term) => Term): Task {
  try {
    return onValue(yield* task);
  } catch (error) {
    if (error instanceof InvalidJson) return onError(error.reason);
    throw error;
  }
}

const unchanged = (value: Term): Term => value;

def("decode(binary)", [is.binary], "`{:ok, term}` for valid JSON, else `{:error, reason}`.", (source) =>
  handling(decodeAll(source), okTuple, errorTuple),
);
def("decode!(binary)", [is.binary], "The term that JSON spells. Raises if it is invalid.", (source) =>
  handling(decodeAll(source), unchanged, (reason) => {
    const [, offset, culprit] = (reason as Tuple).items;
    const problem =
      culprit === undefined
        ? "unexpected end of JSON binary"
        : `${typeof culprit === "number" ? "invalid byte" : "unexpected sequence"} ${show(culprit)}`;
    throw raised("JSON.DecodeError", {
      message: binary(`${problem} at position (byte offset) ${show(offset)}`),
      offset,
      data: source,
    });
  }),
);
def(
  "decode(binary, acc, decoders)",
  [is.binary, is.term, is.list],
  "Reads one value with decoders of your own: `{term, acc, rest}` or `{:error, reason}`.",
  (source, accumulator, decoders) =>
    handling(decodeFirst(source, accumulator, decoders), unchanged, errorTuple),
);

def(
  "protocol_encode(value, encoder)",
  [is.term, is.term],
  "The default encoder, which asks `JSON.Encoder`.",
  encodeByProtocol,
);

for (const [name, form, finish] of [
  ["encode!", "a string", iodataToBinary],
  ["encode_to_iodata!", "iodata", unchanged],
] as const) {
  const encode = function* (term: Term, encoder: Term = externalFun("JSON", "protocol_encode", 2)): Task {
    return finish(yield call(encoder, term, encoder));
  };
  def(`${name}(term)`, [is.term], `The term as JSON, in ${form}.`, encode);
  def(
    `${name}(term, encoder)`,
    [is.term, is.term],
    `The term as JSON, in ${form}. \`encoder\` is called for it and each term inside it.`,
    encode,
  );
}
