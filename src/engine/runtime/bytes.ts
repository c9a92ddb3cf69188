// Appending to binaries, and reading them. JavaScript appends to a string without copying it, but copies
// all of it at the next read, so a loop that does both would take quadratic time. Therefore the long
// binaries that were lately appended to and read are also kept as `Pieces`, and are read from those.
// That only ever saves time: pieces stand in for a binary only if they are equal to it.

import { type Binary, codePointAt, countPrimitive, rawBinary } from "../term";
import { limitReached } from "./errors";
import { machine } from "./machine";
import { type Pieces, byteIn, extended, joined, partOf } from "./pieces";

const MAX_BINARY_BYTES = 200_000_000;

export function checkBinarySize(bytes: number): void {
  if (bytes > MAX_BINARY_BYTES) throw limitReached("this would build a binary of more than 200 MB");
}

/** A shorter binary is as quick to copy as to look up. */
const LONG = 2048;
const SLOTS = 1024;
const slotOf = (length: number): number => length & (SLOTS - 1);

// A string has no identity to note things under, so these notes go by its length.
/** The lengths of the long binaries that were made last. */
const freshLengths = new Int32Array(SLOTS);
/** How many of each length have not been appended to. */
const unextended = new Int32Array(SLOTS);
/** Whether one of each length is among `versions`. */
const hasVersion = new Uint8Array(SLOTS);

const isFresh = (bytes: string): boolean =>
  bytes.length >= LONG && freshLengths[slotOf(bytes.length)] === bytes.length;

function noteFresh(length: number): void {
  const slot = slotOf(length);
  if (freshLengths[slot] !== length) unextended[slot] = hasVersion[slot] = 0;
  freshLengths[slot] = length;
  unextended[slot]++;
}

interface Version {
  readonly pieces: Pieces;
  reads: number;
}

const [FEWEST_VERSIONS, MOST_VERSIONS, MOST_VERSION_BYTES] = [4, 256, 64_000_000];
/** A ring of the versions that are numbered from `oldest` to `newest`. */
const versions = new Array<Version | undefined>(MOST_VERSIONS).fill(undefined);
let [oldest, newest, versionBytes] = [0, -1, 0];
let madeSinceRead = 0;

/** After this many reads or appends in a row, one copy of the binary costs less than its pieces have. */
const patienceWith = (bytes: string): number => 16 + (bytes.length >> 11);

function remember(pieces: Pieces): Version {
  const version = { pieces, reads: 0 };
  madeSinceRead++;
  hasVersion[slotOf(pieces.whole.length)] = 1;
  versionBytes += pieces.whole.length;
  for (
    newest++;
    newest - oldest >= (versionBytes > MOST_VERSION_BYTES ? FEWEST_VERSIONS : MOST_VERSIONS);
    oldest++
  ) {
    versionBytes -= versions[oldest % MOST_VERSIONS]!.pieces.whole.length;
    versions[oldest % MOST_VERSIONS] = undefined;
  }
  versions[newest % MOST_VERSIONS] = version;
  return version;
}

// To compare two different strings of one length copies both, as would happen with accumulators that grow
// in step. So the first to be tried is a guess: its rank among the versions of that length, the newest
// first, is the one that last followed the same few ranks at the same site.
const rankHistories = new Int32Array(SLOTS);
const guessedRanks = new Uint8Array(SLOTS);

function versionRanked(length: number, rank: number): Version | undefined {
  for (let number = newest; number >= oldest; number--) {
    const version = versions[number % MOST_VERSIONS]!;
    if (version.pieces.whole.length === length && rank-- === 0) return version;
  }
  return undefined;
}

function findVersion(bytes: string): Version | undefined {
  if (!hasVersion[slotOf(bytes.length)]) return undefined;
  const site = slotOf(machine.site);
  const context = slotOf(Math.imul(rankHistories[site] ^ (site << 22), 0x9e3779b1) >>> 22);
  let rank = guessedRanks[context];
  let version = versionRanked(bytes.length, rank);
  if (version?.pieces.whole !== bytes)
    for (rank = 0; (version = versionRanked(bytes.length, rank)) && version.pieces.whole !== bytes;) rank++;
  if (!version) return undefined;
  guessedRanks[context] = rank;
  rankHistories[site] = (rankHistories[site] << 4) ^ rank;
  return version;
}

/** A binary that had to be copied may have been appended to already, so the next appends keep pieces too. */
const APPENDS_AFTER_COPY = 8;
let appendsToKeep = 0;

function piecesToRead(bytes: string): Pieces {
  let version = findVersion(bytes);
  if (!version) {
    version = remember(extended(undefined, bytes));
    appendsToKeep = APPENDS_AFTER_COPY;
  }
  if (++version.reads > patienceWith(bytes)) freshLengths[slotOf(bytes.length)] = 0;
  madeSinceRead = 0;
  return version.pieces;
}

/** `undefined` where nothing seems to be reading. */
function piecesToExtend(bytes: string): Pieces | undefined {
  const version = isFresh(bytes) ? findVersion(bytes) : undefined;
  if (version) return madeSinceRead < patienceWith(bytes) ? version.pieces : undefined;
  if (appendsToKeep === 0) return undefined;
  appendsToKeep--;
  return extended(undefined, bytes);
}

const BYTES_PER_APPEND = 32;
const MOST_COUNTED_IF_SHORT = 512;

/** `left <> right`. */
export function appendBytes(left: string, right: string): Binary {
  const length = left.length + right.length;
  if (length >= LONG) return rawBinary(left && right ? appendLong(left, right) : left + right);
  return rawBinary(countPrimitive(joined(left, right), Math.min(length, MOST_COUNTED_IF_SHORT)));
}

/** As on the BEAM, the first append to a binary takes room only for what it adds, and any other for a copy. */
function appendLong(left: string, right: string): string {
  const length = left.length + right.length;
  checkBinarySize(length);
  const longer = left.length < right.length ? right : left;
  const isFirst = isFresh(longer) && unextended[slotOf(longer.length)]-- > 0;
  const pieces = piecesToExtend(left);
  noteFresh(length);
  const both = pieces ? remember(extended(pieces, right)).pieces.whole : joined(left, right);
  return countPrimitive(both, isFirst ? length - longer.length + BYTES_PER_APPEND : length);
}

/** The byte at an index inside the binary. */
export const byteOf = (bytes: Binary, index: number): number =>
  isFresh(bytes) ? byteIn(piecesToRead(bytes), index) : bytes.charCodeAt(index);

/** As JavaScript's `slice`. */
export const sliceBytes = (bytes: Binary, start: number, end = bytes.length): Binary =>
  rawBinary(isFresh(bytes) ? sliceFresh(bytes, start, end) : bytes.slice(start, end));

function sliceFresh(bytes: string, start: number, end: number): string {
  if (start < 0) start = Math.max(start + bytes.length, 0);
  end = end < 0 ? end + bytes.length : Math.min(end, bytes.length);
  if (start >= end) return "";
  if (end - start === bytes.length) return bytes;
  const part = partOf(piecesToRead(bytes), start, end);
  // It may be the next accumulator, as in a stack or a queue.
  if (part.before && part.whole.length >= LONG) {
    noteFresh(part.whole.length);
    remember(part);
  }
  return part.whole;
}

/** As `codePointAt`. */
export const codePointOf = (bytes: Binary, index: number): number | undefined =>
  isFresh(bytes) ? codePointAt(sliceBytes(bytes, index, index + 4), 0) : codePointAt(bytes, index);

/** Up to this length, a loop compares faster than a call of `startsWith`. */
const SHORT_PART = 8;

/** Whether `part` stands in the binary at this index. */
export function hasPartAt(bytes: Binary, index: number, part: Binary): boolean {
  if (index < 0 || index + part.length > bytes.length) return false;
  if (isFresh(bytes)) return sliceFresh(bytes, index, index + part.length) === part;
  if (part.length > SHORT_PART) return bytes.startsWith(part, index);
  for (let at = 0; at < part.length; at++)
    if (bytes.charCodeAt(index + at) !== part.charCodeAt(at)) return false;
  return true;
}
