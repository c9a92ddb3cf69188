import { type Task, add, breathe, call, caseClause, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { Cons, EMPTY, Fun, type List, NIL, type Result, type Term, Tuple, tuple } from "../../../term";
import { andThen } from "../../support/and-then";
import { matchPair } from "../../support/matching";
import { ListBuilder } from "../building";
import { HALT } from "../enumerable";
import { asList, itself, mapAsking, mapItems, walkAsking, walkThen } from "../walking";

const { def } = library("Enum");

def("to_list(enumerable)", [is.term], "The items as a list.", asList);

def("map(enumerable, fun)", [is.term, is.term], "A list of what `fun` gives for each item.", mapItems);

def(
  "map_every(enumerable, nth, fun)",
  [is.term, is.count, is.term],
  "Maps every `nth` item, from the first on, and keeps the others.",
  function* (enumerable, nth, fun) {
    const results = new ListBuilder();
    yield* walkAsking(
      enumerable,
      (item) => (results.size % nth === 0 ? call(fun, item) : itself(item)),
      (result) => results.push(result),
    );
    return results.finish();
  },
);

function* intersperse(enumerable: Term, separator: Term, ask: (item: Term) => Result): Task {
  const results = new ListBuilder();
  yield* walkAsking(enumerable, ask, (result) => {
    if (results.size > 0) results.push(separator);
    results.push(result);
  });
  return results.finish();
}

def(
  "intersperse(enumerable, separator)",
  [is.term, is.term],
  "The items with `separator` between each two.",
  (enumerable, separator) => intersperse(enumerable, separator, itself),
);
def(
  "map_intersperse(enumerable, separator, mapper)",
  [is.term, is.term, is.term],
  "Maps the items and puts `separator` between the results.",
  (enumerable, separator, fun) => intersperse(enumerable, separator, (item) => call(fun, item)),
);

export function* mapFold(enumerable: Term, initial: Term, fun: Term): Task<[List, Term]> {
  const results = new ListBuilder();
  let accumulator = initial;
  yield* walkAsking(
    enumerable,
    (item) => call(fun, item, accumulator),
    (answer) => {
      const pair = matchPair(answer);
      results.push(pair[0]);
      accumulator = pair[1];
    },
  );
  return [results.finish(), accumulator];
}

def(
  "map_reduce(enumerable, acc, fun)",
  [is.term, is.term, is.term],
  "Maps and folds at once: `fun` answers `{result, acc}`.",
  function* (enumerable, initial, fun) {
    return new Tuple(yield* mapFold(enumerable, initial, fun));
  },
);

/** Adds all the items of `enumerable`. */
export function pushAll(results: ListBuilder, enumerable: Term): Result {
  let rest = enumerable;
  for (; rest instanceof Cons; rest = rest.tail) results.push(rest.head);
  return rest === EMPTY ? breathe() : pushOthers(results, enumerable);
}

/** An improper list comes here only to be refused. */
const pushOthers = (results: ListBuilder, enumerable: Term): Result =>
  walkThen(
    enumerable,
    itself,
    (item) => results.push(item),
    () => NIL,
  );

def(
  "flat_map(enumerable, fun)",
  [is.term, is.term],
  "Maps each item to an enumerable, and joins them into one list.",
  (enumerable, fun) => {
    const results = new ListBuilder();
    const push = (part: Term): Result => pushAll(results, part);
    return walkThen(
      enumerable,
      (item) => andThen(call(fun, item), push),
      () => false,
      () => results.finish(),
    );
  },
);

def(
  "flat_map_reduce(enumerable, acc, fun)",
  [is.term, is.term, is.term],
  "Maps to enumerables and folds at once: `fun` answers `{items, acc}` or `{:halt, acc}`.",
  function* (enumerable, initial, fun) {
    const results = new ListBuilder();
    let accumulator = initial;
    const take = (answer: Term): Result => {
      const [part, next] = matchPair(answer, caseClause);
      accumulator = next;
      return part === HALT ? HALT : pushAll(results, part);
    };
    yield* walkAsking(
      enumerable,
      (item) => andThen(call(fun, item, accumulator), take),
      (outcome) => outcome === HALT,
    );
    return tuple(results.finish(), accumulator);
  },
);

function* scan(enumerable: Term, initial: Term | undefined, fun: Term): Task {
  const results = new ListBuilder();
  let accumulator = initial;
  yield* walkAsking(
    enumerable,
    (item) => (accumulator === undefined ? item : call(fun, item, accumulator)),
    (next) => results.push((accumulator = next)),
  );
  return results.finish();
}

def(
  "scan(enumerable, fun)",
  [is.term, is.term],
  "Each accumulator of a fold that starts with the first item.",
  (enumerable, fun) => scan(enumerable, undefined, fun),
);
def(
  "scan(enumerable, acc, fun)",
  [is.term, is.term, is.term],
  "Each accumulator of a fold that starts with `acc`.",
  scan,
);

def(
  "with_index(enumerable, fun_or_offset \\\\ 0)",
  [is.term, is.optional(is.either(is.integer, is.fun(2)), 0)],
  "Pairs each item with its index, or calls a function with both.",
  (enumerable, funOrOffset) => {
    let index = 0;
    return mapAsking(enumerable, (item) =>
      funOrOffset instanceof Fun
        ? call(funOrOffset, item, index++)
        : itself(tuple(item, add(funOrOffset, index++))),
    );
  },
);
