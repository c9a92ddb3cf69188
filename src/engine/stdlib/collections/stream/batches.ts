// Streams whose items come in batches, each an enumerable, and which must be closed however they end.

import { type Task, call, nativeFun } from "../../../runtime";
import { EMPTY, type Term, tagged, tuple } from "../../../term";
import {
  CONT,
  HALT,
  HALTED,
  SUSPEND,
  SUSPENDED,
  accumulatorOf,
  andThen,
  calling,
  onFailure,
  reduceWith,
} from "../enumerable";
import { caseClause, matchPair } from "../shapes";

export interface Batches<State> {
  /** The next batch, or `undefined` at the end. It closes the stream itself if it ends or fails. */
  next(state: State): Task<[batch: Term, state: State] | undefined>;
  close(state: State): Task<unknown>;
}

/** `resumeBatch` carries on with a batch that was suspended. */
export function* produceBatches<State>(
  batches: Batches<State>,
  state: State,
  command: Term,
  reducer: Term,
  resumeBatch?: Term,
): Task {
  // A batch may halt by itself, which is no reason to end the stream, so the consumer's own verb travels along.
  const noting = nativeFun(2, (item, noted) =>
    andThen(call(reducer, item, matchPair(noted)[1]), withVerbNoted),
  );
  for (;;) {
    if (resumeBatch !== undefined) {
      const result = yield* onFailure(
        calling(() => call(resumeBatch!, withVerbNoted(command))),
        () => batches.close(state),
      );
      const [verb, accumulator] = matchPair(accumulatorOf(result));
      const suspension = tagged(result, SUSPENDED, 3);
      if (suspension)
        return tuple(
          SUSPENDED,
          accumulator,
          nativeFun(1, (next) => produceBatches(batches, state, next, reducer, suspension[1])),
        );
      command = tuple(verb === HALT ? HALT : CONT, accumulator);
    }
    const [verb, accumulator] = matchPair(command, caseClause);
    if (verb === SUSPEND)
      return tuple(
        SUSPENDED,
        accumulator,
        nativeFun(1, (next) => produceBatches(batches, state, next, reducer)),
      );
    if (verb === HALT) yield* batches.close(state);
    const step = verb === HALT ? undefined : yield* batches.next(state);
    if (!step) return tuple(HALTED, accumulator);
    state = step[1];
    resumeBatch = step[0] === EMPTY ? undefined : nativeFun(1, (next) => reduceWith(step[0], next, noting));
  }
}

const withVerbNoted = (command: Term): Term => tuple(matchPair(command, caseClause)[0], command);
