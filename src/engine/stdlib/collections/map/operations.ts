// What `Map` shares with `MapSet`, `Access` and `:maps`.

import { type Task, badKey, call } from "../../../runtime";
import { PAUSED, type Result, type Term, TermMap, compareExactly, tuple } from "../../../term";
import { andThen } from "../../support/and-then";
import { matchUpdate } from "../../support/matching";

export function fetchOrRaise(map: TermMap, key: Term): Term {
  const value = map.get(key);
  if (value === undefined) throw badKey(key, map);
  return value;
}

/** Puts the value of a call that may pause. */
export const putResult = (map: TermMap, key: Term, result: Result): Result =>
  result === PAUSED ? andThen(result, (value) => map.put(key, value)) : map.put(key, result);

export const getAndUpdateMap = (map: TermMap, key: Term, current: Term, fun: Term): Result =>
  andThen(call(fun, current), (answer) => {
    const pair = matchUpdate(answer);
    return pair ? tuple(pair[0], map.put(key, pair[1])) : tuple(current, map.delete(key));
  });

export const withoutKeys = (map: TermMap, keys: readonly Term[]): TermMap =>
  keys.reduce<TermMap>((rest, key) => rest.delete(key), map);

export function onlyKeys(map: TermMap, keys: readonly Term[]): TermMap {
  const found: Term[] = [];
  const values: Term[] = [];
  for (const key of keys) {
    const value = map.get(key);
    if (value === undefined) continue;
    found.push(key);
    values.push(value);
  }
  return TermMap.of(found, values);
}

/** A map that is this many times smaller than the other is put into it, key by key. */
const MUCH_SMALLER = 8;

/** Under a shared key, `right` wins. */
export function mergeMaps(left: TermMap, right: TermMap): TermMap {
  if (right.size <= 2 || right.size * MUCH_SMALLER < left.size) {
    const values = right.values();
    return right.keys().reduce<TermMap>((map, key, index) => map.put(key, values[index]), left);
  }
  if (left.size * MUCH_SMALLER < right.size)
    return left.entries().reduce((map, [key, value]) => (map.has(key) ? map : map.put(key, value)), right);
  return interleaved(left, right);
}

function interleaved(left: TermMap, right: TermMap): TermMap {
  const [leftKeys, leftValues, rightKeys, rightValues] = [
    left.keys(),
    left.values(),
    right.keys(),
    right.values(),
  ];
  const keys: Term[] = [];
  const values: Term[] = [];
  for (let inLeft = 0, inRight = 0; inLeft < left.size || inRight < right.size;) {
    const order =
      inLeft === left.size
        ? 1
        : inRight === right.size
          ? -1
          : compareExactly(leftKeys[inLeft], rightKeys[inRight]);
    keys.push(order < 0 ? leftKeys[inLeft] : rightKeys[inRight]);
    values.push(order < 0 ? leftValues[inLeft] : rightValues[inRight++]);
    if (order <= 0) inLeft++;
  }
  // A struct goes on sharing its keys with the others of its kind.
  return keys.length === left.size ? left.withValues(values) : TermMap.ofSorted(keys, values);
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
