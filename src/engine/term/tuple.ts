import { countObject } from "./allocation";
import { ERROR, OK } from "./atom";
import type { Term } from "./types";

export class Tuple {
  #place = 0;

  constructor(readonly items: readonly Term[]) {
    countObject(this, 44 + 4 * items.length);
  }

  /**
   * For a few small integers, such as a grid's coordinates: a positive number that orders as the tuple does, so that a
   * map compares such keys without a look at their items. Negative for any other tuple.
   */
  get place(): number {
    return this.#place || (this.#place = placeOf(this.items));
  }
}

/** With two more for the size, a place is an integer that browsers keep without a box. */
const PLACE_BITS = 28;

function placeOf(items: readonly Term[]): number {
  if (items.length < 2 || items.length > 4) return -1;
  const bits = (PLACE_BITS / items.length) | 0;
  let place = 0;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    // A quarter of the room is for negative integers.
    const digit = typeof item === "number" ? item + (1 << (bits - 2)) : -1;
    if (digit < 0 || digit >= 1 << bits) return -1;
    place = (place << bits) | digit;
  }
  return ((items.length - 1) << PLACE_BITS) | place;
}

export const tuple = (...items: Term[]): Tuple => new Tuple(items);
export const okTuple = (value: Term): Tuple => tuple(OK, value);
export const errorTuple = (reason: Term): Tuple => tuple(ERROR, reason);

/** `{:ok, value}`, or `:error` for no value. */
export const okOrError = (value: Term | undefined): Term => (value === undefined ? ERROR : okTuple(value));

/** The items of `term` if it is a tuple of that size. */
export const tupleItems = (term: Term, size: number): readonly Term[] | undefined =>
  term instanceof Tuple && term.items.length === size ? term.items : undefined;

/** The items after the tag, if `term` is a tuple of `size` items in all that starts with `tag`. */
export function tagged(term: Term, tag: Term, size: number): readonly Term[] | undefined {
  const items = tupleItems(term, size);
  return items?.[0] === tag ? items.slice(1) : undefined;
}
