// A set of version 2 is a map from its items to `[]`. Version 1 is a hash table, whose layout we do not reproduce.

import { Raised, callRemote, library, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  type Term,
  TermMap,
  atom,
  bool,
  equals,
  keywordGet,
  list,
  tagged,
  unroll,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { listOf } from "../../support/checks";
import { mergeMaps, onlyKeys, withoutKeys } from "../map/operations";
import { membersFrom } from "../set";

const { def } = library("sets", "Erlang's sets, which are maps.");

const firstVersion = (): Raised => notAvailable("version 1 of :sets", "Leave out version: 1, or use MapSet.");

const secondVersion = is.optional(
  is.where(is.list, (options) => {
    if (keywordGet(options, "version") === 1) throw firstVersion();
    return true;
  }),
  EMPTY,
);

const set = is.check("", (term) => {
  if (tagged(term, atom("set"), 9)) throw firstVersion();
  return is.guardedMap.accept(term);
});

const sets = listOf(set);

const setOf = (items: Term): TermMap => membersFrom(unroll(items).items);
const common = (left: TermMap, right: TermMap): TermMap => onlyKeys(left, right.keys());

def("new(options \\\\ [])", [secondVersion], "An empty set.", () => TermMap.empty);
def("from_list(list, options \\\\ [])", [is.list, secondVersion], "A set of the items of a list.", setOf);
def("to_list(set)", [set], "The items.", (members) => list(members.keys()));
def("size(set)", [set], "The number of items.", (members) => members.size);
def("is_empty(set)", [set], "Whether the set has no items.", (members) => bool(members.size === 0));
def("is_set(term)", [is.term], "Whether the term has a set's shape.", (term) =>
  bool(set.accept(term) !== undefined),
);
def("is_element(item, set)", [is.term, set], "Whether the item is in the set.", (item, members) =>
  bool(members.has(item)),
);
def("add_element(item, set)", [is.term, set], "The set with the item in it.", (item, members) =>
  members.put(item, EMPTY),
);
def("del_element(item, set)", [is.term, set], "The set without the item.", (item, members) =>
  members.delete(item),
);
def("union(set1, set2)", [set, set], "The items that are in either set.", mergeMaps);
def("union(sets)", [sets], "The items that are in any of the sets.", (all) =>
  all.reduce(mergeMaps, TermMap.empty),
);
def("intersection(set1, set2)", [set, set], "The items that are in both sets.", common);
def(
  "intersection(sets)",
  [is.where(sets, (all) => all.length > 0)],
  "The items that are in all of the sets.",
  (all) => all.reduce(common),
);
def(
  "subtract(set1, set2)",
  [set, set],
  "The items of the first set that are not in the second.",
  (left, right) => withoutKeys(left, right.keys()),
);
def(
  "is_subset(set1, set2)",
  [set, set],
  "Whether every item of the first set is in the second.",
  (left, right) => bool(common(left, right).size === left.size),
);
def("is_disjoint(set1, set2)", [set, set], "Whether the sets share no item.", (left, right) =>
  bool(common(left, right).size === 0),
);
def("is_equal(set1, set2)", [set, set], "Whether both have the same items.", (left, right) =>
  bool(equals(left, right)),
);
def("fold(fun, acc, set)", [is.fun(2), is.term, set], "Folds over the items.", (fun, accumulator, members) =>
  callRemote("lists", "foldl", fun, accumulator, list(members.keys())),
);

for (const name of ["filter", "map", "filtermap"])
  def(`${name}(fun, set)`, [is.fun(1), set], `A set of what \`:lists.${name}/2\` gives.`, (fun, members) =>
    andThen(callRemote("lists", name, fun, list(members.keys())), setOf),
  );
