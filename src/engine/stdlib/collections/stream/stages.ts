// A `%Stream{}` is a source and a chain of stages. Each stage wraps the reducer that comes after it.

import {
  type Answer,
  Raised,
  breathe,
  call,
  caseClause,
  notAvailable,
  plainFun,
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
  atom,
  struct,
  structName,
  tuple,
  unroll,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { closureIn, closureOrigin } from "../../support/closures";
import { matchPair } from "../../support/matching";
import { DONE, HALT, HALTED, SUSPEND, SUSPENDED, accumulatorOf, reduceWith } from "../enumerable";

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

const byHand = (): Raised => notAvailable("building or taking apart a %Stream{} by hand");

function refuseCall(): never {
  throw byHand();
}

/** A function in a stream's `funs`. */
class StageFun extends Fun {
  constructor(
    maker: string,
    readonly stage: Stage,
  ) {
    super(1, refuseCall, closureOrigin("Stream", maker), []);
  }
}

const [ENUM, FUNS, ACCS] = ["enum", "funs", "accs"].map(atom);
const BARE = struct(STREAM, { enum: NIL, funs: EMPTY, accs: EMPTY, done: NIL });

export const streamOver = (source: Term): TermMap => BARE.put(ENUM, source);

/** `maker` is the function that adds the stage, such as `map/2`. */
export function addStage<Value extends Term>(enumerable: Term, maker: string, stage: Stage<Value>): Term {
  const isOpen = structName(enumerable) === STREAM && (enumerable as TermMap).get(DONE) === NIL;
  let stream = isOpen ? (enumerable as TermMap) : streamOver(enumerable);
  const fun = new StageFun(maker, stage);
  if (stage.initial !== undefined) stream = stream.put(ACCS, new Cons(stage.initial, stream.get(ACCS)!));
  if (stage.finish) stream = stream.put(DONE, fun);
  return stream.put(FUNS, new Cons(fun, stream.get(FUNS)!));
}

/** Stages call each other directly. Beyond this many they must spend fuel, which bounds the native stack. */
const LONG_CHAIN = 32;

const spendingFuel =
  (next: Reducer): Reducer =>
  (item, accumulator) =>
    breathe() === PAUSED ? postpone(next, [item, accumulator]) : next(item, accumulator);

export function reduceStream(stream: TermMap, command: Term, reducer: Term): Result {
  const chain = unroll(stream.get(FUNS)!).items.map((fun) =>
    fun instanceof StageFun ? fun.stage : refuseCall(),
  );
  const memories = chain.map(({ initial }): Memory => ({ value: initial ?? NIL }));
  const last: Reducer = (item, accumulator) => call(reducer, item, accumulator);
  const link = chain.length > LONG_CHAIN ? spendingFuel : (next: Reducer) => next;
  const first = chain.reduce((next, stage, index) => stage.wrap(link(next), memories[index]), last);

  function conclude(result: Term): Result {
    const accumulator = accumulatorOf(result);
    const { items } = result as Tuple;
    if (items.length === 3 && items[0] === SUSPENDED) {
      // A continuation may be called again later, and must then find the stages as they are now.
      const saved = memories.map(({ value }) => value);
      const resume = plainFun(1, (next) => {
        saved.forEach((value, index) => (memories[index].value = value));
        return andThen(call(items[2], next), conclude);
      });
      return tuple(SUSPENDED, accumulator, resume);
    }
    if (!chain[0]?.finish) return result;
    return andThen(chain[0].finish(last, memories[0], accumulator), (final) => afterFinish(items[0], final));
  }
  return andThen(reduceWith(stream.get(ENUM)!, command, plainFun(2, first)), conclude);
}

/** `reason` is why the source ended, and `command` the answer to a stage's last item. */
function afterFinish(reason: Term, command: Term): Term {
  const [verb, final] = matchPair(command, caseClause);
  if (verb === SUSPEND)
    return tuple(
      SUSPENDED,
      final,
      plainFun(1, (next) => tuple(DONE, accumulatorOf(next))),
    );
  return tuple(verb === HALT ? HALTED : reason, final);
}

/** A stream that is a bare function of a command and a reducer. */
export const streamFun = (maker: string, reduce: (command: Term, reducer: Term) => Answer): Term =>
  closureIn("Stream", maker, 2, reduce);
