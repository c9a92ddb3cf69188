import { badMap, call, callRemote, erlangError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  ERROR,
  Fun,
  NONE,
  OK,
  type Term,
  TermMap,
  Tuple,
  UNDEFINED,
  bool,
  list,
  listItems,
  okOrError,
  tuple,
  tupleItems,
} from "../../../term";
import { IDENTITY } from "../../support/closures";
import { matchBoolean } from "../../support/matching";
import {
  fetchOrRaise,
  intersectMaps,
  mergeMaps,
  onlyKeys,
  putResult,
  resolveShared,
  withoutKeys,
} from "../map/operations";
import { mapOfPairs } from "../map/pairs";
import { orderOf, sortWith } from "../sorting";
import { readFilterMap } from "./conventions";

const { defbif } = library("maps", "Erlang's functions on maps. The key or the function comes first.");

const funOf = (arity: number): is.Check<Fun> =>
  is.check(
    `not a fun that takes ${["one argument", "two arguments", "three arguments"][arity - 1]}`,
    is.fun(arity).accept,
  );

/** An iterator is `[keys | map]`, or what `next/1` made of one: `{key, value, iterator}` or `:none`. */
function advance(iterator: Term): Term | undefined {
  if (iterator === NONE || tupleItems(iterator, 3)) return iterator;
  if (!(iterator instanceof Cons && iterator.tail instanceof TermMap)) return undefined;
  const map = iterator.tail;
  const keys = iterator.head === 0 ? map.keys() : listItems(iterator.head);
  return keys?.reduceRight<Term>((rest, key) => tuple(key, fetchOrRaise(map, key), rest), NONE);
}

/** The pairs of a map or an iterator. */
const entries = is.check<(readonly Term[])[]>("not a map or an iterator", (term) => {
  if (term instanceof TermMap) return term.entries();
  const pairs: (readonly Term[])[] = [];
  let step = advance(term);
  for (; step instanceof Tuple; step = advance(step.items[2])) pairs.push(step.items.slice(0, 2));
  if (step === undefined) throw badMap(term);
  return pairs;
});

defbif(
  "iterator(map, order \\\\ :undefined)",
  [is.map, is.optional(is.either(is.oneOf("undefined", "ordered", "reversed"), is.fun(2)), UNDEFINED)],
  "An iterator over the pairs, for `next/1`.",
  function* (map, order) {
    if (order instanceof Fun) return new Cons(list(yield* sortWith(map.keys(), orderOf(order)!)), map);
    return new Cons(
      order === "undefined" ? 0 : list(order === "ordered" ? map.keys() : map.keys().toReversed()),
      map,
    );
  },
);
defbif(
  "next(iterator)",
  [is.check("not a valid iterator", advance)],
  "`{key, value, iterator}` for the next pair, or `:none`.",
  (step) => step,
);

defbif("new()", [], "An empty map.", () => TermMap.empty);
defbif("from_list(pairs)", [is.items], "A map of `{key, value}` pairs.", mapOfPairs);
defbif(
  "from_keys(keys, value)",
  [is.items, is.term],
  "A map with the same value under each key.",
  (keys, value) => TermMap.from(keys.map((key) => [key, value])),
);
defbif("to_list(map)", [entries], "A list of the pairs.", (pairs) =>
  list(pairs.map((pair) => new Tuple(pair))),
);
defbif("keys(map)", [is.map], "A list of the keys.", (map) => list(map.keys()));
defbif("values(map)", [is.map], "A list of the values.", (map) => list(map.values()));
defbif("size(map)", [is.map], "The number of pairs.", (map) => map.size);
defbif("is_key(key, map)", [is.term, is.map], "Whether the key is there.", (key, map) => bool(map.has(key)));
defbif("find(key, map)", [is.term, is.map], "`{:ok, value}`, or `:error`.", (key, map) =>
  okOrError(map.get(key)),
);
defbif("get(key, map)", [is.term, is.map], "The value under a key that must be there.", (key, map) =>
  fetchOrRaise(map, key),
);
defbif(
  "get(key, map, default)",
  [is.term, is.map, is.term],
  "The value under a key, or `default`.",
  (key, map, fallback) => map.get(key) ?? fallback,
);
defbif(
  "put(key, value, map)",
  [is.term, is.term, is.map],
  "The map with `value` under `key`.",
  (key, value, map) => map.put(key, value),
);
defbif(
  "update(key, value, map)",
  [is.term, is.term, is.map],
  "Puts `value` under a key that must be there.",
  (key, value, map) => callRemote("Map", "replace!", map, key, value),
);
defbif("remove(key, map)", [is.term, is.map], "The map without the key.", (key, map) => map.delete(key));
defbif("take(key, map)", [is.term, is.map], "`{value, rest}`, or `:error`.", (key, map) =>
  map.has(key) ? tuple(map.get(key)!, map.delete(key)) : ERROR,
);
defbif("with(keys, map)", [is.items, is.map], "The map with only these keys.", (keys, map) =>
  onlyKeys(map, keys),
);
defbif("without(keys, map)", [is.items, is.map], "The map without these keys.", (keys, map) =>
  withoutKeys(map, keys),
);
defbif("merge(map1, map2)", [is.map, is.map], "All the pairs of both; the second wins.", mergeMaps);
defbif(
  "intersect(map1, map2)",
  [is.map, is.map],
  "The keys that both have, with the values of the second.",
  intersectMaps,
);
defbif(
  "merge_with(fun, map1, map2)",
  [funOf(3), is.map, is.map],
  "Merges; `fun` settles a shared key.",
  (fun, left, right) => resolveShared(mergeMaps(left, right), left, right, fun),
);
defbif(
  "intersect_with(fun, map1, map2)",
  [funOf(3), is.map, is.map],
  "The keys that both have, with values from `fun`.",
  (fun, left, right) => resolveShared(TermMap.empty, left, right, fun),
);

defbif(
  "update_with(key, fun, map)",
  [is.term, funOf(1), is.map],
  "Changes the value under a key that must be there.",
  (key, fun, map) => {
    if (!map.has(key)) throw erlangError("badkey", key);
    return putResult(map, key, call(fun, map.get(key)!));
  },
);
defbif(
  "update_with(key, fun, initial, map)",
  [is.term, funOf(1), is.term, is.map],
  "Changes the value under a key, or puts `initial`.",
  (key, fun, initial, map) => callRemote("Map", "update", map, key, initial, fun),
);

defbif(
  "fold(fun, acc, map)",
  [funOf(3), is.term, entries],
  "Folds with `fun.(key, value, acc)`.",
  function* (fun, initial, pairs) {
    let accumulator = initial;
    for (const [key, value] of pairs) accumulator = yield call(fun, key, value, accumulator);
    return accumulator;
  },
);

defbif(
  "foreach(fun, map)",
  [funOf(2), entries],
  "Calls `fun.(key, value)` for its effect.",
  function* (fun, pairs) {
    for (const [key, value] of pairs) yield call(fun, key, value);
    return OK;
  },
);

/** `keep` makes a pair's new value, or `undefined` for none, from the answer of `fun`. */
function declareRebuilder(
  name: string,
  doc: string,
  keep: (answer: Term, value: Term) => Term | undefined,
): void {
  defbif(`${name}(fun, map)`, [funOf(2), entries], doc, function* (fun, pairs) {
    let result = TermMap.empty;
    for (const [key, value] of pairs) {
      const kept = keep(yield call(fun, key, value), value);
      if (kept !== undefined) result = result.put(key, kept);
    }
    return result;
  });
}

declareRebuilder("map", "The same keys, with values from `fun.(key, value)`.", (answer) => answer);
declareRebuilder("filter", "The pairs for which `fun.(key, value)` is `true`.", (answer, value) =>
  matchBoolean(answer) ? value : undefined,
);
declareRebuilder(
  "filtermap",
  "Filters and maps: `fun` answers `true`, `false` or `{true, value}`.",
  readFilterMap,
);

defbif(
  "groups_from_list(key_fun, value_fun \\\\ fn x -> x end, list)",
  [funOf(1), is.optional(funOf(1), IDENTITY), is.list],
  "A map from each key that `key_fun` gives to the list of its items.",
  (keyFun, valueFun, items) => callRemote("Enum", "group_by", items, keyFun, valueFun),
);
