// Binaries as Erlang's functions take and give them: lists of bytes, and parts by position.

import { badArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Binary, type Term, EMPTY, list, toBytes, isList, isInteger, tupleItems } from "../../term";
import { flattenIodata } from "./chardata";
import { slice } from "./utf8";

export const byteList = (bytes: Binary, tail: Term = EMPTY): Term => list(Array.from(toBytes(bytes)), tail);

export const iolist = is.check("not an iolist term", (term) =>
  isList(term) ? flattenIodata(term) : undefined,
);
/** A negative length reaches backwards from `start`. */

export function binaryPart(bytes: Binary, start: number, length: number, positions = [2, 3]): Binary {
  const end = start + length;
  if (start < 0 || start > bytes.length) throw badArgument(positions[0], "out of range");
  if (end < 0 || end > bytes.length) throw badArgument(positions[1], "out of range");
  return slice(bytes, Math.min(start, end), Math.max(start, end));
}
/** `{start, length}`. */

export const span = is.check("not a valid {Pos,Length} tuple", (term) => {
  const [start, length] = tupleItems(term, 2) ?? [];
  return isInteger(start) && isInteger(length) ? [Number(start), Number(length)] : undefined;
});
