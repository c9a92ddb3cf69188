// Each test, and each module's `setup_all`, runs in a process of its own, and is cleaned up after.

import { show } from "../../print";
import {
  type Process,
  Raised,
  TIMED_OUT,
  type Task,
  call,
  currentProcess,
  exception,
  ifStillAlive,
  run,
  toRaised,
} from "../../runtime";
import { NIL, Reference, type Term, binary } from "../../term";
import { defexception } from "../exceptions";
import { SHUTDOWN } from "../otp/reports";
import { awaitDown, downReason, monitor } from "../processes/monitors";
import { KILLED, spawn } from "../processes/signals";
import { calling } from "../support/attempt";

/** What is left to do when a test's process has ended. */
export interface Cleanup {
  readonly callbacks: { readonly name: Term; fun: Term }[];
  supervisor?: Process;
}

export const cleanups = new WeakMap<Process, Cleanup>();

/** What the code raised, or the exit signal that ended its process. */
export type Problem = Raised | { readonly process: Process; readonly reason: Term };

export interface Limit {
  readonly milliseconds: number;
  /** What the error says has timed out. */
  readonly subject: string;
}

defexception(
  "ExUnit.TimeoutError",
  { timeout: NIL, type: NIL },
  (get) =>
    `${show(get("type")).replaceAll('"', "")} timed out after ${show(get("timeout"))}ms. Allow it more with "@tag timeout: milliseconds", or :infinity.`,
);

/** A process that does one piece of work, and then stays, with all that is linked to it, until `close`. */
export class Isolate {
  private readonly cleanup: Cleanup = { callbacks: [] };
  private process: Process | undefined;

  constructor(private readonly limit: Limit) {}

  /** The playground's own errors are no verdict on a test, so they pass through. */
  *perform(work: Task<unknown>, { stays }: { stays: boolean }): Task<Problem | undefined> {
    const [runner, done] = [currentProcess(), new Reference()];
    let error: Raised | undefined;
    function* serve(): Task {
      try {
        yield* work;
      } catch (thrown) {
        error = toRaised(thrown);
      }
      runner.send(done);
      if (stays) return yield process.receive(() => false);
      process.terminate(SHUTDOWN);
      return yield ifStillAlive();
    }
    const process = (this.process = spawn(() => run(serve())));
    cleanups.set(process, this.cleanup);
    const watch = monitor(process);
    const { milliseconds, subject } = this.limit;
    const message = yield runner.receive(
      (message) => message === done || downReason(message, watch) !== undefined,
      milliseconds,
    );
    watch.flush();
    if (error?.details.fatal) throw error;
    if (message === done) return error;
    if (message !== TIMED_OUT) return { process, reason: downReason(message, watch)! };
    process.terminate(KILLED);
    const timeout = new Raised(
      "error",
      exception("ExUnit.TimeoutError", { timeout: milliseconds, type: binary(subject) }),
    );
    return Object.assign(timeout, { site: process.site });
  }

  /** Ends the process and its supervised children, runs the `on_exit` callbacks, and gives their first problem. */
  *close(): Task<Problem | undefined> {
    const { supervisor, callbacks } = this.cleanup;
    this.process?.terminate(SHUTDOWN);
    if (supervisor) {
      const watch = monitor(supervisor);
      if ((yield* awaitDown(watch, this.limit.milliseconds)) === undefined) supervisor.terminate(KILLED);
      watch.flush();
    }
    let first: Problem | undefined;
    for (const { fun } of callbacks.toReversed()) {
      const problem = yield* new Isolate({ ...this.limit, subject: "on_exit callback" }).perform(
        calling(() => call(fun)),
        { stays: false },
      );
      first ??= problem;
    }
    return first;
  }
}
