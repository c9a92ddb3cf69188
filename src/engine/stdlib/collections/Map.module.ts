import { type Task, badArgument, badKey, call, callRemote, library, raised, raising } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  NIL,
  STRUCT_KEY,
  type Term,
  TermMap,
  Tuple,
  bool,
  equals,
  list,
  okOrError,
  structName,
  tuple,
  unroll,
} from "../../term";
import { andThen } from "../support/and-then";
import { refusing } from "../support/refusals";
import { checkSize } from "./building";
import { isPlainMap } from "./enumerable";
import {
  fetchOrRaise,
  getAndUpdateMap,
  intersectMaps,
  mergeMaps,
  onlyKeys,
  putResult,
  resolveShared,
  withoutKeys,
} from "./map/operations";
import { mapOfPairs, pairList } from "./map/pairs";
import { stepsOf } from "./range";
import { callEachThen, mapItems, partition, toArray, withItems } from "./walking";

const { def } = library("Map", "Functions on maps, which hold values under keys of any type.");

def("new()", [], "An empty map.", () => TermMap.empty);
def("new(enumerable)", [is.term], "A map of the `{key, value}` pairs in an enumerable.", (enumerable) =>
  isPlainMap(enumerable) ? enumerable : withItems(enumerable, mapOfPairs),
);
def(
  "new(enumerable, transform)",
  [is.term, is.term],
  "A map of the pairs that `transform` gives for each item.",
  (enumerable, transform) => {
    checkSize(stepsOf(enumerable)?.size ?? 0);
    const pairs: Term[] = [];
    return callEachThen(
      enumerable,
      transform,
      (pair) => checkSize(pairs.push(pair)),
      () => mapOfPairs(pairs),
    );
  },
);
def(
  "from_keys(keys, value)",
  [refusing(is.items, () => badArgument(1, "not a list")), is.term],
  "A map with the same value under each of the keys.",
  (keys, value) => TermMap.from(keys.map((key) => [key, value])),
);
def(
  "from_struct(struct)",
  [
    is.either(
      is.atom,
      is.where(is.guardedMap, (map) => structName(map) !== undefined),
    ),
  ],
  "A struct's fields as a plain map.",
  function* (source) {
    return is.map
      .accept(source instanceof Atom ? yield callRemote(source, "__struct__") : source)!
      .delete(STRUCT_KEY);
  },
);

def("keys(map)", [is.map], "A list of the keys.", (map) => list(map.keys()));
def("values(map)", [is.map], "A list of the values.", (map) => list(map.values()));
def("to_list(map)", [is.map], "A list of the `{key, value}` pairs.", (map) => pairList(map));
def("size(map)", [is.map], "", (map) => map.size);
def("has_key?(map, key)", [is.map, is.term], "Whether the key is there.", (map, key) => bool(map.has(key)));
def(
  "equal?(map1, map2)",
  [is.map, is.map],
  "Whether both have the same keys and values, compared with `===`.",
  (left, right) => bool(equals(left, right)),
);

def(
  "get(map, key, default \\\\ nil)",
  [is.map, is.term, is.orNil],
  "The value under `key`, or `default`.",
  (map, key, fallback) => map.get(key) ?? fallback,
);
def(
  "get_lazy(map, key, fun)",
  [is.map, is.term, is.fun(0)],
  "The value under `key`, or else what `fun` gives.",
  (map, key, fun) => map.get(key) ?? call(fun),
);
def(
  "fetch(map, key)",
  [is.map, is.term],
  "`{:ok, value}` for the value under `key`, or `:error`.",
  (map, key) => okOrError(map.get(key)),
);
def(
  "fetch!(map, key)",
  [is.map, is.term],
  "The value under `key`; raises `KeyError` if there is none.",
  (map, key) => map.get(key) ?? raising(badKey(key, map)),
);

def(
  "put(map, key, value)",
  [is.map, is.term, is.term],
  "The map with `value` under `key`.",
  (map, key, value) => map.put(key, value),
);
def(
  "put_new(map, key, value)",
  [is.map, is.term, is.term],
  "Puts `value` unless the key is there.",
  (map, key, value) => (map.has(key) ? map : map.put(key, value)),
);

def(
  "put_new_lazy(map, key, fun)",
  [is.map, is.term, is.fun(0)],
  "Puts what `fun` gives unless the key is there.",
  (map, key, fun) => (map.has(key) ? map : putResult(map, key, call(fun))),
);
def(
  "replace(map, key, value)",
  [is.map, is.term, is.term],
  "Puts `value` only if the key is there.",
  (map, key, value) => (map.has(key) ? map.put(key, value) : map),
);
def(
  "replace!(map, key, value)",
  [is.map, is.term, is.term],
  "Puts `value` under a key that is there; raises `KeyError` otherwise.",
  (map, key, value) => {
    fetchOrRaise(map, key);
    return map.put(key, value);
  },
);
def(
  "replace_lazy(map, key, fun)",
  [is.guardedMap, is.term, is.fun(1)],
  "Changes the value with `fun` only if the key is there.",
  (map, key, fun) => {
    const value = map.get(key);
    return value === undefined ? map : putResult(map, key, call(fun, value));
  },
);
def(
  "update(map, key, default, fun)",
  [is.map, is.term, is.term, is.fun(1)],
  "Changes the value with `fun`, or puts `default` if the key is missing.",
  (map, key, initial, fun) => {
    const value = map.get(key);
    return putResult(map, key, value === undefined ? initial : call(fun, value));
  },
);
def(
  "update!(map, key, fun)",
  [is.map, is.term, is.fun(1)],
  "Changes the value with `fun`; raises `KeyError` if the key is missing.",
  (map, key, fun) => putResult(map, key, call(fun, fetchOrRaise(map, key))),
);

def(
  "get_and_update(map, key, fun)",
  [is.map, is.term, is.fun(1)],
  "Reads and changes a value at once: `fun` answers `{got, new}` or `:pop`.",
  (map, key, fun) => getAndUpdateMap(map, key, map.get(key) ?? NIL, fun),
);
def(
  "get_and_update!(map, key, fun)",
  [is.map, is.term, is.fun(1)],
  "Like `get_and_update/3`, but raises `KeyError` if the key is missing.",
  (map, key, fun) => getAndUpdateMap(map, key, fetchOrRaise(map, key), fun),
);

def("delete(map, key)", [is.map, is.term], "The map without `key`.", (map, key) => map.delete(key));
def(
  "pop(map, key, default \\\\ nil)",
  [is.map, is.term, is.orNil],
  "The value under `key`, and the map without it.",
  (map, key, fallback) => tuple(map.get(key) ?? fallback, map.delete(key)),
);
def(
  "pop!(map, key)",
  [is.map, is.term],
  "Like `pop/2`, but raises `KeyError` if the key is missing.",
  (map, key) => {
    if (!map.has(key)) throw raised("KeyError", { key, term: map });
    return tuple(map.get(key)!, map.delete(key));
  },
);
def(
  "pop_lazy(map, key, fun)",
  [is.map, is.term, is.fun(0)],
  "Like `pop/3`, with the default from `fun`.",
  (map, key, fun) => andThen(map.get(key) ?? call(fun), (value) => tuple(value, map.delete(key))),
);

def("take(map, keys)", [is.map, is.term], "The map with only these keys.", (map, keys) =>
  withItems(keys, (items) => onlyKeys(map, items)),
);
def("drop(map, keys)", [is.map, is.term], "The map without these keys.", (map, keys) =>
  withItems(keys, (items) => withoutKeys(map, items)),
);
def(
  "split(map, keys)",
  [is.map, is.term],
  "A map with only these keys, and one with the others.",
  function* (map, enumerable) {
    const keys = yield* toArray(enumerable);
    return tuple(onlyKeys(map, keys), withoutKeys(map, keys));
  },
);

function* splitMap(map: TermMap, fun: Term): Task<Term[]> {
  return (yield* partition(pairList(map), fun)).map((pairs) => mapOfPairs(unroll(pairs).items));
}

def(
  "split_with(map, fun)",
  [is.guardedMap, is.fun(1)],
  "A map of the pairs for which `fun` is truthy, and one of the others.",
  function* (map, fun) {
    return new Tuple(yield* splitMap(map, fun));
  },
);
def(
  "filter(map, fun)",
  [is.guardedMap, is.fun(1)],
  "The map with only the pairs for which `fun` is truthy.",
  function* (map, fun) {
    return (yield* splitMap(map, fun))[0];
  },
);
def(
  "reject(map, fun)",
  [is.guardedMap, is.fun(1)],
  "The map without the pairs for which `fun` is truthy.",
  function* (map, fun) {
    return (yield* splitMap(map, fun))[1];
  },
);
def("map(map, fun)", [is.guardedMap, is.term], "", function* (map, fun) {
  return map.withValues(unroll(yield mapItems(pairList(map), fun)).items);
});

def(
  "merge(map1, map2)",
  [is.map, is.map],
  "All the pairs of both maps; under a shared key the second one wins.",
  mergeMaps,
);
def(
  "merge(map1, map2, fun)",
  [is.map, is.map, is.fun(3)],
  "All the pairs of both maps; `fun.(key, value1, value2)` settles a shared key.",
  (left, right, fun) => resolveShared(mergeMaps(left, right), left, right, fun),
);
def(
  "intersect(map1, map2)",
  [is.map, is.map],
  "The keys that both maps have, with the values of the second.",
  intersectMaps,
);
def(
  "intersect(map1, map2, fun)",
  [is.map, is.map, is.fun(3)],
  "The keys that both maps have, with values from `fun.(key, value1, value2)`.",
  (left, right, fun) => resolveShared(TermMap.empty, left, right, fun),
);
