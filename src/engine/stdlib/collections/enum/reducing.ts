import { openFolds } from "../../../expand";
import {
  Raised,
  type Task,
  add,
  argumentError,
  call,
  checkBinarySize,
  dispatch,
  formerly,
  library,
  multiply,
  plainFun,
  quotient,
  raised,
  run,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  Cons,
  EMPTY,
  type Integer,
  NIL,
  OK,
  PAUSED,
  type Result,
  type Term,
  binary,
  countPrimitive,
  isBinary,
  isInteger,
  isList,
  isTruthy,
  rawBinary,
  tagged,
} from "../../../term";
import { toBinary } from "../../binaries/chardata";
import { andThen } from "../../support/and-then";
import { IDENTITY } from "../../support/closures";
import { innerClause } from "../../support/refusals";
import { checkSize, listLength } from "../building";
import { ENUMERABLE, accumulatorOf, goOnWith, isPlainMap, reduceWith, storedSize } from "../enumerable";
import { stepsOf } from "../range";
import { Groups, TermTable } from "../term-table";
import { callEachThen, foldItems, itself, toArray, walk, walkAsking, walkThen } from "../walking";

const { def } = library("Enum");

export const emptyError = (): Raised => raised("Enum.EmptyError");

export function fold(enumerable: Term, initial: Term, fun: Term): Result {
  if (!isList(enumerable) && !isPlainMap(enumerable) && !stepsOf(enumerable)) {
    // An implementation of `Enumerable` gets to see the real accumulator.
    openFolds.count++;
    const reducer = plainFun(2, (item, sofar) => andThen(call(fun, item, sofar), goOnWith));
    return andThen(reduceWith(enumerable, goOnWith(initial), reducer), accumulatorOf);
  }
  return foldItems(enumerable, initial, fun);
}

def(
  "reduce(enumerable, acc, fun)",
  [is.term, is.term, is.term],
  "Folds the items into `acc`, calling `fun.(item, acc)` for each.",
  fold,
);

def(
  "reduce(enumerable, fun)",
  [is.term, is.term],
  "Folds the items, with the first one as the accumulator.",
  (enumerable, fun) => {
    if (enumerable instanceof Cons) return fold(enumerable.tail, enumerable.head, fun);
    let accumulator: Term | undefined;
    return walkThen(
      enumerable,
      (item) => (accumulator === undefined ? item : call(fun, item, accumulator)),
      (next) => void (accumulator = next),
      () => {
        if (accumulator === undefined) throw emptyError();
        return accumulator;
      },
    );
  },
);

def(
  "reduce_while(enumerable, acc, fun)",
  [is.term, is.term, is.term],
  "Folds while `fun` answers `{:cont, acc}`, and stops at `{:halt, acc}`.",
  (enumerable, initial, fun) => andThen(reduceWith(enumerable, goOnWith(initial), fun), accumulatorOf),
);

def(
  "each(enumerable, fun)",
  [is.term, is.term],
  "Calls `fun` with each item for its effect, and returns `:ok`.",
  (enumerable, fun) =>
    callEachThen(
      enumerable,
      fun,
      () => false,
      () => OK,
    ),
);

function total(
  enumerable: Term,
  ask: (item: Term) => Result,
  unit: Term,
  operator: (left: Term, right: Term) => Term,
): Result {
  let result = unit;
  return walkThen(
    enumerable,
    ask,
    (value) => void (result = operator(result, value)),
    () => result,
  );
}

/** `undefined` for anything but a proper list. */
function sumOfList(items: Term): Term | undefined {
  let sum: Term = 0;
  for (; items instanceof Cons; items = items.tail) sum = add(sum, items.head);
  return items === EMPTY ? sum : undefined;
}

def("sum(enumerable)", [is.term], "The sum of the items.", (enumerable) => {
  const steps = stepsOf(enumerable);
  if (!steps) return sumOfList(enumerable) ?? total(enumerable, itself, 0, add);
  return quotient(multiply(steps.size, add(steps.first, steps.final)), 2);
});

def(
  "sum_by(enumerable, mapper)",
  [is.term, is.fun(1)],
  "The sum of what `mapper` gives for each item.",
  (enumerable, fun) => total(enumerable, (item) => call(fun, item), 0, add),
);

def("product(enumerable)", [is.term], "The product of the items.", (enumerable) =>
  total(enumerable, itself, 1, multiply),
);

def(
  "product_by(enumerable, mapper)",
  [is.term, is.fun(1)],
  "The product of what `mapper` gives for each item.",
  (enumerable, fun) => total(enumerable, (item) => call(fun, item), 1, multiply),
);

function* countUpTo(enumerable: Term, limit: number): Task<Integer> {
  const size = isList(enumerable) ? NIL : yield dispatch(ENUMERABLE, "count", enumerable);
  const known = tagged(size, OK, 2)?.[0] as Integer | undefined;
  if (known !== undefined) return known < limit ? known : limit;
  let count = 0;
  yield* walk(enumerable, () => ++count >= limit);
  return count;
}

function countPassing(enumerable: Term, fun: Term, limit = Infinity): Result {
  let count = 0;
  return callEachThen(
    enumerable,
    fun,
    (answer) => isTruthy(answer) && ++count >= limit,
    () => count,
  );
}

const limitOf = (arity: number): is.Check<number> =>
  is.where(is.index, (limit) => {
    if (limit > 0) return true;
    throw formerly(
      argumentError(`expected limit to be greater than 0, got: ${limit}`),
      innerClause("Enum", "count_until", arity),
    );
  });

def("count(enumerable)", [is.term], "The number of items.", (enumerable) =>
  isList(enumerable) ? listLength(enumerable) : (storedSize(enumerable) ?? countUpTo(enumerable, Infinity)),
);
def(
  "count(enumerable, fun)",
  [is.term, is.term],
  "The number of items for which `fun` is truthy.",
  countPassing,
);
def(
  "count_until(enumerable, limit)",
  [is.term, limitOf(2)],
  "The number of items, but `limit` at most.",
  countUpTo,
);
def(
  "count_until(enumerable, fun, limit)",
  [is.term, is.term, limitOf(3)],
  "The number of items for which `fun` is truthy, but `limit` at most.",
  countPassing,
);

const oneMore = (count = 0): number => count + 1;

function tally(enumerable: Term, keyOf: (item: Term) => Result): Result {
  const counts = new TermTable<number>();
  return walkThen(
    enumerable,
    keyOf,
    (key) => void counts.update(key, oneMore),
    () => counts.toMap((count) => count),
  );
}

def("frequencies(enumerable)", [is.term], "A map from each item to how often it occurs.", (enumerable) =>
  tally(enumerable, itself),
);
def(
  "frequencies_by(enumerable, key_fun)",
  [is.term, is.fun()],
  "A map from each key that `key_fun` gives to how often it occurs.",
  (enumerable, fun) => tally(enumerable, (item) => call(fun, item)),
);

def(
  "group_by(enumerable, key_fun, value_fun \\\\ fn x -> x end)",
  [is.term, is.fun(), is.optional(is.term, IDENTITY)],
  "A map from each key that `key_fun` gives to the list of its items.",
  function* (enumerable, keyFun, valueFun) {
    const groups = new Groups();
    // Elixir groups from the last item to the first, which shows in the order of the callbacks' effects.
    const items = yield* toArray(enumerable);
    for (let index = items.length - 1; index >= 0; index--) {
      const key = call(keyFun, items[index]);
      groups.prepend(
        key === PAUSED ? yield key : key,
        valueFun === IDENTITY ? items[index] : yield call(valueFun, items[index]),
      );
    }
    return groups.finish();
  },
);

function* joinItems(enumerable: Term, joiner: Binary, ask: (item: Term) => Result): Task {
  const parts: string[] = [];
  let bytes = 0;
  const asText = (value: Term): Result =>
    isBinary(value) ? value : isInteger(value) ? rawBinary(String(value)) : run(toBinary(value));
  yield* walkAsking(
    enumerable,
    (item) => andThen(ask(item), asText),
    (part) => {
      checkSize(parts.push(part as Binary));
      checkBinarySize((bytes += (part as Binary).length + joiner.length));
    },
  );
  return rawBinary(countPrimitive(parts.join(joiner), bytes));
}

const joinerCheck = is.optional(is.binary, binary(""));

def(
  'join(enumerable, joiner \\\\ "")',
  [is.term, joinerCheck],
  "The items as one string, with `joiner` between them.",
  (enumerable, joiner) => joinItems(enumerable, joiner, itself),
);
def(
  'map_join(enumerable, joiner \\\\ "", mapper)',
  [is.term, joinerCheck, is.term],
  "Maps the items and joins the results into one string.",
  (enumerable, joiner, fun) => joinItems(enumerable, joiner, (item) => call(fun, item)),
);
