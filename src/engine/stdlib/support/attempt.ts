import { type Answer, Raised, type Task, settle } from "../../runtime";
import type { Result, Term } from "../../term";

/** Whether Elixir code could catch this. */
export const isCatchable = (thrown: unknown): thrown is Raised =>
  thrown instanceof Raised && !thrown.details.fatal;

/** A call's value, or else what it raised, threw or exited with. */
export function* attempt(start: () => Result): Task<Term | Raised> {
  try {
    return yield start();
  } catch (thrown) {
    if (isCatchable(thrown)) return thrown;
    throw thrown;
  }
}

/** Elixir's `try ... after`. */
export function* ensuring(start: () => Result, cleanUp: () => Answer): Task {
  const outcome = yield* attempt(start);
  yield settle(cleanUp());
  if (outcome instanceof Raised) throw outcome;
  return outcome;
}

/** Runs `cleanUp` if `task` raises, throws or exits, and then lets that go on. */
export function* onFailure<Value>(task: Task<Value>, cleanUp: () => Task<unknown>): Task<Value> {
  try {
    return yield* task;
  } catch (error) {
    if (isCatchable(error)) yield* cleanUp();
    throw error;
  }
}

/** A call as a task. */
export function* calling(start: () => Result): Task {
  return yield start();
}
