import { type Task, call, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { NIL, type Term, Tuple, atom, list, tagged, tupleItems } from "../../../term";
import { innerClause } from "../../support/refusals";
import { ListBuilder } from "../building";
import { rowTuple } from "../enum/combining";

const { def } = library("lists");

const [FAIL, TRIM, PAD] = ["fail", "trim", "pad"].map(atom);

/** `how` says what to do about lists of unequal lengths. */
function rowsOf(name: string, arity: number, lists: Term[][], how: Term): Term[][] {
  const lengths = lists.map((items) => items.length);
  const padding = tupleItems(tagged(how, PAD, 2)?.[0] ?? NIL, lists.length);
  if (!padding && how !== TRIM && (how !== FAIL || new Set(lengths).size > 1))
    throw innerClause("lists", name, arity);
  const length = padding ? Math.max(...lengths) : Math.min(...lengths);
  return Array.from({ length }, (_, index) => lists.map((items, column) => items[index] ?? padding![column]));
}

function* combineRows(fun: Term, rows: Term[][]): Task {
  const results = new ListBuilder();
  for (const row of rows) results.push(yield call(fun, ...row));
  return results.finish();
}

const unequal = is.optional(is.term, FAIL);

def(
  "zip(list1, list2, how \\\\ :fail)",
  [is.items, is.items, unequal],
  "Pairs of the items at each position.",
  (a, b, how) => list(rowsOf("zip", 3, [a, b], how).map(rowTuple)),
);
def(
  "zip3(list1, list2, list3, how \\\\ :fail)",
  [is.items, is.items, is.items, unequal],
  "Triples of the items at each position.",
  (a, b, c, how) => list(rowsOf("zip3", 4, [a, b, c], how).map(rowTuple)),
);
def(
  "zipwith(fun, list1, list2, how \\\\ :fail)",
  [is.term, is.items, is.items, unequal],
  "Calls `fun` with the two items at each position.",
  (fun, a, b, how) => combineRows(fun, rowsOf("zipwith", 4, [a, b], how)),
);
def(
  "zipwith3(fun, list1, list2, list3, how \\\\ :fail)",
  [is.term, is.items, is.items, is.items, unequal],
  "Calls `fun` with the three items at each position.",
  (fun, a, b, c, how) => combineRows(fun, rowsOf("zipwith3", 5, [a, b, c], how)),
);

for (const [name, width] of [
  ["unzip", 2],
  ["unzip3", 3],
] as const)
  def(
    `${name}(list)`,
    [is.items],
    `A tuple of ${width} lists, from a list of tuples of that size.`,
    (items) => {
      const rows = items.map((item) => tupleItems(item, width));
      if (rows.includes(undefined)) throw innerClause("lists", name, 1);
      return new Tuple(Array.from({ length: width }, (_, column) => list(rows.map((row) => row![column]))));
    },
  );
