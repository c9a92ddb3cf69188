import { show } from "../../../print";
import {
  type Raised,
  type Task,
  add,
  argumentError,
  badArgument,
  library,
  raised,
  raising,
  run,
  subtract,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  type Integer,
  type Result,
  type Term,
  fromWhole,
  isList,
  list,
  okOrError,
  reversed,
  tuple,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { innerClause } from "../../support/refusals";
import { checkRest, dropItems, listLength, reversedWhole, splitItems } from "../building";
import { Steps, isRange, makeRange } from "../range";
import { cutWithin, fromStart, measured, notBelowZero, sliceForward } from "../slices";
import { asList, itself, toArray, toList, walkThen } from "../walking";

const { def } = library("Enum");

function* seek(enumerable: Term, index: Integer): Task {
  if (index >= 0) return yield* sliceForward(enumerable, index, 1);
  const sliceable = yield* measured(enumerable);
  const start = fromStart(index, sliceable.size);
  return start < 0 ? EMPTY : yield sliceable.cut(start, 1, 1);
}

function withItemAt(enumerable: Term, index: Integer, use: (item: Term | undefined) => Result): Result {
  const useFirst = (items: Term): Result => use(items instanceof Cons ? items.head : undefined);
  return isList(enumerable) && index >= 0
    ? useFirst(checkRest(dropItems(enumerable, Number(index)), "Enum", "at", 3))
    : andThen(run(seek(enumerable, index)), useFirst);
}

def(
  "at(enumerable, index, default \\\\ nil)",
  [is.term, is.integer, is.orNil],
  "The item at `index`, counted from 0, or from the end if negative.",
  (enumerable, index, fallback) => withItemAt(enumerable, index, (item) => item ?? fallback),
);

def(
  "fetch(enumerable, index)",
  [is.term, is.integer],
  "`{:ok, item}` for the item at `index`, or `:error`.",
  (enumerable, index) => withItemAt(enumerable, index, okOrError),
);

def(
  "fetch!(enumerable, index)",
  [is.term, is.integer],
  "The item at `index`; raises if there is none.",
  (enumerable, index) =>
    withItemAt(
      enumerable,
      index,
      (item) => item ?? raising(raised("Enum.OutOfBoundsError", { index, enumerable })),
    ),
);

def(
  "slice(enumerable, start_index, amount)",
  [is.term, is.integer, is.count],
  "Up to `amount` items from `start_index` on.",
  function* (enumerable, start, amount) {
    if (amount === 0) return EMPTY;
    if (start >= 0) return yield* sliceForward(enumerable, start, amount);
    const sliceable = yield* measured(enumerable);
    return cutWithin(sliceable, notBelowZero(fromStart(start, sliceable.size)), amount, 1);
  },
);

def(
  "slice(enumerable, index_range)",
  [is.term, isRange],
  "The items at the indexes of a range; negative ones count from the end.",
  function* (enumerable, { first, last, step }) {
    if (step < 0 && !(step === -1 && first > last))
      throw argumentError(
        `Enum.slice/2 does not accept ranges with negative steps, got: ${show(makeRange(first, last, step))}`,
      );
    const stride = Math.abs(Number(step));
    const span = (from: Integer, to: Integer): number => Number(subtract(to, from)) + 1;
    if (first >= 0 && last >= first) return yield* sliceForward(enumerable, first, span(first, last), stride);
    if (first >= 0 && last === -1) return yield* sliceForward(enumerable, first, Infinity, stride);
    const sliceable = yield* measured(enumerable);
    const start = notBelowZero(fromStart(first, sliceable.size));
    return cutWithin(sliceable, start, span(start, fromStart(last, sliceable.size)), stride);
  },
);

function* takeLast(enumerable: Term, amount: number): Task<Result> {
  const sliceable = yield* measured(enumerable);
  return cutWithin(sliceable, notBelowZero(fromStart(fromWhole(-amount), sliceable.size)), amount, 1);
}

def(
  "take(enumerable, amount)",
  [is.term, is.index],
  "The first `amount` items, or the last ones if it is negative.",
  (enumerable, amount) => {
    if (amount <= 0) return amount === 0 ? EMPTY : takeLast(enumerable, -amount);
    const [taken, rest] = splitItems(enumerable, amount);
    if (isList(enumerable)) {
      if (taken.size < amount) checkRest(rest, "Enum", "reduce", 3);
      return taken.finish();
    }
    const take = (item: Term): boolean => {
      taken.push(item);
      return taken.size === amount;
    };
    return walkThen(enumerable, itself, take, () => taken.finish());
  },
);

function* dropLast(enumerable: Term, negativeAmount: Integer): Task<Result> {
  const sliceable = yield* measured(enumerable);
  return cutWithin(sliceable, 0, Number(add(sliceable.size, negativeAmount)), 1);
}

def(
  "drop(enumerable, amount)",
  [is.term, is.integer],
  "The items without the first `amount`, or the last ones if it is negative.",
  (enumerable, amount) =>
    amount < 0
      ? dropLast(enumerable, amount)
      : andThen(asList(enumerable), (items) => dropItems(items, Number(amount))),
);

def(
  "split(enumerable, count)",
  [is.term, is.index],
  "The first `count` items and the rest; a negative count is from the end.",
  (enumerable, count) =>
    andThen(asList(enumerable), (items) => {
      const [front, back] = splitItems(items, count < 0 ? listLength(items) + count : count);
      return tuple(front.finish(), front.size < count ? checkRest(back, "Enum", "split", 2) : back);
    }),
);

const improperList = (): Raised => innerClause("Enum", "reverse", 1);
const reversedList = (items: Term): Term => reversedWhole(items, EMPTY, improperList);

def("reverse(enumerable)", [is.term], "The items in reverse order.", (enumerable) =>
  andThen(asList(enumerable), reversedList),
);

def(
  "reverse(enumerable, tail)",
  [is.term, is.term],
  "The items in reverse order, followed by those of `tail`.",
  function* (enumerable, tail) {
    const end = yield* toList(tail);
    return reversedWhole(yield* toList(enumerable), end, () => badArgument(1, "not a proper list"));
  },
);

def(
  "reverse_slice(enumerable, start_index, count)",
  [is.term, is.count, is.count],
  "The items, with `count` of them from `start_index` on reversed.",
  function* (enumerable, start, count) {
    const [front, rest] = splitItems(list(yield* toArray(enumerable)), start);
    const [middle, back] = splitItems(rest, count);
    return front.finish(reversed(middle.finish(), back));
  },
);

def(
  "slide(enumerable, range_or_single_index, insertion_index)",
  [is.term, is.either(is.integer, isRange), is.index],
  "Moves an item, or a range of items, to another index.",
  function* (enumerable, moved, insertion) {
    const range = moved instanceof Steps ? moved : new Steps(moved, moved, 1);
    if (range.step !== 1)
      throw argumentError(
        `Enum.slide/3 does not accept ranges with custom steps, got: ${show(makeRange(range.first, range.last, range.step))}`,
      );
    const items = yield* toArray(enumerable);
    const wrapped = (index: number): number =>
      index < 0 ? (items.length + (index % items.length)) % items.length : index;
    const start = Math.max(Number(fromStart(range.first, items.length)), 0);
    const [last, target] = [wrapped(Number(range.last)), wrapped(insertion)];
    if (items.length === 0 || start === target || start > last) return list(items);
    if (target > start && target <= last)
      throw argumentError(
        `insertion index for slide must be outside the range being moved (tried to insert ${start}..${last} at ${target})`,
      );
    const [from, middle, to] = target < start ? [target, start, last + 1] : [start, last + 1, target + 1];
    return list([
      ...items.slice(0, from),
      ...items.slice(middle, to),
      ...items.slice(from, middle),
      ...items.slice(to),
    ]);
  },
);
