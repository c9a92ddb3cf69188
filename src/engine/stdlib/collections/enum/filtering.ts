import { type Task, call, library, run } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  FALSE,
  type List,
  NIL,
  type Result,
  type Term,
  Tuple,
  equals,
  isList,
  isTruthy,
} from "../../../term";
import { ListBuilder, dropItems } from "../building";
import { firstTimeTest } from "../term-table";
import {
  callEachThen,
  filterAsking,
  filterItems,
  isFalsy,
  itself,
  partition,
  walkAsking,
  walkCalling,
} from "../walking";

const { def } = library("Enum");

def(
  "filter(enumerable, fun)",
  [is.term, is.term],
  "The items for which `fun` is truthy.",
  (enumerable, fun) => filterItems(enumerable, fun, isTruthy),
);
def("reject(enumerable, fun)", [is.term, is.term], "The items for which `fun` is falsy.", (enumerable, fun) =>
  filterItems(enumerable, fun, isFalsy),
);

def(
  "filter_map(enumerable, filter, mapper)",
  [is.term, is.term, is.term],
  "",
  function* (enumerable, filter, mapper) {
    const results = new ListBuilder();
    function* visit(item: Term): Task {
      if (isTruthy(yield call(filter, item))) results.push(yield call(mapper, item));
      return NIL;
    }
    yield* walkAsking(
      enumerable,
      (item) => run(visit(item)),
      () => false,
    );
    return results.finish();
  },
);

function* splitWith(enumerable: Term, fun: Term): Task {
  return new Tuple(yield* partition(enumerable, fun));
}

def(
  "split_with(enumerable, fun)",
  [is.term, is.term],
  "The items for which `fun` is truthy, and the others.",
  splitWith,
);
def("partition(enumerable, fun)", [is.term, is.term], "", splitWith);

const uniqueBy = (enumerable: Term, fun: Term): Result => filterItems(enumerable, fun, firstTimeTest());

def("uniq(enumerable)", [is.term], "The items without repeats, each where it first occurs.", (enumerable) =>
  filterAsking(enumerable, itself, firstTimeTest()),
);
def(
  "uniq_by(enumerable, fun)",
  [is.term, is.term],
  "The first item for each key that `fun` gives.",
  uniqueBy,
);
def("uniq(enumerable, fun)", [is.term, is.term], "", uniqueBy);

function differsFromLast(): (key: Term) => boolean {
  let last: Term | undefined;
  return (key) => {
    const differs = last === undefined || !equals(last, key);
    last = key;
    return differs;
  };
}

def("dedup(enumerable)", [is.term], "The items, with each run of equal ones reduced to one.", (enumerable) =>
  filterAsking(enumerable, itself, differsFromLast()),
);
def(
  "dedup_by(enumerable, fun)",
  [is.term, is.term],
  "The first item of each run for which `fun` gives the same.",
  (enumerable, fun) => filterItems(enumerable, fun, differsFromLast()),
);

def(
  "take_every(enumerable, nth)",
  [is.term, is.count],
  "Every `nth` item, from the first on.",
  (enumerable, nth) => {
    let index = 0;
    return nth === 0 ? EMPTY : filterAsking(enumerable, itself, () => index++ % nth === 0);
  },
);

def(
  "drop_every(enumerable, nth)",
  [is.term, is.count],
  "The items without every `nth`, from the first on.",
  (enumerable, nth) => {
    let index = 0;
    return nth === 1 ? EMPTY : filterAsking(enumerable, itself, () => index++ % nth !== 0);
  },
);

def(
  "take_while(enumerable, fun)",
  [is.term, is.term],
  "The items before the first for which `fun` is falsy.",
  (enumerable, fun) => {
    const taken = new ListBuilder();
    return callEachThen(
      enumerable,
      fun,
      (answer, item) => isFalsy(answer) || taken.push(item),
      () => taken.finish(),
    );
  },
);

export function* splitWhile(
  enumerable: Term,
  fun: Term,
  holds: (answer: Term) => boolean = isTruthy,
): Task<[List, Term]> {
  const front = new ListBuilder();
  if (isList(enumerable)) {
    yield* walkCalling(enumerable, fun, (answer, item) => !holds(answer) || front.push(item));
    return [front.finish(), dropItems(enumerable, front.size)];
  }
  const back = new ListBuilder();
  yield* walkAsking(
    enumerable,
    (item) => (back.size > 0 ? itself(FALSE) : call(fun, item)),
    (answer, item) => (holds(answer) ? front : back).push(item),
  );
  return [front.finish(), back.finish()];
}

def(
  "split_while(enumerable, fun)",
  [is.term, is.term],
  "Splits before the first item for which `fun` is falsy.",
  function* (enumerable, fun) {
    return new Tuple(yield* splitWhile(enumerable, fun));
  },
);

function* afterSplit(enumerable: Term, fun: Term): Task {
  return (yield* splitWhile(enumerable, fun))[1];
}

def(
  "drop_while(enumerable, fun)",
  [is.term, is.term],
  "The items from the first for which `fun` is falsy on.",
  (enumerable, fun) => {
    if (!(enumerable instanceof Cons)) return afterSplit(enumerable, fun);
    let rest: Term = enumerable;
    return callEachThen(
      enumerable,
      fun,
      (answer) => isFalsy(answer) || void (rest = (rest as Cons).tail),
      () => rest,
    );
  },
);
