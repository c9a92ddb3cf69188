// How the library consumes enumerables and fills collectables. Built-in collections are walked directly,
// and all others through their protocols.

import {
  type Resume,
  type Task,
  breathe,
  call,
  dispatch,
  erlangError,
  functionClause,
  nativeFun,
  save,
  Raised,
} from "../../runtime";
import {
  Cons,
  EMPTY,
  NIL,
  PAUSED,
  type Result,
  type Term,
  TermMap,
  Tuple,
  alias,
  atom,
  isList,
  structName,
  tuple,
  tupleItems,
} from "../../term";
import { checkSize } from "./building";
import { stepsOf } from "./range";
import { membersOf } from "./set";

export const ENUMERABLE = alias("Enumerable");
export const COLLECTABLE = alias("Collectable");
export const [CONT, HALT, SUSPEND, DONE, HALTED, SUSPENDED] = [
  "cont",
  "halt",
  "suspend",
  "done",
  "halted",
  "suspended",
].map(atom);

const resumeThen: Resume = (frame, value) => (frame.first as (value: Term) => Result)(value);

/** Goes on with a call's value, now or after its pause. Cheaper than a task, for code that runs per item. */
export const andThen = (result: Result, next: (value: Term) => Result): Result =>
  result === PAUSED ? save(resumeThen, 0, next) : next(result);

export const isPlainMap = (term: Term): term is TermMap => term instanceof TermMap && !structName(term);

export const pairsOf = (map: TermMap): Term[] => map.entries().map((entry) => new Tuple(entry));

/** The items of a map or a set. */
const storedItems = (term: Term): readonly Term[] | undefined =>
  isPlainMap(term) ? pairsOf(term) : membersOf(term)?.keys();

/** The accumulator in what `Enumerable.reduce/3` returned. */
export function accumulatorOf(result: Term): Term {
  if (result instanceof Tuple && result.items.length > 1) return result.items[1];
  throw erlangError("badarg");
}

/**
 * For each item, runs `ask`, which may call Elixir code, and then `use` with its answer.
 * The walk halts when `use` returns true.
 */
export function* walkAsking(
  enumerable: Term,
  ask: (item: Term) => Result,
  use: (answer: Term, item: Term) => boolean | void,
): Task<void> {
  if (isList(enumerable)) {
    let rest: Term = enumerable;
    for (; rest instanceof Cons; rest = rest.tail) {
      const answer = ask(rest.head);
      if (use(answer === PAUSED ? yield answer : answer, rest.head) === true) return;
    }
    if (rest !== EMPTY) throw functionClause("Enum", "-reduce/3-lists^foldl/2-0-", [NIL, NIL, rest]);
    return;
  }
  const { first, last, step } = stepsOf(enumerable) ?? {};
  if (typeof first === "number" && typeof last === "number" && typeof step === "number") {
    for (let item = first; step > 0 ? item <= last : item >= last; item += step) {
      const answer = ask(item);
      if (use(answer === PAUSED ? yield answer : answer, item) === true) return;
    }
    return;
  }
  const items = storedItems(enumerable);
  if (items) {
    for (let index = 0; index < items.length; index++) {
      const answer = ask(items[index]);
      if (use(answer === PAUSED ? yield answer : answer, items[index]) === true) return;
    }
    return;
  }
  const [goOn, stop] = [tuple(CONT, EMPTY), tuple(HALT, EMPTY)];
  const reducer = nativeFun(2, (item) =>
    andThen(ask(item), (answer) => (use(answer, item) === true ? stop : goOn)),
  );
  accumulatorOf(yield dispatch(ENUMERABLE, "reduce", enumerable, goOn, reducer));
}

/** Visits each item with code that calls no Elixir, until `visit` returns true. */
export const walk = (enumerable: Term, visit: (item: Term) => boolean | void): Task<void> =>
  walkAsking(enumerable, breathe, (_, item) => visit(item));

/** `walkAsking` with an Elixir function of one argument. */
export const walkCalling = (
  enumerable: Term,
  fun: Term,
  use: (answer: Term, item: Term) => boolean | void,
): Task<void> => walkAsking(enumerable, (item) => call(fun, item), use);

/** A fresh array of the items. */
export function* toArray(enumerable: Term): Task<Term[]> {
  checkSize(stepsOf(enumerable)?.size ?? 0);
  const items: Term[] = [];
  yield* walk(enumerable, (item) => checkSize(items.push(item)));
  return items;
}

/** A collectable being filled, by the rules of `Collectable.into/1`. */
export function* openCollector(collectable: Term): Task<readonly Term[]> {
  const opened = yield dispatch(COLLECTABLE, "into", collectable);
  const parts = tupleItems(opened, 2);
  if (!parts) throw erlangError("badmatch", opened);
  return parts;
}

/** Runs `cleanUp` if `task` raises, throws or exits, and then lets that go on. */
export function* onFailure<Value>(task: Task<Value>, cleanUp: () => Task<unknown>): Task<Value> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof Raised && !error.details.fatal) yield* cleanUp();
    throw error;
  }
}

/** A call as a task. */
export function* calling(start: () => Result): Task {
  return yield start();
}

/** `Enum.into/3` through the `Collectable` protocol. */
export function* collect(enumerable: Term, collectable: Term, transform?: Term): Task {
  const [initial, collector] = yield* openCollector(collectable);
  let collected = initial;
  const put = (item: Term): Result => call(collector, collected, tuple(CONT, item));
  const ask = transform === undefined ? put : (item: Term) => andThen(call(transform, item), put);
  yield* onFailure(
    walkAsking(enumerable, ask, (next) => void (collected = next)),
    () => calling(() => call(collector, initial, HALT)),
  );
  return yield call(collector, collected, DONE);
}
