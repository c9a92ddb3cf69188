// The protocol `Jason.Encoder`, its implementations, and `Jason.Encode`, which users' implementations call.

import {
  type Answer,
  type Task,
  call,
  callRemote,
  library,
  libraryImplementation,
  libraryProtocol,
  nativeFun,
  raised,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  EMPTY,
  Fun,
  NIL,
  TRUE,
  type Term,
  alias,
  binary,
  field,
  isBinary,
  isTruthy,
  struct,
  structName,
  tupleItems,
} from "../../../term";
import { completeStruct, listOf } from "../../support/checks";
import { prettyPrint } from "./formatter";
import { choiceOf, optionOf } from "./options";
import { Writer } from "./writer";

const ESCAPES = ["json", "javascript_safe", "html_safe", "unicode_safe"] as const;
const MAPS = ["naive", "strict"] as const;

export function* encode(term: Term, options: Term): Task {
  const writer = new Writer(choiceOf(options, "escape", ...ESCAPES), choiceOf(options, "maps", ...MAPS));
  const json = yield* writer.value(term);
  const pretty = optionOf(options, "pretty") ?? NIL;
  return isTruthy(pretty) ? prettyPrint(json, pretty === TRUE ? EMPTY : pretty) : json;
}

const isWriter = is.check("", (term) => {
  const [first = NIL, second = NIL] = tupleItems(term, 2) ?? [];
  const [escape, maps] = [is.oneOf(...ESCAPES).accept(first), is.oneOf(...MAPS).accept(second)];
  return escape && maps && new Writer(escape, maps);
});

export const isPairs = listOf(is.check("", (term) => tupleItems(term, 2)));

const { def } = library("Jason.Encode", "What an implementation of `Jason.Encoder` writes its parts with.");

for (const [name, check] of [
  ["value", is.term],
  ["atom", is.atom],
  ["string", is.binary],
  ["list", is.list],
  ["struct", is.where(is.term, (term) => structName(term) !== undefined)],
] as const)
  def(`${name}(${name}, opts)`, [check as is.Check<Term>, isWriter], `The ${name} as JSON.`, (term, writer) =>
    writer.value(term),
  );
for (const [name, check] of [
  ["integer", is.integer],
  ["float", is.where(is.term, (term) => is.float.accept(term) !== undefined)],
] as const)
  def(`${name}(${name})`, [check as is.Check<Term>], `The ${name} as JSON.`, (term) => encode(term, EMPTY));
def("map(map, opts)", [is.guardedMap, isWriter], "The map as an object.", (map, writer) =>
  writer.object(map.entries()),
);
def("keyword(pairs, opts)", [isPairs, isWriter], "The pairs as an object, in their order.", (pairs, writer) =>
  writer.object(pairs),
);

export const protocol = libraryProtocol(
  "Jason.Encoder",
  "How Jason writes a type. A struct can derive it.",
  { "encode(value, opts)": "The value as JSON, in iodata. Hand `opts` on to `Jason.Encode`." },
  true,
);

export function implement<Value>(
  type: string,
  check: is.Check<Value>,
  body: (value: Value, writer: Writer) => Answer,
): void {
  libraryImplementation("Jason.Encoder", type).def("encode(value, opts)", [check, isWriter], "", body);
}

function refuse(value: Term, description: string): never {
  throw raised("Protocol.UndefinedError", {
    protocol: alias("Jason.Encoder"),
    value,
    description: binary(description),
  });
}

implement("Any", is.term, (value) => {
  const advice = structName(value)
    ? ".\n\nWrite `@derive Jason.Encoder` before its `defstruct`, or `@derive {Jason.Encoder, only: [...]}` to pick fields."
    : "";
  return refuse(value, `Jason.Encoder protocol must always be explicitly implemented${advice}`);
});
implement("BitString", is.term, (value, writer) =>
  isBinary(value) ? writer.string(value) : refuse(value, "cannot encode a bitstring to JSON"),
);
implement("List", is.items, (items, writer) => writer.array(items));
implement("Map", is.guardedMap, (map, writer) => writer.object(map.entries()));
for (const type of ["Atom", "Integer", "Float"])
  implement(type, is.term, (term, writer) => writer.value(term));
for (const type of ["Date", "Time", "NaiveDateTime", "DateTime"])
  implement(type, is.struct(type), function* (value, writer) {
    return writer.string((yield callRemote(type, "to_iso8601", value)) as Binary);
  });

const fragment = library("Jason.Fragment", "Finished JSON, to embed in a term that is encoded.");
fragment.defstruct({ encode: NIL });
fragment.def(
  "new(iodata)",
  [is.either(is.either(is.binary, is.list), is.fun(1))],
  "A fragment of this JSON, or of what this function makes of the encoder's `opts`.",
  (json) => struct(fragment.module.name, { encode: json instanceof Fun ? json : nativeFun(1, () => json) }),
);
implement("Jason.Fragment", completeStruct("Jason.Fragment"), (value, writer) =>
  call(field(value, "encode")!, writer.options),
);
