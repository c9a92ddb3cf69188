// Ranges as the slices of strings and binaries read them.

import * as is from "../../runtime/checks";
import { type Term, field } from "../../term";

interface SliceRange {
  readonly term: Term;
  readonly first: number;
  readonly last: number;
  readonly step: number;
}

const rangeStruct = is.struct("Range");

export const sliceRange = is.check<SliceRange>("not a range", (term) => {
  if (!rangeStruct.accept(term)) return undefined;
  const [first, last, step] = ["first", "last", "step"].map((key) => Number(field(term, key)));
  return { term, first, last, step };
});

/** A negative index counts from the end, and stops at the start. */
export const fromEnd = (index: number, size: number): number =>
  index < 0 ? Math.max(index + size, 0) : index;

/** The start and the exclusive end that a range picks among `size` items. */
export const sliceBounds = ({ first, last }: SliceRange, size: number): [number, number] => [
  fromEnd(first, size),
  Math.max(last < 0 ? last + size + 1 : last + 1, 0),
];

export const everyNth = (items: ArrayLike<string>, step: number): string =>
  Array.from(items)
    .filter((_, index) => index % step === 0)
    .join("");
