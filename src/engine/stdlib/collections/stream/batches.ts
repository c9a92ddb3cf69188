// Streams whose items come in batches, each an enumerable, and which must be closed however they end.

import { type Task, call, caseClause, nativeFun } from "../../../runtime";
import { Cons, EMPTY, Fun, PAUSED, type Term, isList, tagged, tuple } from "../../../term";
import { andThen } from "../../support/and-then";
import { isCatchable } from "../../support/attempt";
import { matchPair } from "../../support/matching";
import { innerClause } from "../../support/refusals";
import { CONT, HALT, HALTED, SUSPEND, SUSPENDED, accumulatorOf, reduceWith } from "../enumerable";

export interface Batches<State> {
  /** The next batch, or `undefined` at the end. It closes the stream itself if it ends or fails. */
  next(state: State): Task<[batch: Term, state: State] | undefined>;
  close(state: State): Task<unknown>;
}

/** `rest` is what is left of a batch that was suspended: a list of items, or a continuation. */
export function* produceBatches<State>(
  batches: Batches<State>,
  state: State,
  command: Term,
  reducer: Term,
  rest: Term = EMPTY,
): Task {
  const suspended = (accumulator: Term, left: Term): Term =>
    tuple(
      SUSPENDED,
      accumulator,
      nativeFun(1, (next) => produceBatches(batches, state, next, reducer, left)),
    );
  for (;;) {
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
        const answer = call(reducer, rest.head, accumulatorOf(command));
        command = answer === PAUSED ? yield answer : answer;
      }
      if (!isList(rest)) throw innerClause("Enumerable.List", "reduce", 3);
    } catch (error) {
      if (isCatchable(error)) yield* batches.close(state);
      throw error;
    }
    const [verb, accumulator] = matchPair(command, caseClause);
    if (verb === SUSPEND) return suspended(accumulator, rest);
    if (verb !== CONT && verb !== HALT) throw caseClause(command);
    if (verb === HALT) yield* batches.close(state);
    const step = verb === HALT ? undefined : yield* batches.next(state);
    if (!step) return tuple(HALTED, accumulator);
    state = step[1];
    rest = isList(step[0]) ? step[0] : startBatch(step[0], reducer);
  }
}

/** A batch may halt by itself, which is no reason to end the stream, so the consumer's own verb travels along. */
const withVerbNoted = (command: Term): Term => tuple(matchPair(command, caseClause)[0], command);

function startBatch(batch: Term, reducer: Term): Fun {
  const noting = nativeFun(2, (item, noted) =>
    andThen(call(reducer, item, matchPair(noted)[1]), withVerbNoted),
  );
  return nativeFun(1, (command) => reduceWith(batch, command, noting));
}
