// The ways to chunk, shared by `Enum` and `Stream`. States are terms, and never change in place.

import { type Answer, call, callRemote, caseClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Cons,
  EMPTY,
  NIL,
  type Result,
  type Term,
  Tuple,
  atom,
  equals,
  isTruthy,
  list,
  reversed,
  tuple,
} from "../../term";
import { andThen } from "../support/and-then";
import { checkedBy } from "../support/refusals";
import { splitItems } from "./building";
import { CONT, HALT } from "./enumerable";

interface Chunker {
  readonly initial: Term;
  /** `{:cont, chunk, state}`, `{:cont, state}` or `{:halt, state}`. */
  step(item: Term, state: Term): Result;
  /** `{:cont, chunk, state}` or `{:cont, state}`. */
  finish(state: Term): Result;
}

interface ChunkerAnswer {
  readonly halts: boolean;
  readonly chunk: Term | undefined;
  readonly state: Term;
}

export function readChunkerAnswer(answer: Term): ChunkerAnswer {
  const items = answer instanceof Tuple ? answer.items : [];
  if (items.length === 3 && items[0] === CONT) return { halts: false, chunk: items[1], state: items[2] };
  if (items.length !== 2 || (items[0] !== CONT && items[0] !== HALT)) throw caseClause(answer);
  return { halts: items[0] === HALT, chunk: undefined, state: items[1] };
}

const chunkingWhile = (initial: Term, stepFun: Term, finishFun: Term): Chunker => ({
  initial,
  step: (item, state) => call(stepFun, item, state),
  finish: (state) => call(finishFun, state),
});

const DISCARD = atom("discard");

/** The state is how many items wait (negative while some are to be skipped), and those, latest first. */
const chunkingEvery = (count: number, step: number, leftover: Term): Chunker => ({
  initial: new Cons(0, EMPTY),
  step(item, state) {
    const size = ((state as Cons).head as number) + 1;
    const waiting = size > 0 ? new Cons(item, (state as Cons).tail) : EMPTY;
    if (size < count) return tuple(CONT, new Cons(size, waiting));
    return tuple(
      CONT,
      reversed(waiting),
      new Cons(count - step, splitItems(waiting, count - step)[0].finish()),
    );
  },
  finish(state) {
    const { head: size, tail: waiting } = state as Cons;
    if (leftover === DISCARD || waiting === EMPTY) return tuple(CONT, state);
    return andThen(callRemote("Enum", "take", leftover, count - (size as number)), (padding) =>
      tuple(CONT, reversed(waiting, padding), state),
    );
  },
});

/** The state is the key of the items that wait, and those, latest first. */
const chunkingBy = (fun: Term): Chunker => ({
  initial: EMPTY,
  step: (item, state) =>
    andThen(call(fun, item), (key) => {
      if (state instanceof Cons && equals(state.head, key)) return tuple(CONT, list([key, item], state.tail));
      return state instanceof Cons
        ? tuple(CONT, reversed(state.tail), list([key, item]))
        : tuple(CONT, list([key, item]));
    }),
  finish: (state) => (state instanceof Cons ? tuple(CONT, reversed(state.tail), state) : tuple(CONT, state)),
});

/** Declares the chunking functions of `Enum` or `Stream`. */
export function declareChunking(module: string, chunk: (enumerable: Term, chunker: Chunker) => Answer): void {
  const { def } = library(module);
  const size = checkedBy(`${module}.chunk_every/4`, is.positive);
  const [unary, binaryFun] = module === "Stream" ? [is.fun(1), is.fun(2)] : [is.term, is.term];
  const every = (enumerable: Term, count: number, step = count, leftover: Term = EMPTY): Answer =>
    chunk(enumerable, chunkingEvery(count, step, leftover));
  const whole = (enumerable: Term, count: number, step = count, leftover: Term = NIL): Answer =>
    every(enumerable, count, step, isTruthy(leftover) ? leftover : DISCARD);

  def(
    "chunk_every(enumerable, count)",
    [is.term, size],
    "Lists of `count` items each; the last may be shorter.",
    every,
  );
  def(
    "chunk_every(enumerable, count, step, leftover \\\\ [])",
    [is.term, size, size, is.optional(is.term, EMPTY)],
    "Lists of `count` items that start `step` apart; `leftover` pads the last, or is `:discard`.",
    every,
  );
  def(
    "chunk_by(enumerable, fun)",
    [is.term, unary],
    "Lists of neighbours for which `fun` gives the same.",
    (enumerable, fun) => chunk(enumerable, chunkingBy(fun)),
  );
  def(
    "chunk_while(enumerable, acc, chunk_fun, after_fun)",
    [is.term, is.term, binaryFun, unary],
    "Chunks that `chunk_fun` emits as it folds, and a last one from `after_fun`.",
    (enumerable, initial, stepFun, finishFun) =>
      chunk(enumerable, chunkingWhile(initial, stepFun, finishFun)),
  );
  def("chunk(enumerable, count)", [is.term, size], "", whole);
  def("chunk(enumerable, count, step, leftover \\\\ nil)", [is.term, size, size, is.orNil], "", whole);
}
