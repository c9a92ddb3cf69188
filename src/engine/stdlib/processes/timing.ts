import {
  Process,
  TIMED_OUT,
  type Task,
  badArgument,
  currentProcess,
  currentWorld,
  library,
  machine,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  FALSE,
  OK,
  PAUSED,
  Reference,
  TRUE,
  type Term,
  atom,
  keywordEntries,
  keywordGet,
  tuple,
} from "../../term";
import { isTimeout } from "../signals/arguments";

/** A pending action that Elixir code can cancel. It is dropped if `owner` ends first. */
export class TimerReference extends Reference {
  private stop: (() => void) | undefined;
  private due = 0;

  constructor(private readonly owner: Process | undefined) {
    super();
  }

  start(milliseconds: number, action: () => void, { timers } = currentWorld()): this {
    if (this.owner?.alive === false) return this;
    this.due = performance.now() + milliseconds;
    this.owner?.watchers.set(this, () => this.cancel());
    this.stop = timers.after(milliseconds, () => {
      this.cancel();
      action();
    });
    return this;
  }

  /** Milliseconds, or `false` if it is over. */
  get remaining(): Term {
    return this.stop ? Math.max(0, Math.ceil(this.due - performance.now())) : FALSE;
  }

  cancel(): void {
    this.stop?.();
    this.stop = undefined;
    this.owner?.watchers.delete(this);
  }
}

export function* sleep(milliseconds: number): Task {
  // Sleeping for no time still lets the others run.
  const self = currentProcess();
  if ((yield self.receiveNext(() => false, milliseconds)) === TIMED_OUT && milliseconds === 0) yield PAUSED;
  return OK;
}

/** Sends when a timer rings, on behalf of the running process. */
export function laterSender(): (receiver: Process | undefined, message: Term) => void {
  const [sender, { site }] = [currentProcess(), machine];
  const { recording } = sender;
  return (receiver, message) =>
    receiver?.deliver(message, recording?.add("timer", sender, receiver, message, site));
}

/** The BEAM counts nanoseconds in 64 bits. */
const MAX_MILLISECONDS = 2 ** 63 / 1e6;

function sendAfter(time: Term, destination: Term, message: (timer: Term) => Term, options: Term): Term {
  const given = is.index.accept(time);
  if (given === undefined) throw badArgument(1, "not an integer");
  const absolute = keywordGet(options, "abs") === TRUE;
  if (!keywordEntries(options)?.every(([key]) => key.name === "abs"))
    throw badArgument(3, "invalid option in list");
  if (given > MAX_MILLISECONDS) throw badArgument(1, "exceeds the maximum supported time value");
  if (given < 0 && !absolute) throw badArgument(1, "out of range");
  if (!(destination instanceof Process || destination instanceof Atom))
    throw badArgument(2, "not a pid or an atom");
  const { names } = currentWorld();
  const receiver = destination instanceof Process ? destination : undefined;
  const [timer, send] = [new TimerReference(receiver), laterSender()];
  return timer.start(absolute ? Math.max(0, given - performance.now()) : given, () =>
    send(receiver ?? names.get(destination), message(timer)),
  );
}

const remainingOf = (timer: Reference): Term => (timer instanceof TimerReference ? timer.remaining : FALSE);

const elixir = library("Process");
const erlang = library("erlang");
const SEND_DOC = "Sends a message after `time` milliseconds; returns the timer's reference.";

elixir.def("sleep(timeout)", [isTimeout], "Pauses the process for that many milliseconds.", sleep);
elixir.defbif(
  "send_after(dest, msg, time, opts \\\\ [])",
  [is.term, is.term, is.term, is.options],
  SEND_DOC,
  (destination, message, time, options) => sendAfter(time, destination, () => message, options),
);
erlang.defbif(
  "send_after(time, dest, msg, opts \\\\ [])",
  [is.term, is.term, is.term, is.options],
  SEND_DOC,
  (time, destination, message, options) => sendAfter(time, destination, () => message, options),
);
erlang.defbif(
  "start_timer(time, dest, msg, opts \\\\ [])",
  [is.term, is.term, is.term, is.options],
  "Sends `{:timeout, reference, msg}` after `time` milliseconds.",
  (time, destination, message, options) =>
    sendAfter(time, destination, (timer) => tuple(atom("timeout"), timer, message), options),
);

for (const { defbif } of [elixir, erlang]) {
  defbif(
    "read_timer(timer_ref)",
    [is.reference],
    "The milliseconds that a timer has left, or `false`.",
    remainingOf,
  );
  defbif(
    "cancel_timer(timer_ref, options \\\\ [])",
    [is.reference, is.options],
    "Cancels a timer; returns the milliseconds that it had left, or `false`.",
    (timer, options) => {
      const remaining = remainingOf(timer);
      if (timer instanceof TimerReference) timer.cancel();
      if (keywordGet(options, "info") === FALSE) return OK;
      if (keywordGet(options, "async") !== TRUE) return remaining;
      currentProcess().send(tuple(atom("cancel_timer"), timer, remaining));
      return OK;
    },
  );
}
