import { add, call, callRemote, library, nativeFun } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  ERROR,
  type Result,
  type Term,
  bool,
  compare,
  list,
  okOrError,
  tuple,
  tupleItems,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { matchBoolean } from "../../support/matching";
import { innerClause } from "../../support/refusals";
import { listLength } from "../building";
import { fold } from "../enum/reducing";
import { keyAt } from "../list/keyed";
import { ASCENDING, sortByKey } from "../sorting";
import { filterAsking, mapAsking } from "../walking";
import { placeAmong, withoutTies } from "./conventions";

const { def } = library(
  "orddict",
  "Erlang's dictionaries as lists of pairs, sorted by key. Keys compare with `==`.",
);

const dictionary = is.where(is.items, (items) => items.every((item) => tupleItems(item, 2)));
const [keyIn, valueIn] = [keyAt(0), keyAt(1)];

function lookUp(key: Term, pairs: Term[]): Term | undefined {
  const [index, found] = placeAmong(pairs, key, keyIn);
  return found ? valueIn(pairs[index]) : undefined;
}

function stored(key: Term, value: Term, pairs: Term[]): Term {
  const [index, found] = placeAmong(pairs, key, keyIn);
  return list(pairs.toSpliced(index, found ? 1 : 0, tuple(key, value)));
}

const erased = (key: Term, pairs: Term[]): Term =>
  list(pairs.filter((pair) => compare(keyIn(pair), key) !== 0));

function update(key: Term, change: (value: Term) => Result, initial: Term, pairs: Term[]): Result {
  const value = lookUp(key, pairs);
  return andThen(value === undefined ? initial : change(value), (changed) => stored(key, changed, pairs));
}

const append = (key: Term, values: Term, pairs: Term[]): Result =>
  update(key, (old) => callRemote("erlang", "++", old, values), values, pairs);

function fetchAs(name: string, arity: number, key: Term, pairs: Term[]): Term {
  const value = lookUp(key, pairs);
  if (value === undefined) throw innerClause("orddict", name, arity);
  return value;
}

def("new()", [], "An empty dictionary.", () => EMPTY);
def(
  "from_list(pairs)",
  [dictionary],
  "A dictionary of pairs; the last one wins for a repeated key.",
  function* (pairs) {
    return list(withoutTies(yield* sortByKey(pairs.reverse(), keyIn, ASCENDING), keyIn));
  },
);
def("to_list(dict)", [is.term], "The pairs in order.", (pairs) => pairs);
def("size(dict)", [is.term], "The number of pairs.", listLength);
def("is_empty(dict)", [is.list], "Whether there are no pairs.", (pairs) => bool(pairs === EMPTY));
def("is_key(key, dict)", [is.term, dictionary], "Whether the key is there.", (key, pairs) =>
  bool(lookUp(key, pairs) !== undefined),
);
def("find(key, dict)", [is.term, dictionary], "`{:ok, value}`, or `:error`.", (key, pairs) =>
  okOrError(lookUp(key, pairs)),
);
def("fetch(key, dict)", [is.term, dictionary], "The value under a key that must be there.", (key, pairs) =>
  fetchAs("fetch", 2, key, pairs),
);
def("fetch_keys(dict)", [dictionary], "The keys in order.", (pairs) => list(pairs.map(keyIn)));
def(
  "store(key, value, dict)",
  [is.term, is.term, dictionary],
  "The dictionary with `value` under `key`.",
  stored,
);
def("erase(key, dict)", [is.term, dictionary], "The dictionary without the key.", erased);
def("take(key, dict)", [is.term, dictionary], "`{value, rest}`, or `:error`.", (key, pairs) => {
  const value = lookUp(key, pairs);
  return value === undefined ? ERROR : tuple(value, erased(key, pairs));
});
def(
  "append(key, value, dict)",
  [is.term, is.term, dictionary],
  "Adds a value to the list under a key.",
  (key, value, pairs) => append(key, list([value]), pairs),
);
def(
  "append_list(key, values, dict)",
  [is.term, is.term, dictionary],
  "Adds values to the list under a key.",
  append,
);
def(
  "update(key, fun, dict)",
  [is.term, is.term, dictionary],
  "Changes the value under a key that must be there.",
  (key, fun, pairs) =>
    andThen(call(fun, fetchAs("update", 3, key, pairs)), (value) => stored(key, value, pairs)),
);
def(
  "update(key, fun, initial, dict)",
  [is.term, is.term, is.term, dictionary],
  "Changes the value under a key, or stores `initial`.",
  (key, fun, initial, pairs) => update(key, (value) => call(fun, value), initial, pairs),
);
def(
  "update_counter(key, increment, dict)",
  [is.term, is.term, dictionary],
  "Adds to the number under a key.",
  (key, increment, pairs) => update(key, (value) => add(value, increment), increment, pairs),
);

def(
  "fold(fun, acc, dict)",
  [is.fun(3), is.term, dictionary],
  "Folds with `fun.(key, value, acc)`.",
  (fun, initial, pairs) =>
    fold(
      list(pairs),
      initial,
      nativeFun(2, (pair, accumulator) => call(fun, keyIn(pair), valueIn(pair), accumulator)),
    ),
);
def(
  "map(fun, dict)",
  [is.fun(2), dictionary],
  "The same keys, with values from `fun.(key, value)`.",
  (fun, pairs) =>
    mapAsking(list(pairs), (pair) =>
      andThen(call(fun, keyIn(pair), valueIn(pair)), (value) => tuple(keyIn(pair), value)),
    ),
);
def(
  "filter(predicate, dict)",
  [is.fun(2), dictionary],
  "The pairs for which `predicate.(key, value)` is `true`.",
  (fun, pairs) => filterAsking(list(pairs), (pair) => call(fun, keyIn(pair), valueIn(pair)), matchBoolean),
);

def(
  "merge(fun, dict1, dict2)",
  [is.fun(3), dictionary, dictionary],
  "All the pairs of both; `fun` settles a shared key.",
  function* (fun, left, right) {
    const merged = right.filter((pair) => lookUp(keyIn(pair), left) === undefined);
    for (const pair of left) {
      const other = lookUp(keyIn(pair), right);
      merged.push(
        other === undefined ? pair : tuple(keyIn(pair), yield call(fun, keyIn(pair), valueIn(pair), other)),
      );
    }
    return list(yield* sortByKey(merged, keyIn, ASCENDING));
  },
);
