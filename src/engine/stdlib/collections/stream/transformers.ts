// The streams that may give any number of items for one, or that draw on several sources.

import { type Task, call, caseClause, library, nativeFun } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { FALSE, NIL, PAUSED, type Result, TRUE, type Term, Tuple, list, tagged, tuple } from "../../../term";
import { andThen } from "../../support/and-then";
import { calling, onFailure } from "../../support/attempt";
import { IDENTITY } from "../../support/closures";
import { matchPair } from "../../support/matching";
import { openCollector } from "../collecting";
import { type Cursor, NO_MORE, openCursor, openZipCursor, produceZipped } from "../cursors";
import { rowTuple } from "../enum/combining";
import { DONE, HALT, SUSPENDED, accumulatorOf, goOnWith, reduceWith } from "../enumerable";
import { toArray } from "../walking";
import { type Batches, produceBatches } from "./batches";
import { streamFun } from "./stages";

const { def } = library("Stream");

interface Transformer {
  start(): Result;
  /** `{items, state}` or `{:halt, state}`, as is the answer of `last`. */
  step(item: Term, state: Term): Result;
  last?(state: Term): Result;
  after?(state: Term): Result;
}

class Transforming implements Batches {
  /** A source that fails while it is asked for an item has closed itself. */
  private isAskingSource = false;

  constructor(
    private readonly transformer: Transformer,
    private readonly cursor: Cursor,
    private state: Term,
    /** Whether `last` has had its turn. */
    private isFinished = false,
  ) {}

  read(): Result {
    this.isAskingSource = true;
    const item = this.cursor.next();
    return item === PAUSED ? andThen(item, (late) => this.answerTo(late)) : this.answerTo(item);
  }
  take(answer: Term): Term | undefined {
    const pair = matchPair(answer, caseClause);
    this.state = pair[1];
    return pair[0] === HALT ? undefined : pair[0];
  }
  *close(): Task<void> {
    if (!this.isAskingSource) yield this.cursor.close();
    yield this.transformer.after?.(this.state) ?? NIL;
  }
  copy(): Batches {
    return new Transforming(this.transformer, this.cursor.copy(), this.state, this.isFinished);
  }

  private answerTo(item: Term): Result {
    this.isAskingSource = false;
    const { step, last } = this.transformer;
    if (item !== NO_MORE) return step(item, this.state);
    if (!last || this.isFinished) return tuple(HALT, this.state);
    this.isFinished = true;
    return last(this.state);
  }
}

const transforming = (enumerable: Term, maker: string, transformer: Transformer): Term =>
  streamFun(maker, function* (command, reducer) {
    const batches = new Transforming(transformer, openCursor(enumerable), yield transformer.start());
    return yield* produceBatches(batches, command, reducer);
  });

def(
  "transform(enum, acc, reducer)",
  [is.term, is.term, is.fun(2)],
  "A stream with a state: `reducer` answers `{items, acc}` or `{:halt, acc}` for each item.",
  (enumerable, initial, fun) =>
    transforming(enumerable, "transform/3", {
      start: () => initial,
      step: (item, state) => call(fun, item, state),
    }),
);

const withResource = (enumerable: Term, start: Term, step: Term, last: Term | undefined, after: Term): Term =>
  transforming(enumerable, last === undefined ? "transform/4" : "transform/5", {
    start: () => call(start),
    step: (item, state) => call(step, item, state),
    last: last === undefined ? undefined : (state) => call(last, state),
    after: (state) => call(after, state),
  });

def(
  "transform(enum, start_fun, reducer, after_fun)",
  [is.term, is.fun(0), is.fun(2), is.fun(1)],
  "Like `transform/3`, with functions that make the state and clean it up.",
  (enumerable, start, step, after) => withResource(enumerable, start, step, undefined, after),
);
def(
  "transform(enum, start_fun, reducer, last_fun, after_fun)",
  [is.term, is.fun(0), is.fun(2), is.fun(1), is.fun(1)],
  "Like `transform/4`; `last_fun` may add items when the source ends.",
  withResource,
);

const withoutState = (batch: Term): Term => tuple(batch, NIL);

const flatMap = (enumerable: Term, fun: Term): Term =>
  transforming(enumerable, "transform/3", {
    start: () => NIL,
    step: (item) => andThen(call(fun, item), withoutState),
  });

def(
  "flat_map(enum, mapper)",
  [is.term, is.fun(1)],
  "A stream of the items of the enumerables that `mapper` gives.",
  flatMap,
);
def("concat(enumerables)", [is.term], "A stream of the items of each enumerable in turn.", (enumerables) =>
  flatMap(enumerables, IDENTITY),
);
def(
  "concat(first, second)",
  [is.term, is.term],
  "A stream of the items of `first`, then those of `second`.",
  (first, second) => flatMap(list([first, second]), IDENTITY),
);

def(
  "intersperse(enumerable, intersperse_element)",
  [is.term, is.term],
  "A stream with a separator between each two items.",
  (enumerable, separator) =>
    transforming(enumerable, "transform/3", {
      start: () => FALSE,
      step: (item, started) => tuple(list(started === TRUE ? [separator, item] : [item]), TRUE),
    }),
);

const zipping = (enumerables: Term, combine: (row: Term[]) => Result): Term =>
  streamFun("zip_with/2", function* (command, reducer) {
    return yield* produceZipped((yield* toArray(enumerables)).map(openZipCursor), combine, command, reducer);
  });

def("zip(enumerables)", [is.term], "A stream of tuples of the items at each index.", (enumerables) =>
  zipping(enumerables, rowTuple),
);
def(
  "zip(enumerable1, enumerable2)",
  [is.term, is.term],
  "A stream of pairs of the items at each index.",
  (left, right) => zipping(list([left, right]), rowTuple),
);
def(
  "zip_with(enumerables, zip_fun)",
  [is.term, is.fun(1)],
  "A stream of what `zip_fun` gives for a list of the items at each index.",
  (enumerables, fun) => zipping(enumerables, (row) => call(fun, list(row))),
);
def(
  "zip_with(enumerable1, enumerable2, zip_fun)",
  [is.term, is.term, is.fun(2)],
  "A stream of what `zip_fun` gives for the two items at each index.",
  (left, right, fun) => zipping(list([left, right]), (row) => call(fun, row[0], row[1])),
);

def(
  "into(enum, collectable, transform \\\\ fn x -> x end)",
  [is.term, is.term, is.optional(is.fun(1), IDENTITY)],
  "A stream that also puts each item into a collectable as it passes.",
  (enumerable, collectable, transform) =>
    streamFun("into/3", function* (command, reducer) {
      const [initial, collector] = yield* openCollector(collectable);
      // The source's accumulator is the consumer's, paired with what has been collected.
      const tee = nativeFun(2, function* (item, both) {
        const [accumulator, collected] = matchPair(both);
        const added = yield call(collector, collected, goOnWith(yield call(transform, item)));
        const [verb, next] = matchPair(yield call(reducer, item, accumulator));
        return tuple(verb, tuple(next, added));
      });
      function* proceed(resume: (command: Term) => Result, given: Term, before: Term): Task {
        const [verb, start] = matchPair(given);
        const result = yield* onFailure(
          calling(() => resume(tuple(verb, tuple(start, before)))),
          () => calling(() => call(collector, before, HALT)),
        );
        const [accumulator, collected] = matchPair(accumulatorOf(result));
        const suspension = tagged(result, SUSPENDED, 3);
        if (suspension)
          return tuple(
            SUSPENDED,
            accumulator,
            nativeFun(1, (next) => proceed((inner) => call(suspension[1], inner), next, collected)),
          );
        yield call(collector, collected, DONE);
        return tuple((result as Tuple).items[0], accumulator);
      }
      return yield* proceed((inner) => reduceWith(enumerable, inner, tee), command, initial);
    }),
);
