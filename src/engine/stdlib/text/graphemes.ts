// Graphemes of binaries. Each invalid byte is a grapheme of its own.

import { byteOf, codePointOf } from "../../runtime";
import { type Binary, binary, textOf, utf8Width } from "../../term";
import { slice, validEnd } from "../binaries/utf8";

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

/** No two of these join, CR and LF apart: Latin, Greek and Cyrillic letters, kana and Han. */
const standsAlone = (code: number): boolean =>
  code < 0x300 ||
  (code >= 0x370 && code < 0x483) ||
  (code >= 0x3041 && code < 0x3097) ||
  (code >= 0x30a0 && code < 0xa000);

let segmenter: Intl.Segmenter | undefined;

/** The segmenter gets a small window, as its cost grows with all the text that it is given. */
function segmentLength(bytes: Binary, offset: number): number {
  segmenter ??= new Intl.Segmenter("en");
  for (let size = 32; ; size *= 4) {
    const window = slice(bytes, offset, offset + size);
    const { segment } = segmenter.segment(textOf(slice(window, 0, validEnd(window)))).containing(0)!;
    const { length } = binary(segment);
    if (length + 4 <= size) return length;
  }
}

/** The end of the grapheme that starts at `offset`, which is inside the binary. */
export function graphemeEnd(bytes: Binary, offset: number): number {
  const code = codePointOf(bytes, offset);
  if (code === undefined) return offset + 1;
  const end = offset + utf8Width(code);
  const next = codePointOf(bytes, end);
  if (code === CARRIAGE_RETURN && next === LINE_FEED) return end + 1;
  if (next === undefined || (standsAlone(code) && standsAlone(next))) return end;
  return offset + segmentLength(bytes, offset);
}

/** The usual case: ASCII that has more of it behind. */
function isLoneByte(bytes: Binary, offset: number): boolean {
  const byte = byteOf(bytes, offset);
  return (
    byte < 0x80 && byte !== CARRIAGE_RETURN && offset + 1 < bytes.length && byteOf(bytes, offset + 1) < 0x80
  );
}

/** The offset after `count` graphemes from `offset` on, or the end. */
export function skipGraphemes(bytes: Binary, offset: number, count: number): number {
  for (; count > 0 && offset < bytes.length; count--)
    offset = isLoneByte(bytes, offset) ? offset + 1 : graphemeEnd(bytes, offset);
  return offset;
}

/** The offset at which the last `count` graphemes start; negative if there are fewer. */
export function startOfLastGraphemes(bytes: Binary, count: number): number {
  for (let size = 2 * count + 2; ; size *= 4) {
    const starts: number[] = [];
    let offset = size < bytes.length ? sureBoundary(bytes, bytes.length - size) : 0;
    for (; offset < bytes.length; offset = graphemeEnd(bytes, offset)) starts.push(offset);
    if (starts.length >= count || size >= bytes.length) return starts.at(-count) ?? -1;
  }
}

/** The first place after `offset` where a grapheme starts whatever came before, or else the end. */
function sureBoundary(bytes: Binary, offset: number): number {
  for (; offset < bytes.length; offset++) {
    const code = codePointOf(bytes, offset);
    if (code === undefined || code === CARRIAGE_RETURN || !standsAlone(code)) continue;
    const end = offset + utf8Width(code);
    if (standsAlone(codePointOf(bytes, end) ?? 0)) return end;
  }
  return offset;
}

export function countGraphemes(bytes: Binary): number {
  if (!/[\r\x80-\xff]/.test(bytes)) return bytes.length;
  let count = 0;
  for (let offset = 0; offset < bytes.length; offset = graphemeEnd(bytes, offset)) count++;
  return count;
}

/** Cuts a binary wherever `endOf` says that a piece ends. */
export function pieces(bytes: Binary, endOf: (bytes: Binary, offset: number) => number): Binary[] {
  const found: Binary[] = [];
  for (let offset = 0; offset < bytes.length;)
    found.push(slice(bytes, offset, (offset = endOf(bytes, offset))));
  return found;
}

export const graphemes = (bytes: Binary): Binary[] => pieces(bytes, graphemeEnd);
