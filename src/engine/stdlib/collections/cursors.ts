// Takes the items of an enumerable one at a time, as a zip and a transform must.

import { type Raised, type Task, add, call, nativeFun, plainFun } from "../../runtime";
import {
  Cons,
  EMPTY,
  type Integer,
  NIL,
  PAUSED,
  Reference,
  type Result,
  type Term,
  Tuple,
  isList,
  list,
  reversed,
  tuple,
  unroll,
} from "../../term";
import { andThen } from "../support/and-then";
import { isCatchable } from "../support/attempt";
import { matchPair } from "../support/matching";
import { innerClause } from "../support/refusals";
import { DONE, HALT, HALTED, SUSPEND, SUSPENDED, accumulatorOf, goOnWith, reduceWith } from "./enumerable";
import { refuseForList } from "./producing";
import { type Steps, stepsOf } from "./range";

export const NO_MORE = new Reference();

/** Where a consumer stands in an enumerable. */
export interface Cursor {
  /** The next item, or `NO_MORE`. */
  next(): Result;
  /** Lets the enumerable release what it holds. */
  close(): Result;
  /** One that moves on its own, as a continuation may run twice. */
  copy(): Cursor;
}

class ListCursor implements Cursor {
  constructor(private rest: Term) {}

  next(): Term {
    const { rest } = this;
    if (rest === EMPTY) return NO_MORE;
    if (!(rest instanceof Cons)) throw refuseForList();
    this.rest = rest.tail;
    return rest.head;
  }
  close(): Term {
    return NIL;
  }
  copy(): Cursor {
    return new ListCursor(this.rest);
  }
}

class RangeCursor implements Cursor {
  constructor(
    private readonly steps: Steps,
    private value: Integer,
  ) {}

  next(): Term {
    const { value, steps } = this;
    if (steps.step > 0 ? value > steps.last : value < steps.last) return NO_MORE;
    this.value = add(value, steps.step) as Integer;
    return value;
  }
  close(): Term {
    return NIL;
  }
  copy(): Cursor {
    return new RangeCursor(this.steps, this.value);
  }
}

const GO_ON = goOnWith(EMPTY);

/** Suspends the enumerable after each item. */
class SuspendingCursor implements Cursor {
  constructor(
    /** `undefined` once the enumerable has ended. */
    private resume: Term | undefined,
    /** Puts the items that came at once in order. */
    private readonly inOrder: (items: Term) => Term,
    /** Items that came and are not used yet: a stream that ends may give its last ones at once. */
    private ready: Term = EMPTY,
  ) {}

  next(): Result {
    while (this.ready === EMPTY && this.resume !== undefined) {
      const result = call(this.resume, GO_ON);
      if (result === PAUSED) return andThen(result, (late) => (this.take(late), this.next()));
      this.take(result);
    }
    const { ready } = this;
    if (!(ready instanceof Cons)) return NO_MORE;
    this.ready = ready.tail;
    return ready.head;
  }
  close(): Result {
    return this.resume === undefined ? NIL : call(this.resume, tuple(HALT, EMPTY));
  }
  copy(): Cursor {
    return new SuspendingCursor(this.resume, this.inOrder, this.ready);
  }

  private take(result: Term): void {
    this.ready = this.inOrder(accumulatorOf(result));
    const { items } = result as Tuple;
    this.resume = items.length === 3 && items[0] === SUSPENDED ? items[2] : undefined;
  }
}

const cursorWith =
  (reducer: Term, inOrder: (items: Term) => Term) =>
  (enumerable: Term): Cursor => {
    if (isList(enumerable)) return new ListCursor(enumerable);
    const steps = stepsOf(enumerable);
    if (steps) return new RangeCursor(steps, steps.first);
    return new SuspendingCursor(
      plainFun(1, (command) => reduceWith(enumerable, command, reducer)),
      inOrder,
    );
  };

export const openCursor = cursorWith(
  plainFun(2, (item, items) => tuple(SUSPEND, new Cons(item, items))),
  reversed,
);

/** A zip keeps the items that wait oldest first, which a hand-written source gets to see. */
export const openZipCursor = cursorWith(
  plainFun(2, (item, items) => tuple(SUSPEND, list(unroll(items).items, new Cons(item, EMPTY)))),
  (items) => items,
);

function* closeAll(cursors: readonly Cursor[]): Task<void> {
  for (const cursor of cursors) yield cursor.close();
}

const refuseForZip = (): Raised => innerClause("Enumerable", "reduce", 3);

/** Feeds a reducer with what `combine` makes of each row of items, until one of the enumerables ends. */
export function* produceZipped(
  cursors: readonly Cursor[],
  combine: (row: Term[]) => Result,
  command: Term,
  reducer: Term,
): Task {
  for (;;) {
    const { 0: verb, 1: accumulator } = matchPair(command, refuseForZip);
    if (verb === SUSPEND) {
      const resume = nativeFun(1, (next) =>
        produceZipped(
          cursors.map((cursor) => cursor.copy()),
          combine,
          next,
          reducer,
        ),
      );
      return tuple(SUSPENDED, accumulator, resume);
    }
    try {
      const row: Term[] = [];
      while (verb !== HALT && row.length < cursors.length) {
        let item = cursors[row.length].next();
        if (item === PAUSED) item = yield item;
        if (item === NO_MORE) break;
        row.push(item);
      }
      if (row.length > 0 && row.length === cursors.length) {
        const combined = combine(row);
        const answer = call(reducer, combined === PAUSED ? yield combined : combined, accumulator);
        command = answer === PAUSED ? yield answer : answer;
        continue;
      }
    } catch (error) {
      if (isCatchable(error)) yield* closeAll(cursors);
      throw error;
    }
    yield* closeAll(cursors);
    return tuple(verb === HALT ? HALTED : DONE, accumulator);
  }
}
