// What Erlang's collection modules share.

import * as is from "../../../runtime/checks";
import { TRUE, type Term, compare, tagged } from "../../../term";
import { matchBoolean } from "../shapes";

export const filledList = is.where(is.items, (items) => items.length > 0);

/** What a `filtermap` callback keeps of `original`; `undefined` for nothing. */
export const readFilterMap = (answer: Term, original: Term): Term | undefined =>
  tagged(answer, TRUE, 2)?.[0] ?? (matchBoolean(answer) ? original : undefined);

/** Of each run of sorted items whose keys compare equal, the first. */
export const withoutTies = (sorted: readonly Term[], keyOf = (item: Term): Term => item): Term[] =>
  sorted.filter((item, index) => index === 0 || compare(keyOf(sorted[index - 1]), keyOf(item)) !== 0);
