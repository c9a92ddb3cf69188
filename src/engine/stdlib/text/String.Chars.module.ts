import { floatToString } from "../../print";
import { type Raised, libraryImplementation, libraryProtocol, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Binary, NIL, type Term, alias, binary, charlist, isBinary, rawBinary } from "../../term";
import { binaryToCharlist, chardataToBinary } from "../binaries/chardata";
import { NOTHING } from "../binaries/utf8";

libraryProtocol("String.Chars", "The protocol behind `to_string/1` and string interpolation.", {
  "to_string(term)": "The term as a string.",
});
libraryProtocol("List.Chars", "The protocol behind `to_charlist/1`.", {
  "to_charlist(term)": "The term as a charlist.",
});

function implementString<Value>(type: string, check: is.Check<Value>, body: (value: Value) => Binary): void {
  libraryImplementation("String.Chars", type).def("to_string(term)", [check], "", body);
}

function implementList<Value>(type: string, check: is.Check<Value>, body: (value: Value) => Term): void {
  libraryImplementation("List.Chars", type).def("to_charlist(term)", [check], "", body);
}

const refuseBits = (protocol: string, target: string, value: Term): Raised =>
  raised("Protocol.UndefinedError", {
    protocol: alias(protocol),
    value,
    description: binary(`cannot convert a bitstring to a ${target}`),
  });

implementString("Atom", is.atom, (name) => (name === NIL ? NOTHING : binary(name.name)));
implementString("Integer", is.integer, (value) => rawBinary(String(value)));
implementString("Float", is.float, (value) => rawBinary(floatToString(value)));
implementString("List", is.list, chardataToBinary);
implementString("BitString", is.bits, (bits) => {
  if (!isBinary(bits)) throw refuseBits("String.Chars", "string", bits);
  return bits;
});

implementList("Atom", is.atom, (name) => charlist(name === NIL ? "" : name.name));
implementList("Integer", is.integer, (value) => charlist(String(value)));
implementList("Float", is.float, (value) => charlist(floatToString(value)));
implementList("List", is.list, (items) => items);
implementList("BitString", is.bits, (bits) => {
  if (!isBinary(bits)) throw refuseBits("List.Chars", "charlist", bits);
  return binaryToCharlist(bits);
});
