// A map as `{key, value}` tuples, and back.

import { plainBadArgument } from "../../../runtime";
import { Cons, EMPTY, type List, type Term, TermMap, Tuple } from "../../../term";
import { matchPair } from "../../support/matching";

export function pairList(map: TermMap): List {
  const keys = map.keys();
  const values = map.values();
  let pairs: List = EMPTY;
  for (let index = keys.length - 1; index >= 0; index--)
    pairs = new Cons(new Tuple([keys[index], values[index]]), pairs);
  return pairs;
}

/** As `:maps.from_list/1`. */
export function mapOfPairs(pairs: readonly Term[]): TermMap {
  const keys: Term[] = [];
  const values: Term[] = [];
  for (const item of pairs) {
    const pair = matchPair(item, plainBadArgument);
    keys.push(pair[0]);
    values.push(pair[1]);
  }
  return TermMap.of(keys, values);
}
