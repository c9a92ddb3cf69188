// `get_in/2` and its kin, which take the path as a list of keys.

import { call, callRemote, nativeFun } from "../../runtime";
import * as is from "../../runtime/checks";
import { Cons, Fun, NIL, type Result, type Term, type TermMap, tuple, unroll } from "../../term";
import { GET, GET_AND_UPDATE } from "../collections/access/accessors";
import { isPlainMap } from "../collections/enumerable";
import { getAndUpdateMap } from "../collections/map/operations";
import { andThen } from "../support/and-then";
import { IDENTITY } from "../support/closures";
import { POP, matchPair } from "../support/matching";
import { kernel } from "./declare";

const { def } = kernel;

function getIn(data: Term, { head: key, tail }: Cons): Result {
  for (; isPlainMap(data) && !(key instanceof Fun); { head: key, tail } = tail) {
    data = data.get(key) ?? NIL;
    if (!(tail instanceof Cons)) return data;
  }
  if (data === NIL) return NIL;
  const next = tail instanceof Cons ? nativeFun(1, (inner) => getIn(inner, tail)) : IDENTITY;
  if (key instanceof Fun) return call(key, GET, data, next);
  return andThen(callRemote("Access", "get", data, key), (inner) => call(next, inner));
}

const updateStep = (data: Term, key: Term, fun: Term): Result =>
  key instanceof Fun && key.arity === 3
    ? call(key, GET_AND_UPDATE, data, fun)
    : isPlainMap(data)
      ? getAndUpdateMap(data, key, data.get(key) ?? NIL, fun)
      : callRemote("Access", "get_and_update", data, key, fun);

const getAndUpdateIn = (data: Term, { head: key, tail }: Cons, fun: Term): Result =>
  updateStep(
    data,
    key,
    tail instanceof Cons ? nativeFun(1, (inner) => getAndUpdateIn(inner, tail, fun)) : fun,
  );

/** The maps along a path that goes through nothing else, and so needs no call of `Access`. */
function mapsAlong(data: Term, keys: Term): TermMap[] | undefined {
  const maps: TermMap[] = [];
  for (; keys instanceof Cons; keys = keys.tail) {
    if (!isPlainMap(data) || keys.head instanceof Fun) return undefined;
    maps.push(data);
    data = data.get(keys.head) ?? NIL;
  }
  return maps;
}

const updateIn = (data: Term, keys: Cons, change: (value: Term) => Result): Result => {
  const maps = mapsAlong(data, keys);
  if (maps) {
    const path = unroll(keys).items;
    return andThen(change(maps.at(-1)!.get(path.at(-1)!) ?? NIL), (changed) =>
      maps.reduceRight((inner, map, step) => map.put(path[step], inner), changed),
    );
  }
  const fun = nativeFun(1, (value) => andThen(change(value), (changed) => tuple(NIL, changed)));
  return andThen(getAndUpdateIn(data, keys, fun), (answer) => matchPair(answer)[1]);
};

function popIn(data: Term, { head: key, tail }: Cons): Result {
  if (data === NIL) return POP;
  if (tail instanceof Cons)
    return updateStep(
      data,
      key,
      nativeFun(1, (inner) => popIn(inner, tail)),
    );
  return key instanceof Fun
    ? call(
        key,
        GET_AND_UPDATE,
        data,
        nativeFun(1, () => POP),
      )
    : callRemote("Access", "pop", data, key);
}

def(
  "get_in(data, keys)",
  [is.term, is.cons],
  "The value at a path of keys in nested data; `nil` as soon as one is missing.",
  getIn,
);
def(
  "put_in(data, keys, value)",
  [is.term, is.cons, is.term],
  "The data with `value` at a path of keys.",
  (data, keys, value) => updateIn(data, keys, () => value),
);
def(
  "update_in(data, keys, fun)",
  [is.term, is.cons, is.fun()],
  "The data with the value at a path of keys changed by `fun`.",
  (data, keys, fun) => updateIn(data, keys, (value) => call(fun, value)),
);
def(
  "get_and_update_in(data, keys, fun)",
  [is.term, is.cons, is.fun(1)],
  "Reads and changes the value at a path: `fun` answers `{got, new}` or `:pop`.",
  getAndUpdateIn,
);
def(
  "pop_in(data, keys)",
  [is.term, is.cons],
  "The value at a path of keys, and the data without it.",
  (data, keys) => (data === NIL ? callRemote("Access", "pop", NIL, keys.head) : popIn(data, keys)),
);
