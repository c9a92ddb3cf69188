// Sorting. With a callback it is a natural merge sort that compares the same pairs, in the same order,
// as Erlang's does: an impure or inconsistent callback then sees and causes the same as there.

import { type Task, call, callRemote } from "../../runtime";
import { Atom, Fun, PAUSED, type Result, type Term, atom, bool, sortByKeys, tupleItems } from "../../term";
import { andThen } from "../support/and-then";
import { matchBoolean } from "../support/matching";
import { innerClause } from "../support/refusals";

/** Whether `earlier` may stay before `later`: `true` or `false`, perhaps after a pause. */
export type InOrder = (earlier: Term, later: Term) => Result;

export const [ASCENDING, DESCENDING] = [atom("asc"), atom("desc")];

/** How far an item may sink into the run before it. */
const REACH = 2;

/**
 * Cuts two or more items into sorted runs, each grown in the direction of the very first pair. An item that
 * belongs deeper than it may sink is set aside, and two such items start the next run.
 */
function* findRuns(items: readonly Term[], inOrder: InOrder): Task<{ runs: Term[][]; rising: boolean }> {
  const rising = matchBoolean(yield inOrder(items[0], items[1]));
  function* sink(run: Term[], item: Term): Task<boolean> {
    let place = run.length;
    for (; place > 0; place--) {
      if (run.length - place === REACH) return false;
      if (matchBoolean(yield inOrder(run[place - 1], item)) === rising) break;
    }
    run.splice(place, 0, item);
    return true;
  }
  const runs = [[items[0], items[1]]];
  const aside: Term[] = [];
  for (const item of items.slice(2)) {
    if (yield* sink(runs.at(-1)!, item)) continue;
    yield* sink(aside, item);
    if (aside.length === 2) runs.push(aside.splice(0));
  }
  if (aside.length > 0) runs.push(aside);
  return { runs: rising ? runs : runs.map((part) => part.reverse()), rising };
}

/** Merges two sorted runs, working from their largest items if `fromEnd`. */
export function* mergeRuns(
  earlier: readonly Term[],
  later: readonly Term[],
  inOrder: InOrder,
  fromEnd = false,
): Task<Term[]> {
  const merged: Term[] = [];
  const step = fromEnd ? -1 : 1;
  let [left, right] = fromEnd ? [earlier.length - 1, later.length - 1] : [0, 0];
  const within = (index: number, part: readonly Term[]): boolean => index >= 0 && index < part.length;
  while (within(left, earlier) && within(right, later)) {
    const answer = inOrder(earlier[left], later[right]);
    if (matchBoolean(answer === PAUSED ? yield answer : answer) === fromEnd) {
      merged.push(later[right]);
      right += step;
    } else {
      merged.push(earlier[left]);
      left += step;
    }
  }
  for (; within(left, earlier); left += step) merged.push(earlier[left]);
  for (; within(right, later); right += step) merged.push(later[right]);
  return fromEnd ? merged.reverse() : merged;
}

export function* sortWith(items: readonly Term[], inOrder: InOrder): Task<readonly Term[]> {
  if (items.length < 2) return items;
  let { runs, rising: fromEnd } = yield* findRuns(items, inOrder);
  // The passes go over the runs back and forth.
  for (let backwards = true; runs.length > 1; backwards = !backwards, fromEnd = !fromEnd) {
    const merged: Term[][] = [];
    if (backwards) runs.reverse();
    for (let index = 0; index < runs.length; index += 2) {
      const [first, second] = [runs[index], runs[index + 1]];
      if (!second) merged.push(first);
      else
        merged.push(
          yield* backwards
            ? mergeRuns(second, first, inOrder, fromEnd)
            : mergeRuns(first, second, inOrder, fromEnd),
        );
    }
    runs = backwards ? merged.reverse() : merged;
  }
  return runs[0];
}

/** Asks a module's `compare/2`, and holds unless it answers `excluded`. */
export const byModule =
  (module: Atom, excluded: "lt" | "gt"): InOrder =>
  (left, right) =>
    andThen(callRemote(module, "compare", left, right), (order) => bool(order !== atom(excluded)));

/** The order of a sorter that is a function, a module or `{:asc | :desc, module}`. */
export function orderOf(sorter: Term): InOrder | undefined {
  if (sorter instanceof Fun)
    return sorter.arity === 2 ? (left, right) => call(sorter, left, right) : undefined;
  const [direction, module] = tupleItems(sorter, 2) ?? [ASCENDING, sorter];
  if (!(module instanceof Atom) || (direction !== ASCENDING && direction !== DESCENDING)) return undefined;
  return byModule(module, direction === ASCENDING ? "gt" : "lt");
}

/** Sorts by a key of each item, with any sorter that `List.keysort/3` takes. */
export function* sortByKey(items: Term[], keyOf: (item: Term) => Term, sorter: Term): Task<readonly Term[]> {
  if (sorter === ASCENDING || sorter === DESCENDING)
    return items.length < 2
      ? items
      : sortByKeys(
          items,
          items.map((item) => keyOf(item)),
          sorter === ASCENDING ? 1 : -1,
        );
  const inOrder = orderOf(sorter);
  if (!inOrder) throw innerClause("List", "keysort", 3);
  return yield* sortWith(items, (left, right) => inOrder(keyOf(left), keyOf(right)));
}
