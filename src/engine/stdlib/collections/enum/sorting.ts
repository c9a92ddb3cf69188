import { type Task, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Term, list, sortTerms } from "../../../term";
import { innerClause } from "../../support/refusals";
import { checkSize, tabulate } from "../building";
import { ASCENDING, DESCENDING, orderOf, sortByKey, sortWith } from "../sorting";
import { toArray, walkCalling, withItems } from "../walking";

const { def } = library("Enum");

const sorterCheck = is.optional(is.term, ASCENDING);

function* sortBySorter(enumerable: Term, sorter: Term): Task {
  const inOrder = orderOf(sorter);
  if (!inOrder) throw innerClause("Enum", "sort", 2);
  return list(yield* sortWith(yield* toArray(enumerable), inOrder));
}

def(
  "sort(enumerable, sorter \\\\ :asc)",
  [is.term, sorterCheck],
  "The items in order: `:asc`, `:desc`, by a function, or by a module's `compare/2`.",
  (enumerable, sorter) => {
    if (sorter === ASCENDING) return withItems(enumerable, (items) => list(sortTerms(items)));
    if (sorter === DESCENDING) return withItems(enumerable, (items) => list(sortTerms(items).reverse()));
    return sortBySorter(enumerable, sorter);
  },
);

def(
  "sort_by(enumerable, mapper, sorter \\\\ :asc)",
  [is.term, is.fun(1), sorterCheck],
  "The items in the order of the keys that `mapper` gives.",
  function* (enumerable, mapper, sorter) {
    const keys: Term[] = [];
    const items: Term[] = [];
    yield* walkCalling(enumerable, mapper, (key, item) => {
      keys.push(key);
      checkSize(items.push(item));
    });
    const indexes = keys.map((_, index) => index);
    const order = yield* sortByKey(indexes, (index) => keys[index as number], sorter);
    return tabulate(order.length, (place) => items[order[place] as number]);
  },
);
