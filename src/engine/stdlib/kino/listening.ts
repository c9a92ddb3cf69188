// Processes that consume a stream for as long as their cell's run lasts.

import { show } from "../../print";
import {
  type Answer,
  type Process,
  type Task,
  argumentError,
  call,
  callRemote,
  nativeFun,
  run,
  settle,
  stacktraceOf,
} from "../../runtime";
import {
  NIL,
  type Result,
  type Term,
  alias,
  atom,
  isInteger,
  isTruthy,
  bool,
  list,
  tagged,
} from "../../term";
import { CONT, HALT } from "../collections/enumerable";
import { walkAsking } from "../collections/walking";
import { formatFailure } from "../exceptions";
import { log } from "../io/logging";
import { spawn } from "../signals/signals";
import { isCatchable } from "../support/attempt";
import { eventStream, isSource } from "./events";
import { currentRun } from "./runs";

/** Takes one event, and tells whether that was the last. */
export type Handler = (event: Term) => Task<boolean>;

export function spawnOwned(start: () => Answer): Process {
  const process = spawn(() => settle(start()));
  process.title = alias("Kino");
  currentRun().own(process);
  return process;
}

/** An error is logged, and costs only that one event. */
export function* handleSafely(name: string, handle: Handler, event: Term): Task {
  try {
    return bool(yield* handle(event));
  } catch (error) {
    if (!isCatchable(error)) throw error;
    const failure = yield* formatFailure(atom(error.kind), error.reason, stacktraceOf(error));
    log("error", `${name} failed on ${show(event)}\n${failure.trimEnd()}`);
    return NIL;
  }
}

function enumerableOf(source: Term): Result {
  if (isInteger(source)) return callRemote("Stream", "interval", source);
  const from = isSource.accept(source);
  return from === undefined ? source : eventStream([{ from }]);
}

/** `name` is that of the function that asked, for the log. */
export function* listen(name: string, source: Term, handle: Handler): Task<Process> {
  const events = yield enumerableOf(source);
  // The caller hears of a source that is no enumerable.
  yield callRemote("Enumerable", "impl_for!", events);
  return spawnOwned(function* () {
    yield* walkAsking(events, (event) => run(handleSafely(name, handle, event)), isTruthy);
    return NIL;
  });
}

/** Older Kinos repeat a function of the state alone: at once, and then at each interval. */
export function* repeating(milliseconds: Term, fun: Term): Task<{ ticks: Term; onTick: Term }> {
  const later = yield callRemote("Stream", "interval", milliseconds);
  return {
    ticks: yield callRemote("Stream", "concat", list([NIL]), later),
    onTick: nativeFun(2, (_tick, state) => call(fun, state)),
  };
}

/** Calls `fun.(event, state)`, which gives `:halt`, or `{:cont, ..., state}` of `shape`. `use` gets what stands between. */
export function withState(
  initial: Term,
  fun: Term,
  shape: readonly string[],
  use?: (shown: Term) => Task<void>,
): Handler {
  let state = initial;
  return function* (event) {
    const answer = yield call(fun, event, state);
    if (answer === HALT) return true;
    const items = tagged(answer, CONT, shape.length + 1);
    if (!items)
      throw argumentError(
        `expected the function to return {:cont, ${shape.join(", ")}} or :halt, got: ${show(answer)}`,
      );
    state = items.at(-1)!;
    if (use) yield* use(items[0]);
    return false;
  };
}
