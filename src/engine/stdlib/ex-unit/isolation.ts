// Each test, and each module's `setup_all`, runs in a process of its own, and is cleaned up after.

import {
  type Process,
  Raised,
  Recording,
  TIMED_OUT,
  type Task,
  call,
  callRemote,
  currentProcess,
  currentStacktrace,
  exception,
  exceptionOf,
  ifStillAlive,
  run,
  stacktraceOf,
  toRaised,
} from "../../runtime";
import {
  EMPTY,
  ERROR,
  NIL,
  Reference,
  type Term,
  type Tuple,
  alias,
  atom,
  binary,
  field,
  keyword,
  list,
  listItems,
  structName,
  tuple,
  tupleItems,
} from "../../term";
import { SHUTDOWN } from "../otp/reports";
import { awaitDown, downReason, monitor } from "../signals/monitors";
import { EXIT, KILLED, spawnHidden } from "../signals/signals";
import { attempt, calling } from "../support/attempt";
import { withCleanup } from "./cleanup";

/** What is left to do when a test's process has ended. */
export interface Cleanup {
  readonly callbacks: { readonly name: Term; fun: Term }[];
  supervisor?: Process;
}

export const cleanups = new WeakMap<Process, Cleanup>();

/** Starts it on first use, linked to the running process. */
export function* supervisorOf(cleanup: Cleanup): Task<Process> {
  const options = keyword({ strategy: atom("one_for_one"), max_restarts: 1_000_000, max_seconds: 1 });
  cleanup.supervisor ??= ((yield callRemote("Supervisor", "start_link", EMPTY, options)) as Tuple)
    .items[1] as Process;
  return cleanup.supervisor;
}

export interface Limit {
  readonly milliseconds: number;
  /** What the error says has timed out. */
  readonly subject: string;
}

/** The `:state` of a test: `nil`, or `{:failed, failures}`. */
type State = Term;

const failed = (failures: Term): State => tuple(atom("failed"), failures);

/** An assertion's own function tells nothing about where a test failed. */
function ownEntries(stacktrace: Term): Term {
  const entries = listItems(stacktrace) ?? [];
  const kept = entries.filter((entry) => tupleItems(entry, 4)?.[0] !== alias("ExUnit.Assertions"));
  return kept.length === entries.length ? stacktrace : list(kept);
}

function failedBy(error: Raised): State {
  const reason = error.kind === "error" ? exceptionOf(error) : error.reason;
  if (structName(reason) === alias("ExUnit.MultiError")) return failed(field(reason, "errors")!);
  return failed(
    list([tuple(atom(error.kind), reason, error.site === 0 ? EMPTY : ownEntries(stacktraceOf(error)))]),
  );
}

/** A process that does one piece of work, and then stays, with all that is linked to it, until `close`. */
export class Isolate {
  private readonly cleanup: Cleanup = { callbacks: [] };
  private process: Process | undefined;

  constructor(private readonly limit: Limit) {}

  /**
   * One of the playground's own errors fails the work, in whichever process it strikes: the work could
   * otherwise take that process's exit for an answer, or wait for it in vain.
   */
  *perform(work: Task<unknown>, { stays }: { stays: boolean }): Task<State> {
    const [runner, done] = [currentProcess(), new Reference()];
    let state: State = NIL;
    function* serve(): Task {
      try {
        yield* work;
      } catch (thrown) {
        state = failedBy(toRaised(thrown));
      }
      runner.deliver(done);
      if (stays) return yield process.receive(() => false);
      process.terminate(SHUTDOWN);
      return yield ifStillAlive();
    }
    const process = (this.process = spawnHidden(() => run(serve())));
    // What the work asks of other processes is no cell's doing.
    process.recording = new Recording(process);
    cleanups.set(process, this.cleanup);
    const watch = monitor(process);
    const { fatalErrorWatchers } = runner.world.scheduler;
    const abort = (error: Raised): void => {
      if (state === NIL) state = failedBy(error);
      process.terminate(SHUTDOWN);
    };
    fatalErrorWatchers.add(abort);
    const { milliseconds, subject } = this.limit;
    const message = yield* withCleanup(
      calling(() =>
        runner.receive((each) => each === done || downReason(each, watch) !== undefined, milliseconds),
      ),
      () => fatalErrorWatchers.delete(abort),
    );
    watch.flush();
    if (message === done || state !== NIL) return state;
    if (message !== TIMED_OUT)
      return failed(list([tuple(tuple(EXIT, process), downReason(message, watch)!, EMPTY)]));
    const stacktrace = yield* currentStacktrace(process);
    process.terminate(KILLED);
    const timeout = exception("ExUnit.TimeoutError", { timeout: milliseconds, type: binary(subject) });
    return failed(list([tuple(ERROR, timeout, stacktrace)]));
  }

  /** Ends the process and its supervised children, runs the `on_exit` callbacks, and gives their first failure. */
  *close(): Task<State> {
    const { supervisor, callbacks } = this.cleanup;
    this.process?.terminate(SHUTDOWN);
    if (supervisor) {
      const watch = monitor(supervisor);
      if ((yield* awaitDown(watch, this.limit.milliseconds)) === undefined) supervisor.terminate(KILLED);
      watch.flush();
    }
    let first: State = NIL;
    function* callAll(): Task<void> {
      cleanups.delete(currentProcess());
      while (callbacks.length > 0) {
        const outcome = yield* attempt(() => call(callbacks.pop()!.fun));
        if (outcome instanceof Raised && first === NIL) first = failedBy(outcome);
      }
    }
    // They share a process, unless one of them ends it.
    while (callbacks.length > 0) {
      const state = yield* new Isolate({ ...this.limit, subject: "on_exit callback" }).perform(callAll(), {
        stays: false,
      });
      if (first === NIL) first = state;
    }
    return first;
  }
}
