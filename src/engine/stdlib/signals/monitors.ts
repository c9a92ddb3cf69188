import {
  type Matcher,
  NORMAL,
  type Process,
  type Stamp,
  TIMED_OUT,
  type Task,
  currentProcess,
} from "../../runtime";
import { Reference, type Term, Tuple, atom, tuple } from "../../term";

export const DOWN = atom("DOWN");
export const NOPROC = atom("noproc");
const PROCESS = atom("process");
/** The library's own monitors are recorded only when they tell of trouble. */
const UNEVENTFUL: readonly Term[] = [NORMAL, NOPROC, atom("shutdown")];

/** What turns an alias off, besides `unalias`. */
export type AliasMode = "explicit_unalias" | "reply" | "demonitor" | "reply_demonitor";

/** A reference that takes messages for its owner while it has a `mode`. */
export class Alias extends Reference {
  /** Whether it lets a message go ahead of those in the mailbox. */
  hasPriority = false;

  constructor(
    readonly owner: Process,
    public mode: AliasMode | undefined,
    /** Whether the library made it for a purpose of its own, such as a call. */
    readonly isInternal = false,
  ) {
    super();
  }

  send(message: Term, isUrgent = false): void {
    const { mode } = this;
    if (!mode) return;
    if (mode === "reply") this.mode = undefined;
    if (mode === "reply_demonitor" && this instanceof Monitor) this.cancel();
    this.deliver(message, this.owner.stampFrom(currentProcess(), message), isUrgent);
  }

  protected deliver(message: Term, stamp: Stamp | undefined, isUrgent: boolean): void {
    if (isUrgent && this.hasPriority) this.owner.deliverAhead(message, stamp);
    else this.owner.deliver(message, stamp);
  }
}

export class Monitor extends Alias {
  active = true;

  constructor(
    owner: Process,
    readonly target: Process | undefined,
    /** How the `:DOWN` message names the target. */
    readonly subject: Term,
    mode: AliasMode | undefined,
    /** In place of `:DOWN`. Only the library's own monitors have none. */
    private readonly tag: Term | undefined,
  ) {
    super(owner, mode, tag === undefined);
  }

  fire(reason: Term): void {
    this.cancel();
    const message = tuple(this.tag ?? DOWN, this, PROCESS, this.subject, reason);
    const { owner, target = owner } = this;
    const isRecorded = !target.isHidden && !(this.isInternal && UNEVENTFUL.includes(reason));
    const recording = isRecorded ? (target.recording ?? owner.recording) : undefined;
    this.deliver(message, recording?.add("message", this.target, owner, message, 0), true);
  }

  /** Whether it was still active. */
  cancel(): boolean {
    const { active } = this;
    this.active = false;
    if (this.mode !== "explicit_unalias") this.mode = undefined;
    this.owner.watchers.delete(this);
    this.target?.watchers.delete(this);
    return active;
  }

  /** Cancels, and drops the `:DOWN` message if it has come. */
  flush(): void {
    if (!this.cancel()) this.owner.take((message) => downReason(message, this) !== undefined);
  }
}

/** Has the running process watch `target`. One that is absent or dead is reported at once, as `:noproc`. */
export function monitor(
  target: Process | undefined,
  mode?: AliasMode,
  subject: Term = target!,
  tag?: Term,
): Monitor {
  const owner = currentProcess();
  const watch = new Monitor(owner, target, subject, mode, tag);
  if (!target?.alive) watch.fire(NOPROC);
  else if (target !== owner) {
    target.watchers.set(watch, (reason) => watch.fire(reason));
    owner.watchers.set(watch, () => watch.cancel());
  }
  return watch;
}

/** The exit reason, if `message` is the `:DOWN` of this monitor. */
export const downReason = (message: Term, reference: Term): Term | undefined =>
  message instanceof Tuple && message.items.length === 5 && message.items[1] === reference
    ? message.items[4]
    : undefined;

/** Waits for the reply to a request that was just sent, the `:DOWN` or `TIMED_OUT`, then ends the monitor. */
export function* awaitReply(watch: Monitor, isReply: Matcher, timeout = Infinity): Task {
  const matches: Matcher = (message) => isReply(message) || downReason(message, watch) !== undefined;
  const { owner } = watch;
  const message = yield watch.active ? owner.receiveNext(matches, timeout) : owner.receive(matches, 0);
  if (downReason(message, watch) === undefined) watch.flush();
  return message;
}

/** The exit reason of the watched process, or `undefined` if it outlives the timeout. */
export function* awaitDown(watch: Monitor, timeout = Infinity): Task<Term | undefined> {
  const message = yield watch.owner.receive((message) => downReason(message, watch) !== undefined, timeout);
  return message === TIMED_OUT ? undefined : downReason(message, watch);
}
