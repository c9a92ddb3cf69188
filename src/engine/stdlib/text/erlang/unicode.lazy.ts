import { show } from "../../../print";
import { badArgument, library, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  ERROR,
  type Term,
  atom,
  binary,
  charlist,
  fromBytes,
  list,
  textOf,
  tuple,
} from "../../../term";
import { type Conversion, convertChardata, flattenIodata } from "../chardata";
import { codePoints } from "../utf8";

const { defbif } = library("unicode", "Conversions between the forms and encodings of text.");

const UNICODE = atom("unicode");

const encoding = is.optional(
  is.check("not a valid encoding", (term) => {
    const known = is.oneOf("unicode", "utf8", "latin1").accept(term);
    if (!known && /^(?:\{:|:)utf(?:16|32)\b/.test(show(term)))
      throw notAvailable(`the encoding ${show(term)}`);
    return known;
  }),
  UNICODE,
);

function read(data: Term, from: string): Conversion {
  if (from === "latin1") {
    const bytes = flattenIodata(data);
    if (bytes !== undefined) return { converted: binary(bytes) };
    if (convertChardata(data)) throw notAvailable("reading characters above 255 as :latin1");
  }
  const conversion = convertChardata(data);
  if (!conversion) throw badArgument(1, "not valid character data (an iodata term)");
  return conversion;
}

const answer = ({ converted, failure }: Conversion, present: (bytes: Binary) => Term): Term =>
  failure ? tuple(atom(failure.kind), present(converted), failure.rest) : present(converted);

function toLatin1(bytes: Binary): Term {
  const codes = codePoints(bytes);
  const wide = codes.findIndex((code) => code > 255);
  return wide < 0 ? fromBytes(codes) : tuple(ERROR, fromBytes(codes.slice(0, wide)), list(codes.slice(wide)));
}

defbif(
  "characters_to_list(data, encoding \\\\ :unicode)",
  [is.term, encoding],
  "Chardata as a flat list of code points.",
  (data, from) => answer(read(data, from), (bytes) => list(codePoints(bytes))),
);
defbif(
  "characters_to_binary(data, from \\\\ :unicode, to \\\\ :unicode)",
  [is.term, encoding, encoding],
  "Chardata as one binary.",
  (data, from, to) => answer(read(data, from), to === "latin1" ? toLatin1 : (bytes) => bytes),
);

for (const form of ["nfc", "nfd", "nfkc", "nfkd"])
  for (const [shape, present] of [
    ["binary", binary],
    ["list", charlist],
  ] as const)
    defbif(
      `characters_to_${form}_${shape}(data)`,
      [is.term],
      `Chardata in the normal form ${form.toUpperCase()}, as a ${shape}.`,
      (data) =>
        answer(read(data, "unicode"), (bytes) => present(textOf(bytes).normalize(form.toUpperCase()))),
    );
