import { callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, type Term, bool, compare, list, listItems, sortTerms, unroll } from "../../../term";
import { andThen } from "../../support/and-then";
import { listLength } from "../building";
import { listOfLists, placeAmong, withoutTies } from "./conventions";

const { def } = library("ordsets", "Erlang's sets as sorted lists. Items compare with `==`.");

const has = (items: readonly Term[], wanted: Term): boolean => placeAmong(items, wanted)[1];
const sorted = (items: Term[]): Term => list(withoutTies(sortTerms(items)));
const shared = (left: Term[], right: Term[]): Term[] => left.filter((item) => has(right, item));
const sets = is.where(listOfLists, (lists) => lists.length > 0);

def("new()", [], "An empty set.", () => EMPTY);
def("from_list(list)", [is.items], "A set of the items of a list.", sorted);
def("to_list(set)", [is.term], "The items in order.", (items) => items);
def("size(set)", [is.term], "The number of items.", listLength);
def("is_empty(set)", [is.term], "Whether the set has no items.", (items) => bool(items === EMPTY));
def("is_set(term)", [is.term], "Whether the term is such a set.", (term) =>
  bool(
    listItems(term)?.every((item, index, items) => index === 0 || compare(items[index - 1], item) < 0) ??
      false,
  ),
);
def("is_element(item, set)", [is.term, is.items], "Whether the item is in the set.", (item, items) =>
  bool(has(items, item)),
);
def("add_element(item, set)", [is.term, is.items], "The set with the item in it.", (item, items) => {
  const [index, found] = placeAmong(items, item);
  return list(found ? items : items.toSpliced(index, 0, item));
});
def("del_element(item, set)", [is.term, is.items], "The set without the item.", (unwanted, items) =>
  list(items.filter((item) => compare(item, unwanted) !== 0)),
);
def("union(set1, set2)", [is.items, is.items], "The items that are in either set.", (left, right) =>
  sorted([...left, ...right]),
);
def("union(sets)", [listOfLists], "The items that are in any of the sets.", (lists) => sorted(lists.flat()));
def("intersection(set1, set2)", [is.items, is.items], "The items that are in both sets.", (left, right) =>
  list(shared(left, right)),
);
def("intersection(sets)", [sets], "The items that are in all of the sets.", (lists) =>
  list(lists.reduce(shared)),
);
def(
  "subtract(set1, set2)",
  [is.items, is.items],
  "The items of the first set that are not in the second.",
  (left, right) => list(left.filter((item) => !has(right, item))),
);
def(
  "is_subset(set1, set2)",
  [is.items, is.items],
  "Whether every item of the first set is in the second.",
  (left, right) => bool(shared(left, right).length === left.length),
);
def("is_disjoint(set1, set2)", [is.items, is.items], "Whether the sets share no item.", (left, right) =>
  bool(shared(left, right).length === 0),
);
def("is_equal(set1, set2)", [is.list, is.list], "Whether both have the same items.", (left, right) =>
  bool(compare(left, right) === 0),
);
def("fold(fun, acc, set)", [is.term, is.term, is.term], "Folds over the items in order.", (...args) =>
  callRemote("lists", "foldl", ...args),
);
def("filter(predicate, set)", [is.term, is.term], "The items for which the predicate is `true`.", (...args) =>
  callRemote("lists", "filter", ...args),
);

for (const name of ["map", "filtermap"])
  def(`${name}(fun, set)`, [is.term, is.term], `A set of what \`:lists.${name}/2\` gives.`, (fun, items) =>
    andThen(callRemote("lists", name, fun, items), (results) => sorted(unroll(results).items)),
  );
