// A dictionary is `{:dict, map}` here. Erlang leaves both its inside and its order open.

import { type Answer, add, call, callRemote, erlangError, library, plainBadArgument } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  ERROR,
  type Result,
  type Term,
  TermMap,
  atom,
  bool,
  list,
  okOrError,
  tagged,
  tuple,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { refusing } from "../../support/refusals";
import { pairList } from "../map/pairs";

const { def } = library("dict", "Erlang's dictionaries from before it had maps.");

const DICT = atom("dict");
const dictionary = refusing(
  is.check("", (term) => is.guardedMap.accept(tagged(term, DICT, 2)?.[0] ?? DICT)),
  (term) => erlangError("badrecord", term),
);
const dictOf = (map: Term): Term => tuple(DICT, map);
const byMaps = (name: string, ...args: Term[]): Answer => andThen(callRemote("maps", name, ...args), dictOf);

function valueAt(key: Term, map: TermMap): Term {
  const value = map.get(key);
  if (value === undefined) throw plainBadArgument();
  return value;
}

function update(key: Term, change: (value: Term) => Result, initial: Term, map: TermMap): Result {
  const value = map.get(key);
  return andThen(value === undefined ? initial : change(value), (changed) => dictOf(map.put(key, changed)));
}

const append = (key: Term, values: Term, map: TermMap): Result =>
  update(key, (old) => callRemote("erlang", "++", old, values), values, map);

const LOOK = [is.term, dictionary] as const;
const PUT = [is.term, is.term, dictionary] as const;

def("new()", [], "An empty dictionary.", () => dictOf(TermMap.empty));
def("from_list(pairs)", [is.list], "A dictionary of pairs; the last one wins for a repeated key.", (pairs) =>
  byMaps("from_list", pairs),
);
def("to_list(dict)", [dictionary], "The pairs.", (map) => pairList(map));
def("fetch_keys(dict)", [dictionary], "The keys.", (map) => list(map.keys()));
def("size(dict)", [dictionary], "The number of pairs.", (map) => map.size);
def("is_empty(dict)", [dictionary], "Whether there are no pairs.", (map) => bool(map.size === 0));
def("is_key(key, dict)", LOOK, "Whether the key is there.", (key, map) => bool(map.has(key)));
def("find(key, dict)", LOOK, "`{:ok, value}`, or `:error`.", (key, map) => okOrError(map.get(key)));
def("fetch(key, dict)", LOOK, "The value under a key that must be there.", valueAt);
def("erase(key, dict)", LOOK, "The dictionary without the key.", (key, map) => dictOf(map.delete(key)));
def("take(key, dict)", LOOK, "`{value, rest}`, or `:error`.", (key, map) =>
  map.has(key) ? tuple(valueAt(key, map), dictOf(map.delete(key))) : ERROR,
);
def("store(key, value, dict)", PUT, "The dictionary with `value` under `key`.", (key, value, map) =>
  dictOf(map.put(key, value)),
);
def("append(key, value, dict)", PUT, "Adds a value to the list under a key.", (key, value, map) =>
  append(key, list([value]), map),
);
def("append_list(key, values, dict)", PUT, "Adds values to the list under a key.", append);
def("update(key, fun, dict)", PUT, "Changes the value under a key that must be there.", (key, fun, map) =>
  update(key, (value) => call(fun, value), valueAt(key, map), map),
);
def(
  "update(key, fun, initial, dict)",
  [is.term, ...PUT],
  "Changes the value under a key, or stores `initial`.",
  (key, fun, initial, map) => update(key, (value) => call(fun, value), initial, map),
);
def(
  "update_counter(key, increment, dict)",
  [is.term, is.number, dictionary],
  "Adds to the number under a key.",
  (key, increment, map) => update(key, (value) => add(value, increment), increment, map),
);
def(
  "fold(fun, acc, dict)",
  [is.fun(3), ...LOOK],
  "Folds with `fun.(key, value, acc)`.",
  (fun, initial, map) => callRemote("maps", "fold", fun, initial, map),
);
def(
  "map(fun, dict)",
  [is.fun(2), dictionary],
  "The same keys, with values from `fun.(key, value)`.",
  (fun, map) => byMaps("map", fun, map),
);
def(
  "filter(predicate, dict)",
  [is.fun(2), dictionary],
  "The pairs for which `predicate.(key, value)` is `true`.",
  (fun, map) => byMaps("filter", fun, map),
);
def(
  "merge(fun, dict1, dict2)",
  [is.fun(3), dictionary, dictionary],
  "All the pairs of both; `fun` settles a shared key.",
  (fun, left, right) => byMaps("merge_with", fun, left, right),
);
