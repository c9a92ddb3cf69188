// Erlang's file names: a binary stays a binary, and anything else comes back as a charlist.

import * as is from "../../../runtime/checks";
import {
  Atom,
  type Binary,
  type Term,
  binary,
  charlist,
  encodeCodePoint,
  isBinary,
  isCodePoint,
  isInteger,
  rawBinary,
  textOf,
} from "../../../term";
import { walkLeaves } from "../../binaries/chardata";

export const fileName = is.check<Binary>("", (term) => {
  let name = "";
  const refused = walkLeaves(term, (leaf) => {
    const part = leaf instanceof Atom ? binary(leaf.name) : isCodePoint(leaf) ? encodeCodePoint(leaf) : leaf;
    if (isBinary(part)) name += part;
    return isBinary(part);
  });
  return refused || isInteger(term) ? undefined : rawBinary(name);
});

export const nameAsList = (name: string): Term => charlist(textOf(rawBinary(name)));

/** `name` in the form of the arguments that it was made from. */
export const nameLike = (given: readonly Term[], name: string): Term =>
  given.some(isBinary) ? rawBinary(name) : nameAsList(name);
