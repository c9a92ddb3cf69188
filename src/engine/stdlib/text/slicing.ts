// Ranges as the slices of strings and binaries read them.

import * as is from "../../runtime/checks";
import { NIL, type Term, field } from "../../term";

interface SliceRange {
  readonly term: Term;
  readonly first: number;
  readonly last: number;
  readonly step: number;
}

const rangeStruct = is.struct("Range");

export const sliceRange = is.check<SliceRange>("not a range", (term) => {
  if (!rangeStruct.accept(term)) return undefined;
  const [first, last] = ["first", "last"].map((key) => is.index.accept(field(term, key) ?? NIL));
  if (first === undefined || last === undefined) return undefined;
  // A range from before Elixir 1.12 has no step.
  const step = is.index.accept(field(term, "step") ?? (first <= last ? 1 : -1));
  return step ? { term, first, last, step } : undefined;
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
