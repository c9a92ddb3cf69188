// Streams whose items come in batches, each an enumerable, and which must be closed however they end.

import { type Task, call, caseClause, nativeFun, plainFun } from "../../../runtime";
import {
  Cons,
  EMPTY,
  Fun,
  PAUSED,
  type Result,
  type Term,
  isList,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { isCatchable } from "../../support/attempt";
import { matchPair } from "../../support/matching";
import { CONT, HALT, HALTED, SUSPEND, SUSPENDED, accumulatorOf, reduceWith } from "../enumerable";
import { refuseForList } from "../producing";

export interface Batches {
  /** Asks for the next batch. If that fails, the stream is closed. */
  read(): Result;
  /** Keeps the state of what `read` answered, and gives the batch, or `undefined` at the end. */
  take(answer: Term): Term | undefined;
  close(): Task<unknown>;
  /** Batches that go on by themselves, as a continuation may run twice. */
  copy(): Batches;
}

/** `rest` is what is left of a batch that was suspended: a list of items, or a continuation. */
export function* produceBatches(batches: Batches, command: Term, reducer: Term, rest: Term = EMPTY): Task {
  const suspended = (accumulator: Term, left: Term): Term =>
    tuple(
      SUSPENDED,
      accumulator,
      nativeFun(1, (next) => produceBatches(batches.copy(), next, reducer, left)),
    );
  for (;;) {
    let answer: Result | undefined;
    try {
      if (rest instanceof Fun) {
        const result = yield call(rest, withVerbNoted(command));
        const [verb, accumulator] = matchPair(accumulatorOf(result));
        const suspension = tagged(result, SUSPENDED, 3);
        if (suspension) return suspended(accumulator, suspension[1]);
        // A batch that ends with its last item, as a `take` does, cannot pass on a suspension by itself.
        [command, rest] = [tuple(verb, accumulator), EMPTY];
      }
      for (; rest instanceof Cons && matchPair(command, caseClause)[0] === CONT; rest = rest.tail) {
        const next = call(reducer, rest.head, accumulatorOf(command));
        command = next === PAUSED ? yield next : next;
      }
      if (!isList(rest)) throw refuseForList();
      if (tupleItems(command, 2)?.[0] === CONT) answer = batches.read();
      if (answer === PAUSED) answer = yield answer;
    } catch (error) {
      if (isCatchable(error)) yield* batches.close();
      throw error;
    }
    const { 0: verb, 1: accumulator } = matchPair(command, caseClause);
    if (verb === SUSPEND) return suspended(accumulator, rest);
    if (verb !== CONT && verb !== HALT) throw caseClause(command);
    const batch = answer === undefined ? undefined : batches.take(answer);
    if (batch === undefined) {
      yield* batches.close();
      return tuple(HALTED, accumulator);
    }
    rest = isList(batch) ? batch : startBatch(batch, reducer);
  }
}

/** A batch may halt by itself, which is no reason to end the stream, so the consumer's own verb travels along. */
const withVerbNoted = (command: Term): Term => tuple(matchPair(command, caseClause)[0], command);

function startBatch(batch: Term, reducer: Term): Fun {
  const noting = plainFun(2, (item, noted) =>
    andThen(call(reducer, item, matchPair(noted)[1]), withVerbNoted),
  );
  return plainFun(1, (command) => reduceWith(batch, command, noting));
}
