// `Task.async_stream` and its supervised kin.

import {
  NORMAL,
  Process,
  type Task,
  argumentError,
  call,
  currentProcess,
  dispatch,
  nativeFun,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  Reference,
  type Result,
  type Term,
  type Tuple,
  atom,
  keywordFlag,
  keywordGet,
  list,
  okTuple,
  tagged,
  tuple,
} from "../../../term";
import { CONT, DONE, ENUMERABLE, HALT, HALTED, SUSPEND, SUSPENDED } from "../../collections/enumerable";
import { isTimeout, timeoutTerm } from "../../signals/arguments";
import { Alias } from "../../signals/monitors";
import { KILLED } from "../../signals/signals";
import { isCatchable } from "../../support/attempt";
import { SCHEDULERS } from "../../support/facts";
import { TIMEOUT, exitedIn } from "../reports";
import { exitTuple } from "./awaiting";
import { assign } from "./running";

interface StreamSource {
  readonly enumerable: Term;
  jobFor(item: Term): Term;
  /** Gives a task that waits for its assignment. */
  startWorker(): Task<Process> | Process;
  /** Whether a task's crash is the consumer's too. */
  readonly linked: boolean;
}

function readOptions(options: Term) {
  const concurrency = is.positive.accept(keywordGet(options, "max_concurrency") ?? SCHEDULERS);
  if (!concurrency) throw argumentError(":max_concurrency must be an integer greater than zero");
  const onTimeout = is.oneOf("exit", "kill_task").accept(keywordGet(options, "on_timeout") ?? atom("exit"));
  if (!onTimeout) throw argumentError(":on_timeout must be either :exit or :kill_task");
  const timeout = isTimeout.accept(keywordGet(options, "timeout") ?? 5000);
  if (timeout === undefined) throw argumentError(":timeout must be either a positive integer or :infinity");
  const ordered = keywordFlag(options, "ordered", true);
  return {
    concurrency,
    onTimeout,
    timeout,
    ordered,
    zipInput: keywordFlag(options, "zip_input_on_exit"),
  };
}

/** Keeps a task's reply out of the consumer's mailbox. */
class ReplySlot extends Alias {
  value: Term | undefined = undefined;

  override send(message: Term): void {
    this.value = (message as Tuple).items[1];
    const stamp = this.owner.stampFrom(currentProcess(), message);
    if (stamp) stamp.isReceived = true;
  }
}

const takeOne = nativeFun(2, (item) => tuple(SUSPEND, list([item])));

/** One pass over the stream. */
class Pass {
  private readonly consumer = currentProcess();
  /** Tags `{tag, position, outcome}`, which says that a task has ended. */
  private readonly tag = new Reference();
  private readonly workers = new Map<Process, () => void>();
  private readonly ready = new Map<number, Term>();
  private input: ((command: Term) => Result) | undefined;
  private started = 0;
  private ended = 0;
  private delivered = 0;

  constructor(
    private readonly source: StreamSource,
    private readonly options: ReturnType<typeof readOptions>,
    private readonly reducer: Term,
  ) {
    this.input = (command) => dispatch(ENUMERABLE, "reduce", source.enumerable, command, takeOne);
    this.consumer.watchers.set(this, (reason) => {
      if (source.linked) this.endWorkers(reason === NORMAL ? KILLED : reason);
      else for (const dismiss of this.workers.values()) dismiss();
    });
  }

  *reduce(command: Term): Task {
    try {
      for (;;) {
        const [instruction, accumulator] = (command as Tuple).items;
        if (instruction === SUSPEND)
          return tuple(
            SUSPENDED,
            accumulator,
            nativeFun(1, (next) => this.reduce(next)),
          );
        const outcome = instruction === HALT ? undefined : yield* this.nextOutcome();
        if (outcome === undefined) {
          yield* this.close();
          return tuple(instruction === HALT ? HALTED : DONE, accumulator);
        }
        command = yield call(this.reducer, outcome, accumulator);
      }
    } catch (thrown) {
      if (isCatchable(thrown)) yield* this.close();
      throw thrown;
    }
  }

  private *nextOutcome(): Task<Term | undefined> {
    const { concurrency, ordered, timeout } = this.options;
    while (!this.ready.has(this.delivered)) {
      while (this.input && this.started - this.ended < concurrency) yield* this.startNext(this.input);
      if (this.ended === this.started) return undefined;
      const message = yield this.consumer.receive((message) => tagged(message, this.tag, 3) !== undefined);
      const [position, outcome] = tagged(message, this.tag, 3)!;
      if (outcome === TIMEOUT) throw exitedIn(TIMEOUT, "Task.Supervised", "stream", [timeoutTerm(timeout)]);
      this.ready.set(ordered ? (position as number) : this.ended, outcome);
      this.ended++;
    }
    const outcome = this.ready.get(this.delivered);
    this.ready.delete(this.delivered++);
    return outcome;
  }

  private *startNext(input: (command: Term) => Result): Task<void> {
    this.input = undefined;
    const [, taken, resume] = ((yield input(tuple(CONT, EMPTY))) as Tuple).items;
    if (resume !== undefined) this.input = (command) => call(resume, command);
    if (!(taken instanceof Cons)) return;
    const starting = this.source.startWorker();
    this.assign(starting instanceof Process ? starting : yield* starting, taken.head, this.started++);
  }

  private assign(worker: Process, item: Term, position: number): void {
    const { consumer, options } = this;
    const { stack } = consumer;
    const slot = new ReplySlot(consumer, "explicit_unalias", true);
    const report = (outcome: Term): void => consumer.deliver(tuple(this.tag, position, outcome));
    const failure = (reason: Term): Term => exitTuple(options.zipInput ? tuple(item, reason) : reason);
    const dismiss = (): void => {
      cancelTimer?.();
      worker.watchers.delete(this);
      this.workers.delete(worker);
    };
    const expire = (): void => {
      dismiss();
      worker.terminate(KILLED);
      report(options.onTimeout === "exit" ? TIMEOUT : failure(TIMEOUT));
    };
    const cancelTimer =
      options.timeout === Infinity ? undefined : consumer.world.timers.after(options.timeout, expire);
    this.workers.set(worker, dismiss);
    worker.watchers.set(this, (reason) => {
      dismiss();
      // After a Stop the consumer has moved on.
      if (consumer.stack !== stack) return;
      if (this.source.linked && reason !== NORMAL && !consumer.trapsExits) consumer.terminate(reason);
      else report(slot.value === undefined ? failure(reason) : okTuple(slot.value));
    });
    assign(worker, this.source.jobFor(item), slot);
  }

  private endWorkers(reason: Term): void {
    for (const [worker, dismiss] of this.workers) {
      dismiss();
      worker.terminate(reason);
    }
  }

  private *close(): Task<void> {
    this.endWorkers(KILLED);
    this.consumer.watchers.delete(this);
    while (this.consumer.take((message) => tagged(message, this.tag, 3) !== undefined));
    const { input } = this;
    this.input = undefined;
    if (input) yield input(tuple(HALT, EMPTY));
  }
}

export function asyncStream(source: StreamSource, given: Term): Term {
  const options = readOptions(given);
  return nativeFun(2, (command, reducer) => new Pass(source, options, reducer).reduce(command));
}
