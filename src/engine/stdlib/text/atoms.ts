// Atoms from text, within the limits of the BEAM.

import { erlangError, limitReached, badArgument } from "../../runtime";
import {
  type Atom,
  MAX_ATOM_LENGTH,
  atomCount,
  existingAtom,
  atom,
  type Binary,
  validTextOf,
} from "../../term";

/** As on the BEAM, which crashes there. */

export const MAX_ATOMS = 2 ** 20;

export function textToAtom(text: string): Atom {
  if (text.length > MAX_ATOM_LENGTH && Array.from(text).length > MAX_ATOM_LENGTH)
    throw erlangError("system_limit");
  if (atomCount() >= MAX_ATOMS && !existingAtom(text))
    throw limitReached(
      "there are more than 1,048,576 atoms\nAn atom is never freed, so use strings for data. Restart frees them all.",
    );
  return atom(text);
}

export function textToExistingAtom(text: string): Atom {
  const found = existingAtom(text);
  if (!found) throw badArgument(1, "not an already existing atom");
  return found;
}
export function atomText(bytes: Binary): string {
  const text = validTextOf(bytes);
  if (text === undefined) throw badArgument(1, "invalid UTF8 encoding");
  return text;
}
