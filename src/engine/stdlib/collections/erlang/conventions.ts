// What Erlang's collection modules share.

import { plainBadArgument } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { TRUE, type Term, compare, listItems, tagged } from "../../../term";
import { listOf } from "../../support/checks";
import { matchBoolean } from "../../support/matching";
import { ListBuilder } from "../building";

export const filledList = is.where(is.items, (items) => items.length > 0);

/** What a `filtermap` callback keeps of `original`; `undefined` for nothing. */
export const readFilterMap = (answer: Term, original: Term): Term | undefined =>
  tagged(answer, TRUE, 2)?.[0] ?? (matchBoolean(answer) ? original : undefined);

/** Of each run of sorted items whose keys compare equal, the first. */
export const withoutTies = (sorted: readonly Term[], keyOf = (item: Term): Term => item): Term[] =>
  sorted.filter((item, index) => index === 0 || compare(keyOf(sorted[index - 1]), keyOf(item)) !== 0);

export const listOfLists = listOf(is.items);

/** Where a key stands or belongs among sorted items, and whether it is there. */
export function placeAmong(
  sorted: readonly Term[],
  key: Term,
  keyOf = (item: Term): Term => item,
): [index: number, found: boolean] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = compare(keyOf(sorted[middle]), key);
    if (order === 0) return [middle, true];
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return [low, false];
}

export function appendAll(lists: readonly Term[]): Term {
  const all = new ListBuilder();
  for (const part of lists.slice(0, -1)) {
    const items = listItems(part);
    if (!items) throw plainBadArgument();
    for (const item of items) all.push(item);
  }
  return all.finish(lists.at(-1));
}
