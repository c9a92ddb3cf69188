import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Term, Tuple, equals, isTruthy, list, reversed, tuple } from "../../../term";
import { matchPair } from "../../support/matching";
import { filterItems, isFalsy, partition, walkCalling } from "../walking";
import { keyOfPair, pairsIn } from "./pairs";

const { def } = library("Keyword");

const among =
  (keys: readonly Term[]) =>
  (pair: Tuple): boolean =>
    keys.some((key) => equals(key, keyOfPair(pair)));
const take = (keywords: Term, keys: Term[]): Term => list(pairsIn(keywords, "take", 2).filter(among(keys)));
const drop = (keywords: Term, keys: Term[]): Term =>
  list(pairsIn(keywords, "drop", 2).filter((pair) => !among(keys)(pair)));

def("take(keywords, keys)", [is.list, is.items], "The pairs that have one of these keys.", take);
def("drop(keywords, keys)", [is.list, is.items], "The pairs that have none of these keys.", drop);
def(
  "split(keywords, keys)",
  [is.list, is.items],
  "The pairs that have one of these keys, and the others.",
  (keywords, keys) => tuple(take(keywords, keys), drop(keywords, keys)),
);
def(
  "split_with(keywords, fun)",
  [is.items, is.fun(1)],
  "The pairs for which `fun` is truthy, and the others.",
  function* (keywords, fun) {
    // Elixir asks from the last pair to the first.
    return new Tuple((yield* partition(list(keywords.reverse()), fun)).map((pairs) => reversed(pairs)));
  },
);
def("filter(keywords, fun)", [is.list, is.fun(1)], "The pairs for which `fun` is truthy.", (keywords, fun) =>
  filterItems(keywords, fun, isTruthy),
);
def("reject(keywords, fun)", [is.list, is.fun(1)], "The pairs for which `fun` is falsy.", (keywords, fun) =>
  filterItems(keywords, fun, isFalsy),
);
def("map(keywords, fun)", [is.list, is.term], "", function* (keywords, fun) {
  const mapped: Term[] = [];
  yield* walkCalling(keywords, fun, (value, pair) => void mapped.push(tuple(matchPair(pair)[0], value)));
  return list(mapped);
});
