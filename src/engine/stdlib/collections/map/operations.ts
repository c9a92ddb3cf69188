// What `Map` shares with `MapSet`, `Access` and `:maps`.

import { type Task, badKey, call } from "../../../runtime";
import { PAUSED, type Result, type Term, TermMap } from "../../../term";
import { andThen } from "../../support/and-then";

export function fetchOrRaise(map: TermMap, key: Term): Term {
  const value = map.get(key);
  if (value === undefined) throw badKey(key, map);
  return value;
}

/** Puts the value of a call that may pause. */
export const putResult = (map: TermMap, key: Term, result: Result): Result =>
  result === PAUSED ? andThen(result, (value) => map.put(key, value)) : map.put(key, result);

export const withoutKeys = (map: TermMap, keys: readonly Term[]): TermMap =>
  keys.reduce<TermMap>((rest, key) => rest.delete(key), map);

export const onlyKeys = (map: TermMap, keys: readonly Term[]): TermMap =>
  TermMap.from(keys.filter((key) => map.has(key)).map((key) => [key, map.get(key)!]));

export function mergeMaps(left: TermMap, right: TermMap): TermMap {
  if (right.size <= left.size)
    return right.entries().reduce((map, [key, value]) => map.put(key, value), left);
  return left.entries().reduce((map, [key, value]) => (map.has(key) ? map : map.put(key, value)), right);
}

const sharedKeys = (left: TermMap, right: TermMap): Term[] =>
  left.size <= right.size ? left.keys().filter((key) => right.has(key)) : sharedKeys(right, left);

/** Puts what `fun` makes of each shared key and its two values into `base`. */
export function* resolveShared(base: TermMap, left: TermMap, right: TermMap, fun: Term): Task {
  let result = base;
  for (const key of sharedKeys(left, right))
    result = result.put(key, yield call(fun, key, left.get(key)!, right.get(key)!));
  return result;
}

export const intersectMaps = (left: TermMap, right: TermMap): TermMap =>
  onlyKeys(right, sharedKeys(left, right));
