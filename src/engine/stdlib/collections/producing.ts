// The producer's side of `Enumerable.reduce/3`.

import { type Raised, add, call, caseClause, plainFun } from "../../runtime";
import { Cons, EMPTY, type Integer, NIL, PAUSED, type Result, type Term, tuple } from "../../term";
import { andThen } from "../support/and-then";
import { matchPair } from "../support/matching";
import { innerClause } from "../support/refusals";
import { CONT, DONE, HALT, HALTED, SUSPEND, SUSPENDED } from "./enumerable";
import type { Steps } from "./range";

/** `{item, nextState}`, or `nil` at the end. It must not change `state`, as a continuation may run twice. */
export type Advance = (state: Term) => Result;

/** Feeds a reducer. It is no task, as a consumer that takes one item at a time would need a new one for each. */
abstract class Producer {
  constructor(
    protected readonly reducer: Term,
    /** Makes the error for an answer that is no command. */
    protected readonly refuse: () => Raised,
  ) {}

  abstract feed(state: Term, command: Term): Result;

  /** The accumulator of `{:cont, accumulator}`; `undefined` for any other pair. */
  protected accumulatorToGoOn(command: Term): Term | undefined {
    const pair = matchPair(command, this.refuse);
    return pair[0] === CONT ? pair[1] : undefined;
  }

  protected stop(state: Term, command: Term): Term {
    const { 0: verb, 1: accumulator } = matchPair(command);
    if (verb === HALT) return tuple(HALTED, accumulator);
    if (verb !== SUSPEND) throw this.refuse();
    return tuple(
      SUSPENDED,
      accumulator,
      plainFun(1, (next) => this.feed(state, next)),
    );
  }

  /** Goes on from `state` once the reducer has answered. */
  protected feedAfter(answer: Result, state: Term): Result {
    return andThen(answer, (command) => this.feed(state, command));
  }
}

class Unfolding extends Producer {
  constructor(
    private readonly advance: Advance,
    reducer: Term,
    refuse: () => Raised,
  ) {
    super(reducer, refuse);
  }

  feed(state: Term, command: Term): Result {
    for (;;) {
      const accumulator = this.accumulatorToGoOn(command);
      if (accumulator === undefined) return this.stop(state, command);
      const step = this.advance(state);
      if (step === PAUSED || step === NIL) return this.feedStep(step, accumulator);
      const pair = matchPair(step, caseClause);
      state = pair[1];
      const answer = call(this.reducer, pair[0], accumulator);
      if (answer === PAUSED) return this.feedAfter(answer, state);
      command = answer;
    }
  }

  private feedStep(result: Result, accumulator: Term): Result {
    return andThen(result, (step) => {
      if (step === NIL) return tuple(DONE, accumulator);
      const [item, state] = matchPair(step, caseClause);
      return this.feedAfter(call(this.reducer, item, accumulator), state);
    });
  }
}

export const refuseForList = (): Raised => innerClause("Enumerable.List", "reduce", 3);

class ListProducer extends Producer {
  feed(rest: Term, command: Term): Result {
    for (; ; rest = rest.tail) {
      const accumulator = this.accumulatorToGoOn(command);
      if (accumulator === undefined) return this.stop(rest, command);
      if (!(rest instanceof Cons)) {
        if (rest === EMPTY) return tuple(DONE, accumulator);
        throw this.refuse();
      }
      const answer = call(this.reducer, rest.head, accumulator);
      if (answer === PAUSED) return this.feedAfter(answer, rest.tail);
      command = answer;
    }
  }
}

class StepsProducer extends Producer {
  constructor(
    private readonly steps: Steps,
    private readonly itemFor: (value: Integer) => Term,
    reducer: Term,
    refuse: () => Raised,
  ) {
    super(reducer, refuse);
  }

  feed(value: Integer, command: Term): Result {
    const { last, step } = this.steps;
    for (;;) {
      const accumulator = this.accumulatorToGoOn(command);
      if (accumulator === undefined) return this.stop(value, command);
      if (step > 0 ? value > last : value < last) return tuple(DONE, accumulator);
      const answer = call(this.reducer, this.itemFor(value), accumulator);
      value = add(value, step) as Integer;
      if (answer === PAUSED) return this.feedAfter(answer, value);
      command = answer;
    }
  }
}

/** Feeds a reducer from a state. `refuse` makes the error for an answer that is no command. */
export const produce = (
  state: Term,
  advance: Advance,
  command: Term,
  reducer: Term,
  refuse: () => Raised,
): Result => new Unfolding(advance, reducer, refuse).feed(state, command);

export const produceList = (items: Term, command: Term, reducer: Term): Result =>
  new ListProducer(reducer, refuseForList).feed(items, command);

export const produceSteps = (
  steps: Steps,
  itemFor: (value: Integer) => Term,
  command: Term,
  reducer: Term,
  refuse: () => Raised,
): Result => new StepsProducer(steps, itemFor, reducer, refuse).feed(steps.first, command);
