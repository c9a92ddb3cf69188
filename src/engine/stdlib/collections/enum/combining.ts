import {
  type Task,
  type Raised,
  erlangError,
  badArgument,
  call,
  formerly,
  library,
  nativeFun,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  NIL,
  PAUSED,
  type Result,
  type Term,
  TermMap,
  Tuple,
  isList,
  list,
  listItems,
  tuple,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { matchPair } from "../../support/matching";
import { innerClause } from "../../support/refusals";
import { ListBuilder, checkSize } from "../building";
import { collect, notAPair } from "../collecting";
import { openZipCursor, produceZipped } from "../cursors";
import { goOnWith, isPlainMap } from "../enumerable";
import { mergeMaps } from "../map/operations";
import { mapOfPairs } from "../map/pairs";
import { mapItems, toArray, toList, walkCalling, walkThen } from "../walking";
import { pushAll } from "./mapping";

const { def } = library("Enum");

def("concat(enumerables)", [is.term], "The items of all the enumerables, in one list.", (enumerables) => {
  const results = new ListBuilder();
  return walkThen(
    enumerables,
    (part) => pushAll(results, part),
    () => false,
    () => results.finish(),
  );
});

def(
  "concat(left, right)",
  [is.term, is.term],
  "The items of `left`, then those of `right`.",
  function* (left, right) {
    const results = new ListBuilder();
    yield pushAll(results, left);
    if (isList(left) && isList(right)) return results.finish(right);
    yield pushAll(results, right);
    return results.finish();
  },
);

/** The pairs of a whole list, put into a map. */
function putAll(pairs: Term, map: TermMap): TermMap {
  const items = listItems(pairs);
  if (!items) throw badArgument(1, "not a proper list");
  return map.size === 0 ? mapOfPairs(items) : mergeMaps(map, mapOfPairs(items));
}

function* into(enumerable: Term, collectable: Term): Task {
  if (collectable === EMPTY) return yield* toList(enumerable);
  const isDirect = isPlainMap(collectable) && (isList(enumerable) || isPlainMap(enumerable));
  return isDirect ? putAll(yield* toList(enumerable), collectable) : yield* collect(enumerable, collectable);
}

const noPair = (item: Term): Raised => formerly(erlangError("badmatch", item), notAPair(item));

function* intoWith(enumerable: Term, collectable: Term, transform: Term): Task {
  if (collectable === EMPTY) return yield mapItems(enumerable, transform);
  if (!isPlainMap(collectable)) return yield* collect(enumerable, collectable, transform);
  if (collectable.size === 0) return putAll(yield mapItems(enumerable, transform), collectable);
  let filled = collectable;
  yield* walkCalling(enumerable, transform, (pair) => {
    const [key, value] = matchPair(pair, isList(enumerable) || isPlainMap(enumerable) ? undefined : noPair);
    checkSize((filled = filled.put(key, value)).size);
  });
  return filled;
}

def(
  "into(enumerable, collectable)",
  [is.term, is.term],
  "Puts the items into a collectable, such as a map, a set or a string.",
  into,
);
def(
  "into(enumerable, collectable, transform)",
  [is.term, is.term, is.term],
  "Puts what `transform` gives for each item into a collectable.",
  intoWith,
);

/** Takes the head off each list, if all have one. */
function nextRow(rests: Term[]): Term[] | undefined {
  for (const rest of rests) if (!(rest instanceof Cons)) return undefined;
  const row = new Array<Term>(rests.length);
  for (let index = 0; index < row.length; index++)
    ({ head: row[index], tail: rests[index] } = rests[index] as Cons);
  return row;
}

/** Calls `ask` with each row of items, until one of the enumerables ends. */
function* walkRows(
  enumerables: readonly Term[],
  ask: (row: Term[]) => Result,
  use: (answer: Term) => void,
): Task<void> {
  if (enumerables.length > 0 && enumerables.every(isList)) {
    const rests: Term[] = enumerables.slice();
    for (let row; (row = nextRow(rests));) {
      const answer = ask(row);
      use(answer === PAUSED ? yield answer : answer);
    }
    if (!rests.includes(EMPTY)) throw innerClause("Enum", "zip", 2);
    return;
  }
  const reducer = nativeFun(2, (answer) => {
    use(answer);
    return goOnWith(NIL);
  });
  yield* produceZipped(enumerables.map(openZipCursor), ask, goOnWith(NIL), reducer);
}

export function* zipRows(enumerables: readonly Term[], combine: (row: Term[]) => Result): Task {
  const results = new ListBuilder();
  yield* walkRows(enumerables, combine, (result) => results.push(result));
  return results.finish();
}

function* foldRows(
  enumerables: readonly Term[],
  initial: Term,
  reduce: (row: Term[], accumulator: Term) => Result,
): Task {
  let accumulator = initial;
  yield* walkRows(
    enumerables,
    (row) => reduce(row, accumulator),
    (next) => (accumulator = next),
  );
  return accumulator;
}

export const rowTuple = (row: Term[]): Term => new Tuple(row);

/** `zipRows` for two lists, which needs no rows. */
function zipLists(left: Term, right: Term, fun?: Term, results = new ListBuilder()): Result {
  for (; left instanceof Cons && right instanceof Cons; left = left.tail, right = right.tail) {
    const result = fun === undefined ? new Tuple([left.head, right.head]) : call(fun, left.head, right.head);
    if (result === PAUSED) return zipLater(left.tail, right.tail, fun, results);
    results.push(result);
  }
  if (left !== EMPTY && right !== EMPTY) throw innerClause("Enum", "zip", 2);
  return results.finish();
}

const zipLater = (left: Term, right: Term, fun: Term | undefined, results: ListBuilder): Result =>
  andThen(PAUSED, (result) => {
    results.push(result);
    return zipLists(left, right, fun, results);
  });

def(
  "zip(enumerables)",
  [is.term],
  "Tuples of the enumerables' first items, second items and so on.",
  function* (enumerables) {
    return yield* zipRows(yield* toArray(enumerables), rowTuple);
  },
);
def(
  "zip(enumerable1, enumerable2)",
  [is.term, is.term],
  "Pairs of items at the same index, as far as the shorter one goes.",
  (left, right) => (isList(left) && isList(right) ? zipLists(left, right) : zipRows([left, right], rowTuple)),
);

def(
  "zip_with(enumerables, zip_fun)",
  [is.term, is.term],
  "Calls `zip_fun` with a list of the items at each index.",
  function* (enumerables, fun) {
    return yield* zipRows(yield* toArray(enumerables), (row) => call(fun, list(row)));
  },
);
def(
  "zip_with(enumerable1, enumerable2, zip_fun)",
  [is.term, is.term, is.fun(2)],
  "Calls `zip_fun` with the two items at each index.",
  (left, right, fun) =>
    isList(left) && isList(right)
      ? zipLists(left, right, fun)
      : zipRows([left, right], (row) => call(fun, row[0], row[1])),
);

def(
  "zip_reduce(enumerables, acc, reducer)",
  [is.term, is.term, is.fun(2)],
  "Folds over lists of the items at each index.",
  function* (enumerables, initial, fun) {
    return yield* foldRows(yield* toArray(enumerables), initial, (row, accumulator) =>
      call(fun, list(row), accumulator),
    );
  },
);
def(
  "zip_reduce(left, right, acc, reducer)",
  [is.term, is.term, is.term, is.fun(3)],
  "Folds over the two items at each index.",
  (left, right, initial, fun) =>
    foldRows([left, right], initial, (row, accumulator) => call(fun, row[0], row[1], accumulator)),
);

def("unzip(list)", [is.term], "Two lists from an enumerable of pairs.", function* (enumerable) {
  const pairs = (yield* toArray(enumerable)).map((item) =>
    matchPair(item, () => innerClause("Enum", "unzip", 1)),
  );
  return tuple(list(pairs.map((pair) => pair[0])), list(pairs.map((pair) => pair[1])));
});
