import { countObject } from "./allocation";
import { ERROR, OK } from "./atom";
import type { Term } from "./types";

export class Tuple {
  constructor(readonly items: readonly Term[]) {
    countObject(this, 40 + 4 * items.length);
  }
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
