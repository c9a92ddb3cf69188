// The streams that give at most one item for each item of their source.

import { add, call, callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  FALSE,
  Fun,
  NIL,
  PAUSED,
  Reference,
  type Result,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  equals,
  fromWhole,
  isTruthy,
  list,
  okTuple,
  tagged,
  tuple,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { IDENTITY } from "../../support/closures";
import { matchPair } from "../../support/matching";
import { declareChunking, readChunkerAnswer } from "../chunkers";
import { CONT, HALT, goOnWith } from "../enumerable";
import { produceList } from "../producing";
import { isFalsy } from "../walking";
import { type Memory, type Reducer, addStage, streamFun, streamOver } from "./stages";

const { def } = library("Stream");

const unary = is.fun(1);

/** A stage that calls `fun` with each item, and lets `decide` go on from its answer. */
function asking<Value extends Term>(
  enumerable: Term,
  maker: string,
  fun: Term,
  decide: (next: Reducer, answer: Term, item: Term, accumulator: Term, memory: Memory<Value>) => Result,
  initial?: Value,
): Term {
  // Apart, as a function that makes a closure allocates on each call, even when it does not get to make it.
  const later = (next: Reducer, item: Term, accumulator: Term, memory: Memory<Value>): Result =>
    andThen(PAUSED, (answer) => decide(next, answer, item, accumulator, memory));
  return addStage(enumerable, maker, {
    initial,
    wrap: (next, memory) => (item, accumulator) => {
      const answer = call(fun, item);
      return answer === PAUSED
        ? later(next, item, accumulator, memory)
        : decide(next, answer, item, accumulator, memory);
    },
  });
}

/** The commonest stage does without `asking`. */
const map = (enumerable: Term, fun: Term): Term =>
  addStage(enumerable, "map/2", {
    wrap: (next) => (item, accumulator) => {
      const answer = call(fun, item);
      return answer === PAUSED ? passLater(next, accumulator) : next(answer, accumulator);
    },
  });

const passLater = (next: Reducer, accumulator: Term): Result =>
  andThen(PAUSED, (item) => next(item, accumulator));

/** A stage that passes on the items whose answer `keeps` accepts. */
const keeping = <Value extends Term>(
  enumerable: Term,
  maker: string,
  fun: Term,
  keeps: (answer: Term, memory: Memory<Value>) => boolean,
  initial?: Value,
): Term =>
  asking(
    enumerable,
    maker,
    fun,
    (next, answer, item, accumulator, memory) =>
      keeps(answer, memory) ? next(item, accumulator) : goOnWith(accumulator),
    initial,
  );

def("map(enum, fun)", [is.term, unary], "A stream of what `fun` gives for each item.", map);
def(
  "each(enum, fun)",
  [is.term, unary],
  "A stream that calls `fun` with each item as it passes.",
  (enumerable, fun) => keeping(enumerable, "each/2", fun, () => true),
);
def(
  "filter(enum, fun)",
  [is.term, unary],
  "A stream of the items for which `fun` is truthy.",
  (enumerable, fun) => keeping(enumerable, "filter/2", fun, isTruthy),
);
def(
  "reject(enum, fun)",
  [is.term, unary],
  "A stream of the items for which `fun` is falsy.",
  (enumerable, fun) => keeping(enumerable, "reject/2", fun, isFalsy),
);
def("filter_map(enum, filter, mapper)", [is.term, is.term, is.term], "", (enumerable, filter, mapper) =>
  map(keeping(enumerable, "filter_map/3", filter, isTruthy), mapper),
);

const uniqueBy = (enumerable: Term, fun: Term): Term =>
  keeping(
    enumerable,
    "uniq_by/2",
    fun,
    (key, seen) => !seen.value.has(key) && Boolean((seen.value = seen.value.put(key, TRUE))),
    TermMap.empty,
  );

def("uniq(enum)", [is.term], "A stream without repeats.", (enumerable) => uniqueBy(enumerable, IDENTITY));
def(
  "uniq_by(enum, fun)",
  [is.term, unary],
  "A stream of the first item for each key that `fun` gives.",
  uniqueBy,
);
def("uniq(enum, fun)", [is.term, unary], "", uniqueBy);

const dedupBy = (enumerable: Term, fun: Term): Term =>
  keeping<Term>(
    enumerable,
    "dedup_by/2",
    fun,
    (key, last) => {
      const differs = !equals(last.value, okTuple(key));
      last.value = okTuple(key);
      return differs;
    },
    NIL,
  );

def("dedup(enum)", [is.term], "A stream with each run of equal items reduced to one.", (enumerable) =>
  dedupBy(enumerable, IDENTITY),
);
def(
  "dedup_by(enum, fun)",
  [is.term, unary],
  "A stream of the first item of each run for which `fun` gives the same.",
  dedupBy,
);

def(
  "take_while(enum, fun)",
  [is.term, unary],
  "A stream that ends before the first item for which `fun` is falsy.",
  (enumerable, fun) =>
    asking(enumerable, "take_while/2", fun, (next, answer, item, accumulator) =>
      isTruthy(answer) ? next(item, accumulator) : tuple(HALT, accumulator),
    ),
);

def(
  "drop_while(enum, fun)",
  [is.term, unary],
  "A stream that starts at the first item for which `fun` is falsy.",
  (enumerable, fun) =>
    addStage<Term>(enumerable, "drop_while/2", {
      initial: TRUE,
      wrap: (next, dropping) => (item, accumulator) =>
        andThen(isTruthy(dropping.value) ? call(fun, item) : FALSE, (answer) =>
          isTruthy((dropping.value = answer)) ? goOnWith(accumulator) : next(item, accumulator),
        ),
    }),
);

/** A stage that knows the index of each item. */
const indexing = (
  enumerable: Term,
  maker: string,
  decide: (next: Reducer, index: number, item: Term, accumulator: Term) => Result,
): Term =>
  addStage<number>(enumerable, maker, {
    initial: 0,
    wrap: (next, index) => (item, accumulator) => decide(next, index.value++, item, accumulator),
  });

def(
  "take(enum, count)",
  [is.term, is.index],
  "A stream of the first `count` items, or the last ones if it is negative.",
  (enumerable, count) => {
    if (count === 0) return streamOver(EMPTY);
    if (count < 0)
      return streamFun("take/2", function* (command, reducer) {
        return produceList(yield callRemote("Enum", "take", enumerable, fromWhole(count)), command, reducer);
      });
    return indexing(enumerable, "take/2", (next, index, item, accumulator) =>
      index + 1 < count
        ? next(item, accumulator)
        : andThen(next(item, accumulator), (command) => tuple(HALT, matchPair(command)[1])),
    );
  },
);

def(
  "drop(enum, n)",
  [is.term, is.index],
  "A stream without the first `n` items, or the last ones if it is negative.",
  (enumerable, count) => {
    if (count >= 0)
      return indexing(enumerable, "drop/2", (next, index, item, accumulator) =>
        index < count ? goOnWith(accumulator) : next(item, accumulator),
      );
    return addStage<Tuple>(enumerable, "drop/2", {
      initial: tuple(0, TermMap.empty),
      wrap: (next, memory) => (item, accumulator) => {
        const [index, heldBack] = memory.value.items as [number, TermMap];
        const released = heldBack.get((index % count) + 0);
        memory.value = tuple(index + 1, heldBack.put((index % count) + 0, item));
        return released === undefined ? goOnWith(accumulator) : next(released, accumulator);
      },
    });
  },
);

def(
  "take_every(enum, nth)",
  [is.term, is.count],
  "A stream of every `nth` item, from the first on.",
  (enumerable, nth) =>
    nth === 0
      ? streamOver(EMPTY)
      : indexing(enumerable, "take_every/2", (next, index, item, accumulator) =>
          index % nth === 0 ? next(item, accumulator) : goOnWith(accumulator),
        ),
);

def(
  "drop_every(enum, nth)",
  [is.term, is.count],
  "A stream without every `nth` item, from the first on.",
  (enumerable, nth) =>
    nth === 0
      ? streamOver(enumerable)
      : indexing(enumerable, "drop_every/2", (next, index, item, accumulator) =>
          index % nth === 0 ? goOnWith(accumulator) : next(item, accumulator),
        ),
);

def(
  "map_every(enum, nth, fun)",
  [is.term, is.count, unary],
  "A stream that maps every `nth` item, from the first on.",
  (enumerable, nth, fun) =>
    nth === 0
      ? streamOver(enumerable)
      : indexing(enumerable, "map_every/3", (next, index, item, accumulator) =>
          andThen(index % nth === 0 ? call(fun, item) : item, (result) => next(result, accumulator)),
        ),
);

def(
  "with_index(enum, fun_or_offset \\\\ 0)",
  [is.term, is.optional(is.either(is.integer, is.fun(2)), 0)],
  "A stream that pairs each item with its index, or calls a function with both.",
  (enumerable, funOrOffset) =>
    indexing(enumerable, "with_index/2", (next, index, item, accumulator) =>
      andThen(
        funOrOffset instanceof Fun ? call(funOrOffset, item, index) : tuple(item, add(funOrOffset, index)),
        (result) => next(result, accumulator),
      ),
    ),
);

/** `start` is a list of the first accumulator, or empty. */
const scanning = (enumerable: Term, maker: string, start: Term, fun: Term): Term =>
  addStage(enumerable, maker, {
    initial: start,
    wrap: (next, memory) => (item, accumulator) =>
      andThen(memory.value instanceof Cons ? call(fun, item, memory.value.head) : item, (result) => {
        memory.value = new Cons(result, EMPTY);
        return next(result, accumulator);
      }),
  });

def(
  "scan(enum, fun)",
  [is.term, is.fun(2)],
  "A stream of the accumulators of a fold that starts with the first item.",
  (enumerable, fun) => scanning(enumerable, "scan/2", EMPTY, fun),
);
def(
  "scan(enum, acc, fun)",
  [is.term, is.term, is.fun(2)],
  "A stream of the accumulators of a fold that starts with `acc`.",
  (enumerable, initial, fun) => scanning(enumerable, "scan/3", list([initial]), fun),
);

/** Takes the place of a chunker's state once the consumer wants no more, so that no last chunk follows. */
const REFUSED = new Reference();

declareChunking("Stream", (enumerable, chunker) =>
  addStage(enumerable, "chunk_while/4", {
    initial: chunker.initial,
    wrap: (next, memory) => (item, accumulator) =>
      andThen(chunker.step(item, memory.value), (answer) => {
        const { halts, chunk, state } = readChunkerAnswer(answer);
        memory.value = state;
        if (chunk === undefined) return tuple(halts ? HALT : CONT, accumulator);
        return andThen(next(chunk, accumulator), (command) => {
          if (tagged(command, HALT, 2)) memory.value = REFUSED;
          return command;
        });
      }),
    finish: (next, { value }, accumulator) =>
      value === REFUSED
        ? goOnWith(accumulator)
        : andThen(chunker.finish(value), (answer) => {
            const { chunk } = readChunkerAnswer(answer);
            return chunk === undefined ? goOnWith(accumulator) : next(chunk, accumulator);
          }),
  }),
);
