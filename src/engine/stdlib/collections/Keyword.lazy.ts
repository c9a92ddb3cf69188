import { tolerate } from "../../expand";
import { show } from "../../print";
import { type Task, argumentError, call, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  NIL,
  type Term,
  bool,
  compare,
  equals,
  keywordEntries,
  list,
  okOrError,
  tuple,
  tupleItems,
} from "../../term";
import { IDENTITY } from "../support/closures";
import { matchPair, matchUpdate } from "../support/matching";
import { findItem, listLength } from "./building";
import {
  hasKey,
  keywordValue,
  pairsIn,
  put,
  putInPlace,
  valueOrRaise,
  withoutFirst,
  withoutKey,
} from "./keyword/pairs";
import { toArray } from "./walking";
import "./keyword/merging";
import "./keyword/selecting";
import "./keyword/validation";

const { def } = library(
  "Keyword",
  "Functions on keyword lists: lists of `{atom, value}` pairs, whose keys may repeat.",
);

function* fromPairs(enumerable: Term, transform: Term): Task {
  let keywords: Term = EMPTY;
  for (const item of (yield* toArray(enumerable)).reverse()) {
    const [key, value] = matchPair(yield call(transform, item));
    if (!(key instanceof Atom)) throw functionClause("Keyword", "put_new", [keywords, key, value]);
    if (keywordValue(keywords, key) === undefined) keywords = new Cons(tuple(key, value), keywords);
  }
  return keywords;
}

def("new()", [], "An empty keyword list.", () => EMPTY);
def(
  "new(pairs)",
  [is.term],
  "A keyword list of these pairs; the last one wins for a repeated key.",
  (pairs) => fromPairs(pairs, IDENTITY),
);
def(
  "new(pairs, transform)",
  [is.term, is.fun(1)],
  "A keyword list of the pairs that `transform` gives for each item.",
  fromPairs,
);
def(
  "from_keys(keys, value)",
  [is.items, is.term],
  "A keyword list with the same value under each of the keys.",
  (keys, value) => {
    const stray = keys.find((key) => !(key instanceof Atom));
    if (stray !== undefined) tolerate(`expected a list of atoms as keys, got: ${show(stray)}`);
    return list(keys.map((key) => tuple(key, value)));
  },
);
def("keyword?(term)", [is.term], "Whether the term is a keyword list.", (term) =>
  bool(keywordEntries(term) !== undefined),
);
def("to_list(keywords)", [is.list], "Changes nothing, as it is a list already.", (keywords) => keywords);
def("size(keywords)", [is.term], "", listLength);

def("keys(keywords)", [is.items], "A list of the keys, repeats included.", (items) =>
  list(
    items.map((item) => {
      const key = tupleItems(item, 2)?.[0];
      if (key instanceof Atom) return key;
      throw argumentError(
        `expected a keyword list, but an entry in the list is not a two-element tuple with an atom as its first element, got: ${show(item)}`,
      );
    }),
  ),
);
def("values(keywords)", [is.list], "A list of the values.", (keywords) =>
  list(pairsIn(keywords, "values", 1).map(({ items }) => items[1])),
);
def("has_key?(keywords, key)", [is.list, is.atom], "Whether the key is there.", (keywords, key) =>
  bool(findItem(keywords, hasKey(key)) !== undefined),
);
def(
  "equal?(left, right)",
  [is.items, is.items],
  "Whether both have the same pairs, in any order.",
  (left, right) => bool(equals(list(left.sort(compare)), list(right.sort(compare)))),
);

const valuesUnder = (keywords: Term, key: Term): Term =>
  list(
    pairsIn(keywords, "get_values", 2)
      .filter(hasKey(key))
      .map(({ items }) => items[1]),
  );

def(
  "get(keywords, key, default \\\\ nil)",
  [is.list, is.atom, is.orNil],
  "The first value under `key`, or `default`.",
  (keywords, key, fallback) => keywordValue(keywords, key) ?? fallback,
);
def(
  "get_lazy(keywords, key, fun)",
  [is.list, is.atom, is.fun(0)],
  "The first value under `key`, or else what `fun` gives.",
  (keywords, key, fun) => keywordValue(keywords, key) ?? call(fun),
);
def("get_values(keywords, key)", [is.list, is.atom], "All the values under `key`.", valuesUnder);
def(
  "fetch(keywords, key)",
  [is.list, is.atom],
  "`{:ok, value}` for the first value under `key`, or `:error`.",
  (keywords, key) => okOrError(keywordValue(keywords, key)),
);
def(
  "fetch!(keywords, key)",
  [is.list, is.atom],
  "The first value under `key`; raises `KeyError` if there is none.",
  valueOrRaise,
);

def(
  "put(keywords, key, value)",
  [is.list, is.atom, is.term],
  "Puts the pair first, and drops other pairs with that key.",
  put,
);
def(
  "put_new(keywords, key, value)",
  [is.list, is.atom, is.term],
  "Puts the pair first unless the key is there.",
  (keywords, key, value) =>
    keywordValue(keywords, key) === undefined ? put(keywords, key, value) : keywords,
);
def(
  "put_new_lazy(keywords, key, fun)",
  [is.list, is.atom, is.fun(0)],
  "Puts what `fun` gives unless the key is there.",
  function* (keywords, key, fun) {
    return keywordValue(keywords, key) === undefined ? put(keywords, key, yield call(fun)) : keywords;
  },
);
def(
  "replace(keywords, key, value)",
  [is.list, is.atom, is.term],
  "Sets the value only if the key is there.",
  (keywords, key, value) =>
    keywordValue(keywords, key) === undefined ? keywords : putInPlace(keywords, key, value),
);
def(
  "replace!(keywords, key, value)",
  [is.list, is.atom, is.term],
  "Sets the value of a key that is there; raises `KeyError` otherwise.",
  (keywords, key, value) => {
    valueOrRaise(keywords, key);
    return putInPlace(keywords, key, value);
  },
);
def(
  "replace_lazy(keywords, key, fun)",
  [is.list, is.atom, is.fun(1)],
  "Changes the value with `fun` only if the key is there.",
  function* (keywords, key, fun) {
    const value = keywordValue(keywords, key);
    return value === undefined ? keywords : putInPlace(keywords, key, yield call(fun, value));
  },
);
def(
  "update(keywords, key, default, fun)",
  [is.list, is.atom, is.term, is.fun(1)],
  "Changes the value with `fun`, or adds `default` if the key is missing.",
  function* (keywords, key, initial, fun) {
    const value = keywordValue(keywords, key);
    return putInPlace(keywords, key, value === undefined ? initial : yield call(fun, value));
  },
);
def(
  "update!(keywords, key, fun)",
  [is.list, is.atom, is.fun(1)],
  "Changes the value with `fun`; raises `KeyError` if the key is missing.",
  function* (keywords, key, fun) {
    return putInPlace(keywords, key, yield call(fun, valueOrRaise(keywords, key)));
  },
);

function* getAndUpdateKeyword(keywords: Term, key: Term, fun: Term): Task {
  const current = keywordValue(keywords, key);
  const pair = matchUpdate(yield call(fun, current ?? NIL));
  if (!pair) return tuple(current ?? NIL, withoutKey(keywords, key));
  return tuple(pair[0], (current === undefined ? put : putInPlace)(keywords, key, pair[1]));
}

def(
  "get_and_update(keywords, key, fun)",
  [is.list, is.atom, is.term],
  "Reads and changes a value at once: `fun` answers `{got, new}` or `:pop`.",
  getAndUpdateKeyword,
);
def(
  "get_and_update!(keywords, key, fun)",
  [is.list, is.atom, is.term],
  "Like `get_and_update/3`, but raises `KeyError` if the key is missing.",
  (keywords, key, fun) => {
    valueOrRaise(keywords, key);
    return getAndUpdateKeyword(keywords, key, fun);
  },
);

def("delete(keywords, key)", [is.list, is.atom], "The list without any pair that has this key.", withoutKey);
def("delete(keywords, key, value)", [is.items, is.atom, is.term], "", (items, key, value) =>
  list(items.filter((item) => !equals(item, tuple(key, value)))),
);
def(
  "delete_first(keywords, key)",
  [is.list, is.atom],
  "The list without the first pair that has this key.",
  withoutFirst,
);
def(
  "pop(keywords, key, default \\\\ nil)",
  [is.list, is.atom, is.orNil],
  "The first value under `key`, and the list without that key.",
  (keywords, key, fallback) => tuple(keywordValue(keywords, key) ?? fallback, withoutKey(keywords, key)),
);
def(
  "pop!(keywords, key)",
  [is.list, is.atom],
  "Like `pop/2`, but raises `KeyError` if the key is missing.",
  (keywords, key) => tuple(valueOrRaise(keywords, key), withoutKey(keywords, key)),
);
def(
  "pop_lazy(keywords, key, fun)",
  [is.list, is.atom, is.fun(0)],
  "Like `pop/3`, with the default from `fun`.",
  function* (keywords, key, fun) {
    return tuple(keywordValue(keywords, key) ?? (yield call(fun)), withoutKey(keywords, key));
  },
);
def(
  "pop_first(keywords, key, default \\\\ nil)",
  [is.list, is.atom, is.orNil],
  "The first value under `key`, and the list without that one pair.",
  (keywords, key, fallback) => tuple(keywordValue(keywords, key) ?? fallback, withoutFirst(keywords, key)),
);
def(
  "pop_values(keywords, key)",
  [is.list, is.atom],
  "All the values under `key`, and the list without them.",
  (keywords, key) => tuple(valuesUnder(keywords, key), withoutKey(keywords, key)),
);
