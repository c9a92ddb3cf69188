import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { Cons, type Term, list } from "../../../term";
import { innerClause } from "../../support/refusals";
import { checkSize, tabulate } from "../building";
import { ASCENDING, DESCENDING, orderOf, sortByKey, sortWith } from "../sorting";
import { sortTerms } from "../term-sort";
import { toArray, walkCalling } from "../walking";

const { def } = library("Enum");

const sorterCheck = is.optional(is.term, ASCENDING);

def(
  "sort(enumerable, sorter \\\\ :asc)",
  [is.term, sorterCheck],
  "The items in order: `:asc`, `:desc`, by a function, or by a module's `compare/2`.",
  function* (enumerable, sorter) {
    if (sorter === ASCENDING) return list(sortTerms(yield* toArray(enumerable)));
    if (sorter === DESCENDING) return list(sortTerms(yield* toArray(enumerable)).reverse());
    const inOrder = orderOf(sorter);
    if (!inOrder) throw innerClause("Enum", "sort", 2);
    return list(yield* sortWith(yield* toArray(enumerable), inOrder));
  },
);

def(
  "sort_by(enumerable, mapper, sorter \\\\ :asc)",
  [is.term, is.fun(1), sorterCheck],
  "The items in the order of the keys that `mapper` gives.",
  function* (enumerable, mapper, sorter) {
    const keyed: Term[] = [];
    yield* walkCalling(enumerable, mapper, (key, item) => checkSize(keyed.push(new Cons(key, item))));
    const sorted = yield* sortByKey(keyed, (entry) => (entry as Cons).head, sorter);
    return tabulate(sorted.length, (index) => (sorted[index] as Cons).tail);
  },
);
