import { callRemote, erlangError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { NIL, type Term, bool, list, sortTerms, tupleItems, unroll } from "../../../term";
import { andThen } from "../../support/and-then";
import { listOf } from "../../support/checks";
import {
  type Tree,
  declareTreeFunctions,
  entriesUnder,
  find,
  inserted,
  tree as set,
  treeOf,
  treeOfGiven,
  treeTerm,
  without,
} from "./balanced-tree";
import { withoutTies } from "./conventions";

const declared = library(
  "gb_sets",
  "Erlang's ordered sets, often used as priority queues. Items compare with `==`.",
);
const { def } = declared;

declareTreeFunctions(declared, ([item]) => item);

const itemsOf = ({ root }: Tree): Term[] => entriesUnder(root).map(([item]) => item);
const fromSorted = (items: readonly Term[]): Term => treeOf(items.map((item) => [item]));
const fromItems = (items: Term[]): Term => fromSorted(withoutTies(sortTerms(items)));
const has = ({ root }: Tree, item: Term): boolean => find(item, root) !== undefined;
const added = (item: Term, given: Tree): Term =>
  has(given, item) ? treeTerm(given) : inserted([item], given);
const isSubset = (left: Tree, right: Tree): boolean => itemsOf(left).every((item) => has(right, item));

/** Walks only the smaller set, so that adding a few items to a large one is cheap. */
function union(left: Tree, right: Tree): Tree {
  if (left.size > right.size) return union(right, left);
  return itemsOf(left).reduce<Tree>((all, item) => set.accept(added(item, all))!, right);
}

function intersection(left: Tree, right: Tree): Tree {
  if (left.size > right.size) return intersection(right, left);
  return set.accept(fromSorted(itemsOf(left).filter((item) => has(right, item))))!;
}

def("new()", [], "An empty set.", () => fromSorted([]));
def("singleton(item)", [is.term], "A set of one item.", (item) => fromSorted([item]));
def("from_list(list)", [is.items], "A set of the items of a list.", fromItems);
def("from_ordset(list)", [is.items], "A set of the items of a sorted list without duplicates.", (items) =>
  treeOfGiven(
    items.map((item) => [item]),
    "ordset",
  ),
);
def("to_list(set)", [set], "The items in order.", (given) => list(itemsOf(given)));
def("is_set(term)", [is.term], "Whether the term has a set's shape.", (term) => {
  const given = set.accept(term);
  if (!given) return bool(false);
  return bool(given.root === NIL ? given.size === 0 : given.size >= 0 && !!tupleItems(given.root, 3));
});
def("insert(item, set)", [is.term, set], "Adds an item that must not be there.", (item, given) => {
  if (has(given, item)) throw erlangError("key_exists", item);
  return inserted([item], given);
});
def("del_element(item, set)", [is.term, set], "The set without the item.", without);

for (const name of ["add", "add_element"])
  def(`${name}(item, set)`, [is.term, set], "The set with the item in it.", added);
for (const name of ["is_member", "is_element"])
  def(`${name}(item, set)`, [is.term, set], "Whether the item is in the set.", (item, given) =>
    bool(has(given, item)),
  );
for (const name of ["difference", "subtract"])
  def(
    `${name}(set1, set2)`,
    [set, set],
    "The items of the first set that are not in the second.",
    (left, right) => fromSorted(itemsOf(left).filter((item) => !has(right, item))),
  );

def("union(set1, set2)", [set, set], "The items that are in either set.", (left, right) =>
  treeTerm(union(left, right)),
);
def("union(sets)", [listOf(set)], "The items that are in any of the sets.", (sets) =>
  treeTerm(sets.reduce(union, { size: 0, root: NIL })),
);
def("intersection(set1, set2)", [set, set], "The items that are in both sets.", (left, right) =>
  treeTerm(intersection(left, right)),
);
def(
  "intersection(sets)",
  [is.where(listOf(set), (sets) => sets.length > 0)],
  "The items that are in all of the sets.",
  (sets) => treeTerm(sets.reduce(intersection)),
);
def(
  "is_subset(set1, set2)",
  [set, set],
  "Whether every item of the first set is in the second.",
  (left, right) => bool(isSubset(left, right)),
);
def("is_disjoint(set1, set2)", [set, set], "Whether the sets share no item.", (left, right) =>
  bool(intersection(left, right).size === 0),
);
def("is_equal(set1, set2)", [set, set], "Whether both have the same items.", (left, right) =>
  bool(left.size === right.size && isSubset(left, right)),
);
def(
  "fold(fun, acc, set)",
  [is.fun(2), is.term, set],
  "Folds over the items in order.",
  (fun, initial, given) => callRemote("lists", "foldl", fun, initial, list(itemsOf(given))),
);

for (const name of ["filter", "map", "filtermap"])
  def(`${name}(fun, set)`, [is.fun(1), set], `A set of what \`:lists.${name}/2\` gives.`, (fun, given) =>
    andThen(callRemote("lists", name, fun, list(itemsOf(given))), (results) =>
      fromItems(unroll(results).items),
    ),
  );
