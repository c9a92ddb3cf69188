import { badArgument, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  type Term,
  atom,
  binary,
  bool,
  charlist,
  isAscii,
  isBinary,
  list,
  textOf,
  tuple,
} from "../../../term";
import type { Conversion } from "../../binaries/chardata";
import { codePoints } from "../../binaries/utf8";
import { type Encoding, UTF_8, encoding, encodingByMark, transcode } from "../encodings";

const { def, defbif } = library("unicode", "Conversions between the forms and encodings of text.");

const anyEncoding = is.optional(encoding, UTF_8.term);

function read(data: Term, from: Encoding, to = UTF_8): Conversion {
  const conversion = transcode(data, from, to);
  if (!conversion) throw badArgument(1, "not valid character data (an iodata term)");
  return conversion;
}

const answer = ({ converted, failure }: Conversion, present: (bytes: Binary) => Term): Term =>
  failure ? tuple(atom(failure.kind), present(converted), failure.rest) : present(converted);

defbif(
  "characters_to_list(data, encoding \\\\ :unicode)",
  [is.term, anyEncoding],
  "Chardata as a flat list of code points.",
  (data, from) => answer(read(data, from), (bytes) => list(codePoints(bytes))),
);
defbif(
  "characters_to_binary(data, from \\\\ :unicode, to \\\\ :unicode)",
  [is.term, anyEncoding, anyEncoding],
  "Chardata as one binary.",
  (data, from, to) => answer(read(data, from, to), (bytes) => bytes),
);

def(
  "encoding_to_bom(encoding)",
  [encoding],
  "The byte order mark that announces an encoding.",
  ({ byteOrderMark }) => byteOrderMark,
);
def(
  "bom_to_encoding(binary)",
  [is.binary],
  "`{encoding, size}` of the byte order mark that a binary starts with.",
  (bytes) => {
    const found = encodingByMark(bytes);
    return tuple(found === UTF_8 ? atom("utf8") : found.term, found.byteOrderMark.length);
  },
);
defbif("bin_is_7bit(binary)", [is.term], "", (bytes) => bool(isBinary(bytes) && isAscii(bytes)));

for (const form of ["nfc", "nfd", "nfkc", "nfkd"])
  for (const [shape, present] of [
    ["binary", binary],
    ["list", charlist],
  ] as const)
    defbif(
      `characters_to_${form}_${shape}(data)`,
      [is.term],
      `Chardata in the normal form ${form.toUpperCase()}, as a ${shape}.`,
      (data) => answer(read(data, UTF_8), (bytes) => present(textOf(bytes).normalize(form.toUpperCase()))),
    );
