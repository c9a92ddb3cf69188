// The functions of `:lists` that sort, merge, or search tuples by a key.

import { type Task, badArgument, breathe, call, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { FALSE, type Term, Tuple, atom, bool, compare, list, sortTerms, tuple } from "../../../term";
import { andThen } from "../../support/and-then";
import { matchBoolean } from "../../support/matching";
import { ListBuilder } from "../building";
import { keyAt, keyFind, keySplice } from "../list/keyed";
import { ASCENDING, type InOrder, mergeRuns, sortByKey, sortWith } from "../sorting";
import { filledList, listOfLists, withoutTies } from "./conventions";

const { def, defbif } = library("lists");

const ordering = is.fun(2);
const byFun =
  (fun: Term): InOrder =>
  (left, right) =>
    call(fun, left, right);
const byKey =
  (keyOf = (item: Term): Term => item): InOrder =>
  (left, right) =>
    andThen(breathe(), () => bool(compare(keyOf(left), keyOf(right)) <= 0));

def("min(list)", [filledList], "The smallest item.", (items) =>
  items.reduce((low, item) => (compare(item, low) < 0 ? item : low)),
);
def("max(list)", [filledList], "The largest item.", (items) =>
  items.reduce((high, item) => (compare(item, high) > 0 ? item : high)),
);

def("sort(list)", [is.items], "The items in term order.", (items) => list(sortTerms(items)));
def("usort(list)", [is.items], "The items in term order, without repeats.", (items) =>
  list(withoutTies(sortTerms(items))),
);
def(
  "sort(fun, list)",
  [is.term, is.items],
  "The items in the order of `fun`, which tells whether one may come before another.",
  function* (fun, items) {
    return list(yield* sortWith(items, byFun(fun)));
  },
);

function* withoutTiesBy(sorted: readonly Term[], fun: Term): Task {
  const kept = sorted.slice(0, 1);
  for (const item of sorted.slice(1))
    if (!matchBoolean(yield call(fun, item, kept[kept.length - 1]))) kept.push(item);
  return list(kept);
}

def(
  "usort(fun, list)",
  [ordering, is.items],
  "The items in the order of `fun`, without those that tie with an earlier one.",
  function* (fun, items) {
    return yield* withoutTiesBy(yield* sortWith(items, byFun(fun)), fun);
  },
);

function* mergeAll(lists: readonly Term[][], inOrder: InOrder): Task<Term[]> {
  let merged: Term[] = [];
  for (const items of lists) merged = yield* mergeRuns(merged, items, inOrder);
  return merged;
}

for (const prefix of ["", "u"]) {
  const ties = prefix ? ", without repeats" : "";
  function* merge(lists: Term[][], keyOf?: (item: Term) => Term): Task {
    const merged = yield* mergeAll(lists, byKey(keyOf));
    return list(prefix ? withoutTies(merged, keyOf) : merged);
  }
  def(`${prefix}merge(lists)`, [listOfLists], `One sorted list from sorted lists${ties}.`, merge);
  def(`${prefix}merge(list1, list2)`, [is.items, is.items], `One sorted list from two${ties}.`, (a, b) =>
    merge([a, b]),
  );
  def(
    `${prefix}merge3(list1, list2, list3)`,
    [is.items, is.items, is.items],
    `One sorted list from three${ties}.`,
    (a, b, c) => merge([a, b, c]),
  );
  def(
    `${prefix}keymerge(n, list1, list2)`,
    [is.positive, is.items, is.items],
    `One list from two that are sorted by a position${ties}.`,
    (position, a, b) => merge([a, b], keyAt(position - 1)),
  );
  def(
    `${prefix}merge(fun, list1, list2)`,
    [ordering, is.items, is.items],
    `One list from two that are sorted by \`fun\`${ties}.`,
    function* (fun, a, b) {
      const merged = yield* mergeRuns(a, b, byFun(fun));
      return prefix ? yield* withoutTiesBy(merged, fun) : list(merged);
    },
  );
  def(
    `${prefix}keysort(n, list)`,
    [is.positive, is.items],
    `The tuples in the order of their values at a position${ties}.`,
    function* (position, items) {
      const sorted = yield* sortByKey(items, keyAt(position - 1), ASCENDING);
      return list(prefix ? withoutTies(sorted, keyAt(position - 1)) : sorted);
    },
  );
}

const VALUE = atom("value");
const place = is.where(is.index, (position) => {
  if (position < 1) throw badArgument(2, "out of range");
  return true;
});

defbif(
  "keyfind(key, n, list)",
  [is.term, place, is.list],
  "The first tuple with `key` at position `n`, or `false`.",
  (key, position, items) => keyFind(items, key, position - 1) ?? FALSE,
);
defbif(
  "keymember(key, n, list)",
  [is.term, place, is.list],
  "Whether a tuple has `key` at position `n`.",
  (key, position, items) => bool(keyFind(items, key, position - 1) !== undefined),
);
defbif(
  "keysearch(key, n, list)",
  [is.term, place, is.list],
  "`{:value, tuple}` for the first tuple with `key` at position `n`, or `false`.",
  (key, position, items) => {
    const found = keyFind(items, key, position - 1);
    return found === undefined ? FALSE : tuple(VALUE, found);
  },
);
def(
  "keytake(key, n, list)",
  [is.term, is.positive, is.list],
  "`{:value, tuple, rest}` for the first tuple with `key` at position `n`, or `false`.",
  (key, position, items) => {
    const found = keyFind(items, key, position - 1);
    return found === undefined ? FALSE : tuple(VALUE, found, keySplice(items, key, position - 1, []));
  },
);
def(
  "keydelete(key, n, list)",
  [is.term, is.positive, is.list],
  "The list without the first tuple with `key` at position `n`.",
  (key, position, items) => keySplice(items, key, position - 1, []),
);
def(
  "keyreplace(key, n, list, tuple)",
  [is.term, is.positive, is.list, is.tuple],
  "Replaces the first tuple with `key` at position `n`.",
  (key, position, items, replacement) => keySplice(items, key, position - 1, [replacement]),
);
def(
  "keystore(key, n, list, tuple)",
  [is.term, is.positive, is.list, is.tuple],
  "Replaces the first tuple with `key` at position `n`, or else appends.",
  (key, position, items, replacement) => keySplice(items, key, position - 1, [replacement], [replacement]),
);
def(
  "keymap(fun, n, list)",
  [is.fun(1), is.positive, is.items],
  "Changes the value at position `n` of each tuple.",
  function* (fun, position, items) {
    const results = new ListBuilder();
    for (const item of items) {
      const value = yield call(fun, keyAt(position - 1)(item));
      results.push(new Tuple((item as Tuple).items.with(position - 1, value)));
    }
    return results.finish();
  },
);
