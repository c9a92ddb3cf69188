// These draw from `:rand` exactly as Elixir does, so that a seed gives the same results here.

import { type Task, breathe, callRemote, library, run, subtract } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { Cons, EMPTY, Float, type Integer, NIL, type Term, isList, list } from "../../../term";
import { andThen } from "../../support/and-then";
import { checkSize, dropItems, listLength } from "../building";
import { stepsOf } from "../range";
import { sliceableOf } from "../slices";
import { walkAsking } from "../walking";
import { emptyError } from "./reducing";

const { def } = library("Enum");

function* randomIndex(size: Integer): Task<Integer> {
  return subtract(yield callRemote("rand", "uniform", size), 1) as Integer;
}

function* randomFraction(): Task<number> {
  return ((yield callRemote("rand", "uniform")) as Float).value;
}

/** Reservoir sampling by Li's Algorithm L, which draws only for the items that it takes. */
function* sample(enumerable: Term, count: number): Task<Term[]> {
  const reservoir: Term[] = [];
  let [index, nextTaken, weight] = [-1, count - 1, 1];
  function* take(item: Term): Task {
    if (index < count) {
      const place = index === 0 ? 0 : Number(yield* randomIndex(index + 1));
      checkSize(reservoir.push(reservoir[place]));
      reservoir[place] = item;
    } else reservoir[count === 1 ? 0 : Number(yield* randomIndex(count))] = item;
    if (index === nextTaken) {
      weight *= Math.exp(Math.log(yield* randomFraction()) / count);
      nextTaken += Math.floor(Math.log(yield* randomFraction()) / Math.log(1 - weight)) + 1;
    }
    return NIL;
  }
  yield* walkAsking(
    enumerable,
    (item) => (++index < count || index === nextTaken ? run(take(item)) : breathe()),
    () => false,
  );
  return reservoir;
}

def(
  "take_random(enumerable, count)",
  [is.term, is.count],
  "Up to `count` items, picked at random.",
  function* (enumerable, count) {
    return count === 0 ? EMPTY : list(yield* sample(enumerable, count));
  },
);

function* pick(enumerable: Term): Task {
  const sliceable = yield* sliceableOf(enumerable);
  if (sliceable?.size === 0) throw emptyError();
  const picked = sliceable
    ? yield sliceable.cut(yield* randomIndex(sliceable.size), 1, 1)
    : list(yield* sample(enumerable, 1));
  if (!(picked instanceof Cons)) throw emptyError();
  return picked.head;
}

def("random(enumerable)", [is.term], "One item, picked at random.", (enumerable) => {
  const steps = stepsOf(enumerable);
  const size = steps?.size ?? (isList(enumerable) ? listLength(enumerable) : 0);
  if (size === 0) return pick(enumerable);
  return andThen(callRemote("rand", "uniform", size), (place) => {
    const index = subtract(place, 1) as Integer;
    return steps ? steps.at(index) : (dropItems(enumerable, Number(index)) as Cons).head;
  });
});

def("shuffle(enumerable)", [is.term], "The items in random order.", function* (enumerable) {
  const keyed: { key: number; item: Term }[] = [];
  yield* walkAsking(
    enumerable,
    () => callRemote("rand", "uniform"),
    (key, item) => checkSize(keyed.push({ key: (key as Float).value, item })),
  );
  return list(
    keyed
      .sort((left, right) => right.key - left.key)
      .map(({ item }) => item)
      .reverse(),
  );
});
