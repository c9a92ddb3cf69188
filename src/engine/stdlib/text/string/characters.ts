// Strings as sequences of bytes, code points and graphemes.

import { isPrintableString, show } from "../../../print";
import { argumentError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  INFINITY,
  NIL,
  type Term,
  atom,
  binary,
  bool,
  list,
  rawBinary,
  tuple,
} from "../../../term";
import {
  codePointEnd,
  codePoints,
  isContinuation,
  isValid,
  join,
  slice,
  validityRuns,
} from "../../binaries/utf8";
import {
  countGraphemes,
  graphemeEnd,
  graphemes,
  pieces,
  skipGraphemes,
  startOfLastGraphemes,
} from "../graphemes";
import { everyNth, fromEnd, sliceRange } from "../slicing";

const { def } = library("String", "Functions on strings, which are binaries in UTF-8.");

const cut = (bytes: Binary, offset: number): Term => tuple(slice(bytes, 0, offset), slice(bytes, offset));

def("length(string)", [is.binary], "How many graphemes a string has.", countGraphemes);
def("graphemes(string)", [is.binary], "The graphemes: what a reader sees as single characters.", (bytes) =>
  list(graphemes(bytes)),
);
def("codepoints(string)", [is.binary], "The code points, each as a string.", (bytes) =>
  list(pieces(bytes, codePointEnd)),
);
def("next_codepoint(string)", [is.binary], "The first code point and the rest, or `nil`.", (bytes) =>
  bytes ? cut(bytes, codePointEnd(bytes, 0)) : NIL,
);
def("next_grapheme(string)", [is.binary], "The first grapheme and the rest, or `nil`.", (bytes) =>
  bytes ? cut(bytes, graphemeEnd(bytes, 0)) : NIL,
);
def(
  "next_grapheme_size(string)",
  [is.binary],
  "The size of the first grapheme in bytes and the rest, or `nil`.",
  (bytes) => {
    if (!bytes) return NIL;
    const size = graphemeEnd(bytes, 0);
    return tuple(size, slice(bytes, size));
  },
);
def("reverse(string)", [is.binary], "The graphemes in the opposite order.", (bytes) =>
  join(validityRuns(bytes).map((run) => (run.valid ? join(graphemes(run.bytes).reverse()) : run.bytes))),
);

/** Where the grapheme at a position starts. A negative position counts from the end, and stops at the start. */
const offsetOf = (bytes: Binary, position: number): number =>
  position < 0 ? Math.max(startOfLastGraphemes(bytes, -position), 0) : skipGraphemes(bytes, 0, position);

const graphemesFrom = (bytes: Binary, offset: number, count: number): Binary =>
  slice(bytes, offset, skipGraphemes(bytes, offset, count));

function graphemeAt(bytes: Binary, position: number): Term {
  const offset = position < 0 ? startOfLastGraphemes(bytes, -position) : skipGraphemes(bytes, 0, position);
  return (offset >= 0 && graphemesFrom(bytes, offset, 1)) || NIL;
}

def(
  "at(string, position)",
  [is.binary, is.index],
  "The grapheme at a position, or `nil`. A negative one counts from the end.",
  graphemeAt,
);
def("first(string)", [is.binary], "The first grapheme, or `nil`.", (bytes) => graphemeAt(bytes, 0));
def("last(string)", [is.binary], "The last grapheme, or `nil`.", (bytes) => graphemeAt(bytes, -1));
def(
  "split_at(string, position)",
  [is.binary, is.index],
  "The graphemes before a position, and those from it on.",
  (bytes, position) => cut(bytes, offsetOf(bytes, position)),
);
def(
  "slice(string, start, length)",
  [is.binary, is.index, is.count],
  "At most `length` graphemes from `start` on.",
  (bytes, start, count) => graphemesFrom(bytes, offsetOf(bytes, start), count),
);
def(
  "slice(string, range)",
  [is.binary, sliceRange],
  "The graphemes at a range of positions. Negative ones count from the end.",
  (bytes, range) => {
    // `1..-1` has the step -1, and still means what it meant before ranges had steps.
    const step = range.step === -1 && range.first > range.last ? 1 : range.step;
    if (step < 0)
      throw argumentError(
        `String.slice/2 does not accept ranges with negative steps, got: ${show(range.term)}`,
      );
    const end = range.last === -1 ? bytes.length : offsetOf(bytes, range.last + 1);
    const part = slice(bytes, offsetOf(bytes, range.first), end);
    return step === 1 ? part : rawBinary(everyNth(graphemes(part), step));
  },
);

/** The size of the last code point if it lacks bytes or has too many, and else that of any stray ones at the end. */
function truncatedSize(bytes: Binary): number {
  let count = 0;
  while (isContinuation(bytes.charCodeAt(bytes.length - 1 - count))) count++;
  const lead = bytes.charCodeAt(bytes.length - 1 - count);
  if (!(lead >= 0xc0 && lead < 0xf8)) return count;
  return Math.clz32(~lead << 24) === count + 1 ? 0 : count + 1;
}

def(
  "byte_slice(string, start_bytes, size_bytes)",
  [is.binary, is.index, is.count],
  "A slice by bytes, without the code points that it would cut through.",
  (bytes, start, size) => {
    let from = fromEnd(start, bytes.length);
    while (isContinuation(bytes.charCodeAt(from))) from++;
    const part = slice(bytes, from, from + size);
    return slice(part, 0, part.length - truncatedSize(part));
  },
);

def(
  "valid?(string, algorithm \\\\ :default)",
  [is.binary, is.optional(is.oneOf("default", "fast_ascii"), atom("default"))],
  "Whether the binary is valid UTF-8.",
  (bytes) => bool(isValid(bytes)),
);

def("valid_character?(string)", [is.binary], "", (bytes) =>
  bool(isValid(bytes) && codePoints(bytes).length === 1),
);

def(
  "printable?(string, character_limit \\\\ :infinity)",
  [is.binary, is.optional(is.either(is.count, is.oneOf("infinity")), INFINITY)],
  "Whether the string, up to the limit, holds only characters that can be shown.",
  (bytes, limit) => {
    let left = limit === "infinity" ? Infinity : limit;
    for (let offset = 0; offset < bytes.length && left-- > 0; offset = codePointEnd(bytes, offset))
      if (!isPrintableString(slice(bytes, offset, offset + 4), 1)) return bool(false);
    return bool(true);
  },
);

def(
  "chunk(string, trait)",
  [is.binary, is.oneOf("valid", "printable")],
  "Cuts a string into runs that have the trait and runs that lack it.",
  (bytes, trait) => {
    if (trait === "valid") return list(validityRuns(bytes).map((run) => run.bytes));
    const printableAt = (offset: number): boolean => isPrintableString(slice(bytes, offset, offset + 4), 1);
    return list(
      pieces(bytes, (_, start) => {
        let end = start;
        while (end < bytes.length && printableAt(end) === printableAt(start)) end = codePointEnd(bytes, end);
        return end;
      }),
    );
  },
);

/** The longest start of a well-formed sequence, or else one byte, as the Unicode standard recommends. */
const BROKEN_SEQUENCE =
  /\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]?|[^]/g;

def(
  'replace_invalid(bytes, replacement \\\\ "\ufffd")',
  [is.binary, is.optional(is.binary, binary("\ufffd"))],
  "Replaces each sequence of bytes that is no valid UTF-8.",
  (bytes, replacement) =>
    join(
      validityRuns(bytes).map((run) =>
        run.valid ? run.bytes : rawBinary(run.bytes.replace(BROKEN_SEQUENCE, () => replacement)),
      ),
    ),
);
