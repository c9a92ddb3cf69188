// Stable sorting by term order.

import { Float, type Term, Tuple, compare } from "../../term";

/** Below this many items, the preparations cost more than they save. */
const FEW = 64;

/** Sorts in place. */
export function sortTerms(items: Term[]): Term[] {
  if (items.length < FEW) return items.sort(compare);
  if (!items.every((item) => typeof item === "number")) return sortByKeys(items, items.slice(), 1);
  const sorted = new Float64Array(items as number[]).sort();
  for (let index = 0; index < items.length; index++) items[index] = sorted[index];
  return items;
}

/** Sorts in place by the key at each item's index: upwards if `direction` is 1, and downwards if it is -1. */
export function sortByKeys(items: Term[], keys: readonly Term[], direction: 1 | -1): Term[] {
  const count = items.length;
  const size = keys[0] instanceof Tuple ? keys[0].items.length : 0;
  // Most comparisons are settled by numbers that lie side by side, without a visit to the keys.
  const leads = keys.map((key) => leadOf(key, size) * direction);
  let from = keys.map((_, index) => index);
  let to = from.slice();
  for (let width = 1; width < count; width *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      let [left, right, next] = [start, middle, start];
      while (left < middle && right < end) {
        const earlier = from[left];
        const later = from[right];
        const order = leads[earlier] - leads[later] || compare(keys[earlier], keys[later]) * direction;
        to[next++] = order <= 0 ? from[left++] : from[right++];
      }
      while (left < middle) to[next++] = from[left++];
      while (right < end) to[next++] = from[right++];
    }
  }
  const unsorted = items.slice();
  for (let index = 0; index < count; index++) items[index] = unsorted[from[index]];
  return items;
}

/** The number that a key is, or starts with if keys are tuples of `size`. NaN, which settles nothing, for any other. */
function leadOf(key: Term, size: number): number {
  const lead = size === 0 ? key : key instanceof Tuple && key.items.length === size && key.items[0];
  return typeof lead === "number" ? lead : lead instanceof Float ? lead.value : NaN;
}
