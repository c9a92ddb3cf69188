// Atoms and numbers to text and back. Each comes in a `binary` and in a `list` form.

import { badArgument, callRemote } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  type Term,
  atom,
  binary,
  charlist,
  isCodePoint,
  isList,
  listItems,
  rawBinary,
} from "../../term";
import { base, formatFloat, integerToText, textToFloat, textToInteger } from "../numbers/numerals";
import { worded } from "../support/refusals";
import { atomText, textToAtom, textToExistingAtom } from "../text/atoms";
import { defbif } from "./builtins";

/** The text of a flat charlist. */
export function charlistText(term: Term): string | undefined {
  const codes = listItems(term);
  return codes?.every(isCodePoint) ? codes.map((code) => String.fromCodePoint(code)).join("") : undefined;
}

/** A list of other things than characters is as good as any text that is no number. */
const numeralList = is.check("not a list", (term) => (isList(term) ? (charlistText(term) ?? "") : undefined));

const forms: [form: string, write: (text: string) => Term, numeral: is.Check<string>][] = [
  ["binary", rawBinary, is.binary],
  ["list", charlist, numeralList],
];

for (const [form, write, numeral] of forms) {
  defbif(
    `integer_to_${form}(integer, base \\\\ 10)`,
    [is.integer, base],
    `The integer's digits, as a ${form}.`,
    (value, base) => write(integerToText(value, base)),
  );
  defbif(
    `float_to_${form}(float, options \\\\ [])`,
    [is.float, is.optional(is.items, EMPTY)],
    `The float as a ${form}. Options: \`:decimals\`, \`:scientific\`, \`:compact\`, \`:short\`.`,
    (value, options) => write(formatFloat(value, options)),
  );
  defbif(
    `${form}_to_integer(${form}, base \\\\ 10)`,
    [numeral, base],
    `The integer that the whole ${form} spells.`,
    textToInteger,
  );
  defbif(`${form}_to_float(${form})`, [numeral], `The float that the whole ${form} spells.`, textToFloat);
}

const encoding = is.optional(
  worded("is an invalid encoding option", is.oneOf("utf8", "unicode", "latin1")),
  atom("utf8"),
);

defbif("atom_to_list(atom)", [is.atom], "The atom's name, as a charlist.", ({ name }) => charlist(name));
defbif(
  "atom_to_binary(atom, encoding \\\\ :utf8)",
  [is.atom, encoding],
  "The atom's name, as a binary.",
  ({ name }, encoding) => {
    if (encoding !== "latin1") return binary(name);
    if (/[^\x00-\xff]/.test(name)) throw badArgument(1, "contains a character not expressible in latin1");
    return rawBinary(name);
  },
);

for (const [kind, doc, toAtom] of [
  ["atom", "The atom of that name.", textToAtom],
  ["existing_atom", "The atom of that name, which must exist already.", textToExistingAtom],
] as const) {
  defbif(`binary_to_${kind}(binary, encoding \\\\ :utf8)`, [is.binary, encoding], doc, (bytes, encoding) =>
    toAtom(encoding === "latin1" ? bytes : atomText(bytes)),
  );
  defbif(`list_to_${kind}(charlist)`, [is.list], doc, (codes) => {
    const text = charlistText(codes);
    if (text === undefined) throw badArgument(1, "not a list of characters");
    return toAtom(text);
  });
}

for (const [type, check] of [
  ["pid", is.pid],
  ["ref", is.reference],
  ["fun", is.fun()],
] as [string, is.Check<Term>][])
  defbif(`${type}_to_list(${type})`, [check], `The ${type} as Erlang prints it.`, (term) =>
    callRemote("io_lib", "write", term),
  );
