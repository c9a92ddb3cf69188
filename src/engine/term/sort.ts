// Stable sorting by term order.

import { Float } from "./number";
import { compare, compareExactly } from "./order";
import { Tuple } from "./tuple";
import type { Term } from "./types";

/** Below this many items, the preparations of a quicker method cost more than they save. */
const FEW = 12;

/** Sorts in place, and with few items only. */
function sortByInsertion(items: Term[]): Term[] {
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let place = next;
    for (; place > 0 && compare(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
  }
  return items;
}

const isInt32 = (item: Term): boolean => typeof item === "number" && (item | 0) === item;

/** May reorder `items`. */
export function sortTerms(items: Term[]): Term[] {
  if (items.length < FEW) return sortByInsertion(items);
  if (!items.every(isInt32)) return sortByKeys(items, items, 1);
  const sorted = new Int32Array(items as number[]).sort();
  for (let index = 0; index < items.length; index++) items[index] = sorted[index];
  return items;
}

/** Sorts by the key at each item's index: upwards if `direction` is 1, and downwards if it is -1. */
export const sortByKeys = (items: readonly Term[], keys: readonly Term[], direction: 1 | -1): Term[] =>
  sortedIndexes(keys, direction, false).map((index) => items[index]);

/** The indexes of `keys` in the order of `compare`, or of `compareExactly`. */
export function sortedIndexes(keys: readonly Term[], direction: 1 | -1, exact: boolean): number[] {
  const count = keys.length;
  const size = keys[0] instanceof Tuple ? keys[0].items.length : 0;
  // Most comparisons are settled by numbers that lie side by side, without a visit to the keys.
  const leads: number[] = [];
  let from: number[] = [];
  for (let index = 0; index < count; index++) {
    leads.push(leadOf(keys[index], size, exact) * direction);
    from.push(index);
  }
  const order = (earlier: number, later: number): number =>
    leads[earlier] - leads[later] ||
    (exact ? compareExactly(keys[earlier], keys[later]) : compare(keys[earlier], keys[later])) * direction;
  let to = from.slice();
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      let left = start;
      let right = middle;
      let next = start;
      // Halves that are in order already, as all are for sorted keys, take one comparison.
      if (width < 4 || (right < end && order(from[middle - 1], from[right]) > 0))
        while (left < middle && right < end)
          to[next++] = order(from[left], from[right]) <= 0 ? from[left++] : from[right++];
      while (left < middle) to[next++] = from[left++];
      while (right < end) to[next++] = from[right++];
    }
    [from, to] = [to, from];
  }
  return from;
}

/** The number that a key is, or starts with if keys are tuples of `size`. NaN, which settles nothing, for any other. */
function leadOf(key: Term, size: number, exact: boolean): number {
  const lead = size === 0 ? key : key instanceof Tuple && key.items.length === size && key.items[0];
  return typeof lead === "number" ? lead : lead instanceof Float && !exact ? lead.value : NaN;
}
