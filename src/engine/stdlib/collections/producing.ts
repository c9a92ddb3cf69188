// The producer's side of `Enumerable.reduce/3`.

import { Raised, type Task, add, call, caseClause, nativeFun } from "../../runtime";
import {
  Cons,
  EMPTY,
  type Integer,
  NIL,
  PAUSED,
  type Result,
  type Term,
  list,
  reversed,
  tagged,
  tuple,
  unroll,
} from "../../term";
import { onFailure } from "../support/attempt";
import { matchPair } from "../support/matching";
import { innerClause } from "../support/refusals";
import { CONT, DONE, HALT, HALTED, SUSPEND, SUSPENDED, accumulatorOf, reduceWith } from "./enumerable";
import { Steps } from "./range";

/** `{item, nextState}`, or `nil` at the end. It must not change `state`, as a continuation may run twice. */
export type Advance = (state: Term) => Result;

/** Feeds a reducer from a state. `refuse` makes the error for an answer that is no command. */
export function* produce(
  state: Term,
  advance: Advance,
  command: Term,
  reducer: Term,
  refuse: () => Raised,
): Task {
  for (;;) {
    const { 0: verb, 1: accumulator } = matchPair(command, refuse);
    if (verb === HALT) return tuple(HALTED, accumulator);
    if (verb === SUSPEND) {
      const resume = nativeFun(1, (next) => produce(state, advance, next, reducer, refuse));
      return tuple(SUSPENDED, accumulator, resume);
    }
    if (verb !== CONT) throw refuse();
    let step = advance(state);
    if (step === PAUSED) step = yield step;
    if (step === NIL) return tuple(DONE, accumulator);
    const pair = matchPair(step, caseClause);
    state = pair[1];
    const answer = call(reducer, pair[0], accumulator);
    command = answer === PAUSED ? yield answer : answer;
  }
}

const refuseForList = (): Raised => innerClause("Enumerable.List", "reduce", 3);

function nextOfList(rest: Term): Term {
  if (rest instanceof Cons) return tuple(rest.head, rest.tail);
  if (rest === EMPTY) return NIL;
  throw refuseForList();
}

export const produceList = (items: Term, command: Term, reducer: Term): Task =>
  produce(items, nextOfList, command, reducer, refuseForList);

export function produceSteps(
  { first, last, step }: Steps,
  itemFor: (value: Integer) => Term,
  command: Term,
  reducer: Term,
  refuse: () => Raised,
): Task {
  const advance = (state: Term): Term => {
    const value = state as Integer;
    return (step > 0 ? value <= last : value >= last) ? tuple(itemFor(value), add(value, step)) : NIL;
  };
  return produce(first, advance, command, reducer, refuse);
}

/** Where a consumer that pulls items one at a time stands in an enumerable. */
export interface Cursor {
  /** Items that came and are not used yet: a stream that ends may give its last ones at once. */
  readonly ready: Term;
  readonly resume: Term;
  readonly ended: boolean;
  /** Puts the items that came at once in order. */
  inOrder(items: Term): Term;
}

const cursorWith =
  (reducer: Term, inOrder: Cursor["inOrder"]) =>
  (enumerable: Term): Cursor => ({
    ready: EMPTY,
    resume: nativeFun(1, (command) => reduceWith(enumerable, command, reducer)),
    ended: false,
    inOrder,
  });

export const openCursor = cursorWith(
  nativeFun(2, (item, items) => tuple(SUSPEND, new Cons(item, items))),
  reversed,
);

/** A zip keeps the items that wait oldest first, which a hand-written source gets to see. */
export const openZipCursor = cursorWith(
  nativeFun(2, (item, items) => tuple(SUSPEND, list(unroll(items).items, new Cons(item, EMPTY)))),
  (items) => items,
);

/** The next item, `undefined` at the end, and the cursor after it. */
export function* pull(cursor: Cursor): Task<[Term | undefined, Cursor]> {
  const { inOrder } = cursor;
  let { ready, resume, ended } = cursor;
  while (ready === EMPTY && !ended) {
    const result = yield call(resume, tuple(CONT, EMPTY));
    ready = inOrder(accumulatorOf(result));
    const suspension = tagged(result, SUSPENDED, 3);
    if (suspension) resume = suspension[1];
    else ended = true;
  }
  return ready instanceof Cons
    ? [ready.head, { ready: ready.tail, resume, ended, inOrder }]
    : [undefined, { ready, resume, ended, inOrder }];
}

/** Lets the enumerable release what it holds. */
export function* closeCursors(cursors: readonly Cursor[]): Task<void> {
  for (const { resume, ended } of cursors) if (!ended) yield call(resume, tuple(HALT, EMPTY));
}

/** Feeds a reducer with what `combine` makes of each row of items, until one of the enumerables ends. */
export function* produceZipped(
  cursors: readonly Cursor[],
  combine: (row: Term[]) => Result,
  command: Term,
  reducer: Term,
): Task {
  const current = cursors.slice();
  function* nextCommand(accumulator: Term): Task<Term | undefined> {
    const row: Term[] = [];
    for (let index = 0; index < current.length; index++) {
      const [item, cursor] = yield* pull(current[index]);
      current[index] = cursor;
      if (item === undefined) return undefined;
      row.push(item);
    }
    return current.length > 0 ? yield call(reducer, yield combine(row), accumulator) : undefined;
  }
  for (;;) {
    const [verb, accumulator] = matchPair(command, () => innerClause("Enumerable", "reduce", 3));
    if (verb === SUSPEND) {
      const resume = nativeFun(1, (next) => produceZipped(current, combine, next, reducer));
      return tuple(SUSPENDED, accumulator, resume);
    }
    const next =
      verb === HALT ? undefined : yield* onFailure(nextCommand(accumulator), () => closeCursors(current));
    if (next === undefined) {
      yield* closeCursors(current);
      return tuple(verb === HALT ? HALTED : DONE, accumulator);
    }
    command = next;
  }
}
