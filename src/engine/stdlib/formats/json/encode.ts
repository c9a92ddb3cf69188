// The protocol `JSON.Encoder`, and its implementations for the library's types.

import { floatToString } from "../../../print";
import {
  type Answer,
  type Task,
  call,
  callRemote,
  erlangError,
  implementationFor,
  libraryImplementation,
  libraryProtocol,
  raised,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  type Binary,
  FALSE,
  NIL,
  type Result,
  TRUE,
  type Term,
  alias,
  binary,
  list,
  rawBinary,
  toBytes,
} from "../../../term";
import { toBinary } from "../../binaries/chardata";
import { escapeOf, firstBadOffset, invalidByte } from "./scanner";

const ENCODER = alias("JSON.Encoder");
const ENCODES = "The term as JSON in iodata. `encoder` encodes the terms inside it.";

export const protocol = libraryProtocol(
  "JSON.Encoder",
  "How a type is written as JSON. A struct can derive it.",
  { "encode(term, encoder)": ENCODES },
);

export function* encodeByProtocol(value: Term, encoder: Term): Task<Result> {
  const implementation = yield* implementationFor(ENCODER, value);
  if (implementation) return callRemote(implementation.name, "encode", value, encoder);
  throw raised("Protocol.UndefinedError", {
    protocol: ENCODER,
    value,
    description: binary(
      "the protocol must be explicitly implemented.\n\nFor a struct, write `@derive JSON.Encoder` before its `defstruct`.",
    ),
  });
}

protocol.def("encode(term, encoder)", [is.term, is.term], ENCODES, encodeByProtocol);

const [QUOTE, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT] = toBytes(binary(`",:[]{`));

function quoted(bytes: Binary): Term {
  const bad = firstBadOffset(bytes);
  if (bad !== undefined)
    throw bad < bytes.length ? invalidByte(bytes.charCodeAt(bad), bad) : erlangError("unexpected_end");
  return list([QUOTE, rawBinary(bytes.replace(/["\\\x00-\x1f]/g, escapeOf)), QUOTE]);
}

/** The `encoder` sees the keys too, unless they are a struct's. */
export function* encodeObject(entries: readonly (readonly Term[])[], encoder: Term, isStruct = false): Task {
  const members: Term[] = [];
  for (const [key, value] of entries) {
    const name = key instanceof Atom ? binary(key.name) : yield* toBinary(key);
    members.push(
      COMMA,
      isStruct ? quoted(name) : yield call(encoder, name, encoder),
      COLON,
      yield call(encoder, value, encoder),
    );
  }
  return members.length ? list(members.with(0, OPEN_OBJECT), binary("}")) : binary("{}");
}

function implement<Value>(
  type: string,
  check: is.Check<Value>,
  body: (value: Value, encoder: Term) => Answer,
): void {
  libraryImplementation("JSON.Encoder", type).def("encode(term, encoder)", [check, is.term], "", body);
}

implement("BitString", is.binary, quoted);
implement("Integer", is.integer, (value) => rawBinary(String(value)));
implement("Float", is.float, (value) => rawBinary(floatToString(value)));
implement("Map", is.guardedMap, (map, encoder) => encodeObject(map.entries(), encoder));
implement("Atom", is.atom, (value, encoder) => {
  if (value === NIL) return binary("null");
  return value === TRUE || value === FALSE ? binary(value.name) : call(encoder, binary(value.name), encoder);
});
implement("List", is.items, function* (items, encoder) {
  const encoded: Term[] = [];
  for (const item of items) encoded.push(COMMA, yield call(encoder, item, encoder));
  return items.length ? list([...encoded.with(0, OPEN_ARRAY), CLOSE_ARRAY]) : binary("[]");
});

for (const type of ["Date", "Time", "NaiveDateTime", "DateTime", "Duration"])
  implement(type, is.struct(type), function* (value) {
    return quoted((yield callRemote(type, "to_iso8601", value)) as Binary);
  });
