// What an `:array` is here: `{:array, size, fixed?, default, origin, items}`, where `items` maps
// `origin + index` to each item that differs from the default. Moving `origin` shifts them all at once.

import * as is from "../../../runtime/checks";
import { TRUE, type Term, TermMap, atom, bool, equals, tagged, tuple } from "../../../term";
import { checkSize } from "../building";

const ARRAY = atom("array");

export interface SparseArray {
  readonly size: number;
  readonly isFixed: boolean;
  readonly fallback: Term;
  readonly origin: number;
  readonly items: TermMap;
}

export type Entry = [index: number, item: Term];

export const isArray = is.check<SparseArray>("", (term) => {
  const [size, fixed, fallback, origin, items] = tagged(term, ARRAY, 6) ?? [];
  return typeof size === "number" && typeof origin === "number" && items instanceof TermMap
    ? { size, isFixed: fixed === TRUE, fallback, origin, items }
    : undefined;
});

export const arrayTerm = ({ size, isFixed, fallback, origin, items }: SparseArray): Term =>
  tuple(ARRAY, size, bool(isFixed), fallback, origin, items);

export const emptyArray = (fallback: Term): SparseArray => ({
  size: 0,
  isFixed: false,
  fallback,
  origin: 0,
  items: TermMap.empty,
});

export const itemAt = ({ items, origin, fallback }: SparseArray, index: number): Term =>
  items.get(origin + index) ?? fallback;

/** Grows the array if need be, also a fixed one. */
export function withItem(array: SparseArray, index: number, item: Term): SparseArray {
  const { size, isFixed, fallback, origin } = array;
  const items = equals(item, fallback)
    ? array.items.delete(origin + index)
    : array.items.put(origin + index, item);
  return { size: Math.max(size, index + 1), isFixed, fallback, origin, items };
}

export const appended = (array: SparseArray, item: Term): SparseArray => withItem(array, array.size, item);

/** The entries from `from` up to but not including `to`, without those that hold the default. */
export function sparseEntries(array: SparseArray, from = 0, to = array.size): Entry[] {
  if (to - from < array.items.size)
    return allEntries(array, from, to).filter(([, item]) => item !== array.fallback);
  return array.items
    .entries()
    .map(([key, item]): Entry => [Number(key) - array.origin, item])
    .filter(([index]) => index >= from && index < to);
}

export function allEntries(array: SparseArray, from = 0, to = array.size): Entry[] {
  checkSize(to - from);
  return Array.from({ length: to - from }, (_, offset): Entry => [
    from + offset,
    itemAt(array, from + offset),
  ]);
}

/** The `size` items from `start` on. Those outside the array are the default. */
export function reframed(array: SparseArray, start: number, size: number): SparseArray {
  const outside = [...sparseEntries(array, 0, start), ...sparseEntries(array, start + size)];
  const items = outside.reduce((kept, [index]) => kept.delete(array.origin + index), array.items);
  return { ...array, size, origin: array.origin + start, items };
}
