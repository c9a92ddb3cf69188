// How the library consumes enumerables. Built-in collections are walked directly, and all others through
// their protocol.

import { type Task, breathe, call, machine, plainFun, postpone } from "../../runtime";
import {
  Cons,
  EMPTY,
  type List,
  NIL,
  PAUSED,
  type Result,
  type Term,
  isList,
  isTruthy,
  listItems,
  tuple,
} from "../../term";
import { andThen } from "../support/and-then";
import { IDENTITY } from "../support/closures";
import { innerClause } from "../support/refusals";
import { ListBuilder, checkSize } from "./building";
import { HALT, accumulatorOf, goOnWith, reduceWith, storedItems } from "./enumerable";
import { stepsOf } from "./range";

type Ask = (item: Term) => Result;

type Use = (answer: Term, item: Term) => boolean | void;

/** What a walk adds to the native stack, in the fuel that bounds it. */
const WALK_COST = 2;

/** A walk in progress. It is no task, as making one would cost more than walking a short list does. */
abstract class Walk {
  private readonly site = machine.site;

  protected abstract ask(item: Term): Result;
  protected abstract use(answer: Term, item: Term): boolean | void;
  protected abstract finish(): Result;

  start(enumerable: Term): Result {
    machine.fuel -= WALK_COST;
    if (isList(enumerable)) return this.overList(enumerable);
    const { first, last, step } = stepsOf(enumerable) ?? {};
    if (typeof first === "number" && typeof last === "number" && typeof step === "number")
      return this.overRange(first, last, step);
    const items = storedItems(enumerable);
    if (items) return this.overList(items);
    const [goOn, stop] = [goOnWith(EMPTY), tuple(HALT, EMPTY)];
    const reducer = plainFun(2, (item) => {
      const answer = this.ask(item);
      if (answer !== PAUSED) return this.use(answer, item) === true ? stop : goOn;
      return andThen(answer, (late) => (this.use(late, item) === true ? stop : goOn));
    });
    return andThen(andThen(reduceWith(enumerable, goOn, reducer), accumulatorOf), () => this.end());
  }

  private overList(items: Term): Result {
    let rest = items;
    for (; rest instanceof Cons; rest = rest.tail) {
      const answer = this.ask(rest.head);
      if (answer === PAUSED) return this.pause(rest.head, this.overList.bind(this, rest.tail));
      if (this.use(answer, rest.head) === true) return this.end();
    }
    if (rest !== EMPTY) throw innerClause("Enum", "reduce", 3);
    return this.end();
  }

  private overRange(first: number, last: number, step: number): Result {
    for (let item = first; step > 0 ? item <= last : item >= last; item += step) {
      const answer = this.ask(item);
      if (answer === PAUSED) return this.pause(item, this.overRange.bind(this, item + step, last, step));
      if (this.use(answer, item) === true) break;
    }
    return this.end();
  }

  /** An error in `finish` belongs to the walk's caller, and not to the last callback. */
  private end(): Result {
    machine.site = this.site;
    return this.finish();
  }

  private pause(item: Term, walkOn: () => Result): Result {
    return andThen(PAUSED, (answer) => (this.use(answer, item) === true ? this.end() : walkOn()));
  }
}

// JavaScript engines inline the methods of up to four classes, so the three commonest walks have their own.
class CustomWalk extends Walk {
  constructor(
    private readonly asker: Ask,
    private readonly user: Use,
    private readonly finisher: () => Result,
  ) {
    super();
  }

  protected ask(item: Term): Result {
    return this.asker(item);
  }
  protected use(answer: Term, item: Term): boolean | void {
    return this.user(answer, item);
  }
  protected finish(): Result {
    return this.finisher();
  }
}

class Mapping extends Walk {
  protected readonly results = new ListBuilder();

  constructor(private readonly fun: Term) {
    super();
  }

  protected ask(item: Term): Result {
    return call(this.fun, item);
  }
  protected use(answer: Term, _item: Term): void {
    this.results.push(answer);
  }
  protected finish(): Result {
    return this.results.finish();
  }
}

class Filtering extends Mapping {
  constructor(
    fun: Term,
    private readonly passes: (answer: Term) => boolean,
  ) {
    super(fun);
  }

  protected override use(answer: Term, item: Term): void {
    if (this.passes(answer)) this.results.push(item);
  }
}

class Folding extends Walk {
  constructor(
    private readonly fun: Term,
    private accumulator: Term,
  ) {
    super();
  }

  protected ask(item: Term): Result {
    return call(this.fun, item, this.accumulator);
  }
  protected use(answer: Term): void {
    this.accumulator = answer;
  }
  protected finish(): Result {
    return this.accumulator;
  }
}

/**
 * For each item, runs `ask`, which may call Elixir code, and then `use` with its answer.
 * The walk halts when `use` returns true, and its result is that of `finish`.
 */
export const walkThen = (enumerable: Term, ask: Ask, use: Use, finish: () => Result): Result =>
  new CustomWalk(ask, use, finish).start(enumerable);

const nothing = (): Term => NIL;

/** `walkThen` for a task. */
export function* walkAsking(enumerable: Term, ask: Ask, use: Use): Task<void> {
  yield walkThen(enumerable, ask, use, nothing);
}

/** The `ask` that calls no Elixir code: it answers with the item, and spends fuel so that Stop can end the walk. */
export const itself = (item: Term): Result => (breathe() === PAUSED ? postpone(IDENTITY.code, [item]) : item);

/** Visits each item with code that calls no Elixir, until `visit` returns true. */
export const walk = (enumerable: Term, visit: (item: Term) => boolean | void): Task<void> =>
  walkAsking(enumerable, itself, visit);

/** `walkAsking` with an Elixir function of one argument. */
export const walkCalling = (enumerable: Term, fun: Term, use: Use): Task<void> =>
  walkAsking(enumerable, (item) => call(fun, item), use);

/** `walkThen` with an Elixir function of one argument. */
export const callEachThen = (enumerable: Term, fun: Term, use: Use, finish: () => Result): Result =>
  walkThen(enumerable, (item) => call(fun, item), use, finish);

/** The items as a list. An improper one stays as it is. */
export function asList(enumerable: Term): Result {
  if (isList(enumerable)) return enumerable;
  const steps = stepsOf(enumerable);
  if (steps) return steps.slice(0, Number(steps.size), 1);
  return storedItems(enumerable) ?? mapAsking(enumerable, itself);
}

export function* toList(enumerable: Term): Task<List> {
  return (yield asList(enumerable)) as List;
}

/** A list of the answers to `ask`. */
export function mapAsking(enumerable: Term, ask: Ask): Result {
  checkSize(stepsOf(enumerable)?.size ?? 0);
  const results = new ListBuilder();
  return walkThen(
    enumerable,
    ask,
    (result) => results.push(result),
    () => results.finish(),
  );
}

export function mapItems(enumerable: Term, fun: Term): Result {
  checkSize(stepsOf(enumerable)?.size ?? 0);
  return new Mapping(fun).start(enumerable);
}

/** `Enum.reduce/3` that keeps its accumulator from an implementation of `Enumerable`. */
export const foldItems = (enumerable: Term, initial: Term, fun: Term): Result =>
  new Folding(fun, initial).start(enumerable);

/** The items that pass the test, and those that do not. */
export function* partition(
  enumerable: Term,
  fun: Term,
  passes: (answer: Term) => boolean = isTruthy,
): Task<[List, List]> {
  const [passed, failed] = [new ListBuilder(), new ListBuilder()];
  yield* walkCalling(enumerable, fun, (answer, item) => (passes(answer) ? passed : failed).push(item));
  return [passed.finish(), failed.finish()];
}

/** A list of the items whose answer to `ask` passes the test. */
export function filterAsking(enumerable: Term, ask: Ask, passes: (answer: Term) => boolean): Result {
  const kept = new ListBuilder();
  return walkThen(
    enumerable,
    ask,
    (answer, item) => passes(answer) && kept.push(item),
    () => kept.finish(),
  );
}

export const filterItems = (enumerable: Term, fun: Term, passes: (answer: Term) => boolean): Result =>
  new Filtering(fun, passes).start(enumerable);

export const isFalsy = (term: Term): boolean => !isTruthy(term);

/** Goes on with a fresh array of the items. */
export function withItems(enumerable: Term, use: (items: Term[]) => Result): Result {
  const proper = listItems(enumerable);
  if (proper) return use(proper);
  checkSize(stepsOf(enumerable)?.size ?? 0);
  const items: Term[] = [];
  return walkThen(
    enumerable,
    itself,
    (item) => checkSize(items.push(item)),
    () => use(items),
  );
}

/** `withItems` for a task. */
export function* toArray(enumerable: Term): Task<Term[]> {
  let all!: Term[];
  yield withItems(enumerable, (items) => ((all = items), NIL));
  return all;
}
