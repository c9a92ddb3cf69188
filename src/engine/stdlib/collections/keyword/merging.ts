import { show } from "../../../print";
import { argumentError, call, library, nativeFun } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { Atom, EMPTY, type Term, Tuple, keywordEntries, list, tuple } from "../../../term";
import { keywordValue, pairsIn } from "./pairs";

const { def } = library("Keyword");

function entriesOf(keywords: Term, position: "first" | "second"): [Atom, Term][] {
  const entries = keywordEntries(keywords);
  if (!entries)
    throw argumentError(`expected a keyword list as the ${position} argument, got: ${show(keywords)}`);
  return entries;
}

const pairList = (entries: readonly (readonly Term[])[], tail: Term = EMPTY): Term =>
  list(
    entries.map((entry) => new Tuple(entry)),
    tail,
  );

def(
  "merge(keywords1, keywords2)",
  [is.list, is.list],
  "The pairs of the first whose key the second lacks, then those of the second.",
  (left, right) => {
    if (left === EMPTY || right === EMPTY) return left === EMPTY ? right : left;
    const overridden = new Set(entriesOf(right, "second").map(([key]) => key));
    return pairList(
      entriesOf(left, "first").filter(([key]) => !overridden.has(key)),
      right,
    );
  },
);

def(
  "merge(keywords1, keywords2, fun)",
  [is.list, is.list, is.fun(3)],
  "Merges; `fun.(key, value1, value2)` settles a shared key.",
  function* (left, right, fun) {
    const unmatched = entriesOf(left, "first");
    const additions: [Atom, Term][] = [];
    for (const [key, value] of entriesOf(right, "second")) {
      const index = unmatched.findIndex((entry) => entry[0] === key);
      additions.push([
        key,
        index < 0 ? value : yield call(fun, key, unmatched.splice(index, 1)[0][1], value),
      ]);
    }
    const overridden = new Set(additions.map(([key]) => key));
    return pairList([...unmatched.filter(([key]) => !overridden.has(key)), ...additions]);
  },
);

def(
  "intersect(keyword1, keyword2, fun \\\\ fn _key, _v1, v2 -> v2 end)",
  [
    is.list,
    is.term,
    is.optional(
      is.term,
      nativeFun(3, (_key, _left, right) => right),
    ),
  ],
  "The keys that both have, in the first one's order, with values from `fun`.",
  function* (left, right, fun) {
    const shared: Term[] = [];
    for (const {
      items: [key, value],
    } of pairsIn(left, "intersect", 3)) {
      const other = keywordValue(right, key);
      if (other !== undefined) shared.push(tuple(key, yield call(fun, key, value, other)));
    }
    return list(shared);
  },
);
