// A binary as a few pieces, of which each is several times as long as the next. Appending, reading and
// slicing touch only the pieces concerned, and leave the older versions as they were.

const SHORTEST_PIECE = 256;
const LEAST_RATIO = 4;

export interface Pieces {
  /** All the bytes. Reading this string would copy them. */
  readonly whole: string;
  readonly last: string;
  readonly before: Pieces | undefined;
}

/** Reading a byte has an effect that no optimiser may drop. */
const lastRead = { byte: 0 };

/**
 * JavaScript keeps the parts of a joined string, at many times their size, until a byte is read. So this
 * reads one whenever a string has grown by about an eighth, which keeps appending linear.
 */
export function joined(left: string, right: string): string {
  const both = left + right;
  if (both.length < SHORTEST_PIECE) return both;
  const shift = 28 - Math.clz32(both.length);
  if (both.length >> shift !== Math.max(left.length, right.length) >> shift)
    lastRead.byte = both.charCodeAt(0);
  return both;
}

export function extended(before: Pieces | undefined, last: string): Pieces {
  while (before && before.last.length < Math.max(SHORTEST_PIECE, LEAST_RATIO * last.length)) {
    last = joined(before.last, last);
    before = before.before;
  }
  return { whole: before ? before.whole + last : last, last, before };
}

const startOfLast = ({ before }: Pieces): number => (before ? before.whole.length : 0);

export function byteIn(pieces: Pieces, index: number): number {
  while (pieces.before && index < startOfLast(pieces)) pieces = pieces.before;
  return pieces.last.charCodeAt(index - startOfLast(pieces));
}

/** At least one byte, from `start` up to `end`. */
export function partOf(pieces: Pieces, start: number, end: number): Pieces {
  if (start === 0 && end >= pieces.whole.length) return pieces;
  const offset = startOfLast(pieces);
  const before = start < offset ? partOf(pieces.before!, start, end) : undefined;
  if (end <= offset) return before!;
  return extended(before, pieces.last.slice(Math.max(start - offset, 0), end - offset));
}
