import { Printed, algebra, toPrinted, withOption } from "../../print";
import { type Task, call, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, type Result, type Term, TermMap, Tuple, atom, bool, equals, list, unroll } from "../../term";
import { definspect } from "../inspect/definspect";
import { innerClause } from "../support/refusals";
import { checkSize } from "./building";
import { intersectMaps, mergeMaps, withoutKeys } from "./map/operations";
import { isSet, makeSet, membersOf, membersFrom } from "./set";
import { itself, partition, walkThen } from "./walking";

const { def, defstruct } = library("MapSet", "Functions on sets, which hold each value once.");

defstruct({ map: TermMap.empty });

const setOf = (items: readonly Term[]): TermMap => makeSet(membersFrom(items));
const outside = (members: TermMap, others: TermMap): Term[] =>
  members.keys().filter((item) => !others.has(item));

/** Items are sorted into the set this many at a time, so that repeats do not pile up. */
const BATCH = 100_000;

function gather(enumerable: Term, ask: (item: Term) => Result): Result {
  let members = TermMap.empty;
  let batch: Term[] = [];
  const all = (): TermMap =>
    members === TermMap.empty ? membersFrom(batch) : mergeMaps(members, membersFrom(batch));
  const add = (item: Term): void => {
    if (batch.push(item) < BATCH) return;
    [members, batch] = [all(), []];
    checkSize(members.size);
  };
  return walkThen(enumerable, ask, add, () => makeSet(all()));
}

def("new()", [], "An empty set.", () => setOf([]));
def("new(enumerable)", [is.term], "A set of the items of an enumerable.", (enumerable) =>
  membersOf(enumerable) ? enumerable : gather(enumerable, itself),
);
def(
  "new(enumerable, transform)",
  [is.term, is.fun(1)],
  "A set of what `transform` gives for each item.",
  (enumerable, transform) => gather(enumerable, (item) => call(transform, item)),
);

def("size(map_set)", [isSet], "The number of values.", (members) => members.size);
def("to_list(map_set)", [isSet], "The values as a list.", (members) => list(members.keys()));
def("member?(map_set, value)", [isSet, is.term], "Whether the value is in the set.", (members, item) =>
  bool(members.has(item)),
);
def("put(map_set, value)", [isSet, is.term], "The set with the value in it.", (members, item) =>
  makeSet(members.put(item, EMPTY)),
);
def("delete(map_set, value)", [isSet, is.term], "The set without the value.", (members, item) =>
  makeSet(members.delete(item)),
);

def("union(map_set1, map_set2)", [isSet, isSet], "The values that are in either set.", (left, right) =>
  makeSet(mergeMaps(left, right)),
);
def("intersection(map_set1, map_set2)", [isSet, isSet], "The values that are in both sets.", (left, right) =>
  makeSet(intersectMaps(left, right)),
);
def(
  "difference(map_set1, map_set2)",
  [isSet, isSet],
  "The values of the first set that are not in the second.",
  (left, right) =>
    right.size < left.size ? makeSet(withoutKeys(left, right.keys())) : setOf(outside(left, right)),
);
def(
  "symmetric_difference(map_set1, map_set2)",
  [isSet, isSet],
  "The values that are in just one of the sets.",
  (left, right) => setOf([...outside(left, right), ...outside(right, left)]),
);

def("equal?(map_set1, map_set2)", [isSet, isSet], "Whether both sets have the same values.", (left, right) =>
  bool(equals(left, right)),
);
def(
  "subset?(map_set1, map_set2)",
  [isSet, isSet],
  "Whether every value of the first set is in the second.",
  (left, right) => bool(left.size <= right.size && outside(left, right).length === 0),
);
def("disjoint?(map_set1, map_set2)", [isSet, isSet], "Whether the sets share no value.", (left, right) =>
  bool(intersectMaps(left, right).size === 0),
);

function* splitSet(members: TermMap, fun: Term): Task<Term[]> {
  return (yield* partition(list(members.keys()), fun)).map((items) => setOf(unroll(items).items));
}

def(
  "split_with(map_set, fun)",
  [isSet, is.fun(1)],
  "A set of the values for which `fun` is truthy, and one of the others.",
  function* (members, fun) {
    return new Tuple(yield* splitSet(members, fun));
  },
);
def(
  "filter(map_set, fun)",
  [isSet, is.fun()],
  "The set with only the values for which `fun` is truthy.",
  function* (members, fun) {
    return (yield* splitSet(members, fun))[0];
  },
);
def(
  "reject(map_set, fun)",
  [isSet, is.fun()],
  "The set without the values for which `fun` is truthy.",
  function* (members, fun) {
    return (yield* splitSet(members, fun))[1];
  },
);

definspect("MapSet", function* (set, options) {
  const members = membersOf(set);
  if (!members) throw innerClause("MapSet", "to_list", 1);
  const items = yield* toPrinted(list(members.keys()), withOption(options, "charlists", atom("as_lists")));
  return new Printed(
    algebra.concat("MapSet.new(", items.doc, ")"),
    withOption(items.options, "charlists", options.charlists),
  );
});
