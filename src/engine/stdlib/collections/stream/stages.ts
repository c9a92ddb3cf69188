// A `%Stream{}` is a source and a chain of stages. Each stage wraps the reducer that comes after it.

import {
  type Answer,
  Raised,
  type Task,
  breathe,
  call,
  caseClause,
  nativeFun,
  notAvailable,
  postpone,
} from "../../../runtime";
import {
  Cons,
  EMPTY,
  Fun,
  NIL,
  PAUSED,
  type Result,
  type Term,
  TermMap,
  Tuple,
  alias,
  atomMap,
  field,
  struct,
  structName,
  tagged,
  tuple,
  unroll,
} from "../../../term";
import { closureIn } from "../../support/closures";
import { matchPair } from "../../support/matching";
import { DONE, HALT, HALTED, SUSPEND, SUSPENDED, accumulatorOf, reduceWith } from "../enumerable";
import { mergeMaps } from "../map/operations";

/** Answers with a command, as the reducer of `Enumerable.reduce/3` does. */
export type Reducer = (item: Term, accumulator: Term) => Result;

/** What a stage remembers during one run. Replace `value`, and never change what it holds. */
export interface Memory<Value = Term> {
  value: Value;
}

interface Stage<Value extends Term = Term> {
  readonly initial?: Value;
  wrap(next: Reducer, memory: Memory<Value>): Reducer;
  /** Runs after the source has ended, and may give `next` a last item. Such a stage ends its chain. */
  finish?(next: Reducer, memory: Memory<Value>, accumulator: Term): Result;
}

const STREAM = alias("Stream");

/** The stage behind each function in a stream's `funs`. */
const stages = new WeakMap<object, Stage>();

const byHand = (): Raised => notAvailable("building or taking apart a %Stream{} by hand");

export const streamOver = (source: Term): TermMap =>
  struct(STREAM, { enum: source, funs: EMPTY, accs: EMPTY, done: NIL });

/** `maker` is the function that adds the stage, such as `map/2`. */
export function addStage<Value extends Term>(enumerable: Term, maker: string, stage: Stage<Value>): Term {
  const stream =
    structName(enumerable) === STREAM && field(enumerable, "done") === NIL
      ? (enumerable as TermMap)
      : streamOver(enumerable);
  const fun = closureIn("Stream", maker, 1, () => {
    throw byHand();
  });
  stages.set(fun, stage);
  const accs = field(stream, "accs")!;
  return mergeMaps(
    stream,
    atomMap({
      funs: new Cons(fun, field(stream, "funs")!),
      accs: stage.initial === undefined ? accs : new Cons(stage.initial, accs),
      done: stage.finish ? fun : NIL,
    }),
  );
}

/** Stages call each other directly. Beyond this many they must spend fuel, which bounds the native stack. */
const LONG_CHAIN = 32;

const spendingFuel =
  (next: Reducer): Reducer =>
  (item, accumulator) =>
    breathe() === PAUSED ? postpone(next, [item, accumulator]) : next(item, accumulator);

export function reduceStream(stream: TermMap, command: Term, reducer: Term): Task {
  const chain = unroll(field(stream, "funs")!).items.map((fun) => {
    const stage = fun instanceof Fun && stages.get(fun);
    if (!stage) throw byHand();
    return stage;
  });
  const memories = chain.map(({ initial }): Memory => ({ value: initial ?? NIL }));
  const last: Reducer = (item, accumulator) => call(reducer, item, accumulator);
  const link = chain.length > LONG_CHAIN ? spendingFuel : (next: Reducer) => next;
  const first = chain.reduce((next, stage, index) => stage.wrap(link(next), memories[index]), last);

  function* proceed(start: () => Result): Task {
    const result = yield start();
    const accumulator = accumulatorOf(result);
    const suspension = tagged(result, SUSPENDED, 3);
    if (suspension) {
      // A continuation may be called again later, and must then find the stages as they are now.
      const saved = memories.map(({ value }) => value);
      const resume = nativeFun(1, (next) => {
        saved.forEach((value, index) => (memories[index].value = value));
        return proceed(() => call(suspension[1], next));
      });
      return tuple(SUSPENDED, accumulator, resume);
    }
    if (!chain[0]?.finish) return result;
    const [reason] = (result as Tuple).items;
    const [verb, final] = matchPair(yield chain[0].finish(last, memories[0], accumulator), caseClause);
    if (verb === SUSPEND)
      return tuple(
        SUSPENDED,
        final,
        nativeFun(1, (next) => tuple(DONE, accumulatorOf(next))),
      );
    return tuple(verb === HALT ? HALTED : reason, final);
  }
  return proceed(() => reduceWith(field(stream, "enum")!, command, nativeFun(2, first)));
}

/** A stream that is a bare function of a command and a reducer. */
export const streamFun = (maker: string, reduce: (command: Term, reducer: Term) => Answer): Term =>
  closureIn("Stream", maker, 2, reduce);
