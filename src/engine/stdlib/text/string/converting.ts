import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { atom } from "../../../term";
import { binaryToCharlist } from "../../binaries/chardata";
import { codePointEnd, join, slice } from "../../binaries/utf8";
import { base, textToFloat, textToInteger } from "../../numbers/numerals";
import { atomText, textToAtom, textToExistingAtom } from "../atoms";
import { downcase, mapText, titlecase, upcase } from "../casing";
import { graphemeEnd } from "../graphemes";

const { def, defbif } = library("String");

const mode = is.optional(is.oneOf("default", "ascii", "greek", "turkic"), atom("default"));

def(
  "upcase(string, mode \\\\ :default)",
  [is.binary, mode],
  "The string in upper case. Other modes: `:ascii`, `:greek`, `:turkic`.",
  upcase,
);
def(
  "downcase(string, mode \\\\ :default)",
  [is.binary, mode],
  "The string in lower case. Other modes: `:ascii`, `:greek`, `:turkic`.",
  downcase,
);
def(
  "capitalize(string, mode \\\\ :default)",
  [is.binary, mode],
  "The first character as a capital, and the others in lower case.",
  (bytes, mode) => {
    const size = codePointEnd(bytes, 0);
    const first = slice(bytes, 0, size);
    const capital = size === 1 || mode === "ascii" ? upcase(first, mode) : mapText(first, titlecase);
    const end = bytes === "" || mode === "ascii" ? size : graphemeEnd(bytes, 0);
    // The first grapheme decides whether a sigma after it ends a word.
    const rest = slice(downcase(bytes, mode), downcase(slice(bytes, 0, end), mode).length);
    return join([capital, slice(bytes, size, end), rest]);
  },
);
def(
  "normalize(string, form)",
  [is.binary, is.oneOf("nfc", "nfd", "nfkc", "nfkd")],
  "The string in one of Unicode's normal forms.",
  (bytes, form) => mapText(bytes, (text) => text.normalize(form.toUpperCase())),
);

defbif("to_atom(string)", [is.binary], "The atom of that name.", (bytes) => textToAtom(atomText(bytes)));
defbif("to_existing_atom(string)", [is.binary], "The atom of that name, which must exist already.", (bytes) =>
  textToExistingAtom(atomText(bytes)),
);
defbif(
  "to_integer(string, base \\\\ 10)",
  [is.binary, base],
  "The integer that the whole string spells.",
  textToInteger,
);
defbif(
  "to_float(string)",
  [is.binary],
  "The float that the whole string spells, with a point in it.",
  textToFloat,
);
def("to_charlist(string)", [is.binary], "The code points, as a list of integers.", binaryToCharlist);
def("to_char_list(string)", [is.binary], "", binaryToCharlist);
