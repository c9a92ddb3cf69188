import {
  NIL,
  PAUSED,
  type Paused,
  Pid,
  Reference,
  type Result,
  type Term,
  TermMap,
  atom,
  countObject,
  tuple,
} from "../term";
import { Abridger } from "./abridging";
import { machine } from "./machine";
import type { Raised } from "./raised";
import type { Recording, Stamp } from "./recording";
import { Stack } from "./stack";
import type { World } from "./world";

/** What `receive` gives when its time is up. */
export const TIMED_OUT = new Reference();

export const NORMAL = atom("normal");

class Envelope {
  next: Envelope | undefined = undefined;

  constructor(
    readonly message: Term,
    readonly stamp: Stamp | undefined,
  ) {
    countObject(this, 24);
  }
}

class PriorityEnvelope extends Envelope {}

export type Matcher = (message: Term) => boolean;

/** How a process ended. */
export interface Ending {
  readonly reason: Term;
  /** The process whose exit signal did it. */
  readonly by: Process | undefined;
  readonly isByLink: boolean;
  readonly time: number;
  /** The number of the cell that was running, or else had run last. */
  readonly cellNumber: number | undefined;
  readonly isDuringCell: boolean;
}

/** An exit reason outlives its process for as long as the pid does. */
const reasons = new Abridger(0);

let running: Process | undefined;

/** The process whose code is running. */
export const currentProcess = (): Process => running!;

/** The running notebook; `undefined` where the page uses the engine's printer alone. */
export const currentWorldIfAny = (): World | undefined => running?.world;

export const currentWorld = (): World => running!.world;

/** A process is its own pid. */
export class Process extends Pid {
  /** `undefined` once the process has ended. */
  stack: Stack | undefined;
  /** Parked until `wake`. */
  waiting = false;
  queued = false;
  trapsExits = false;
  name: Term | undefined = undefined;
  dictionary = TermMap.empty;
  messageCount = 0;
  /** Stands in for the cell's output, as under `capture_io`. */
  groupLeader: Process | undefined = undefined;
  parent: Process | undefined = undefined;
  /** What `machine.site` was when the process last paused. */
  site = 0;
  /** The engine's own, and so in no picture. */
  isHidden = true;
  recording: Recording | undefined = undefined;
  /** What it is called for want of a registered name: its label, its name in a registry, or its module. */
  title: Term | undefined = undefined;
  /** Set by a process that has a state to show. */
  server: { getState(): Term; readonly state: Term } | undefined = undefined;
  ending: Ending | undefined = undefined;
  oldest: Envelope | undefined = undefined;
  // Many processes never need these two, which would be most of their size.
  private linked: Set<Process> | undefined = undefined;
  private watching: Map<object, (reason: Term) => void> | undefined = undefined;
  private newest: Envelope | undefined = undefined;
  private awaited: Matcher | undefined = undefined;
  private cancelTimeout: (() => void) | undefined = undefined;

  constructor(
    id: number,
    readonly world: World,
    /** The cell that shows this process's output. */
    public cellId: string,
    start: () => Result,
  ) {
    super(id);
    this.stack = new Stack(start);
  }

  get links(): Set<Process> {
    return (this.linked ??= new Set());
  }

  /** `links`, for reading only: it makes no set. */
  linkedTo(): Iterable<Process> {
    return this.linked ?? [];
  }

  /** Called with the exit reason: monitors, and whatever else must be cleaned up. */
  get watchers(): Map<object, (reason: Term) => void> {
    return (this.watching ??= new Map());
  }

  get alive(): boolean {
    return this.stack !== undefined;
  }

  /** Whether only a message can get it going again. */
  get waitsForever(): boolean {
    return this.awaited !== undefined && this.cancelTimeout === undefined;
  }

  /** Runs `action` with this as the current process. */
  enter<Value>(action: () => Value): Value {
    const outer = running;
    setRunning(this);
    try {
      return action();
    } finally {
      setRunning(outer);
    }
  }

  /** Parks the running process until `wake`. Return or yield the result. */
  park(): Paused {
    this.waiting = true;
    return PAUSED;
  }

  /** Carries on a parked process with this value or error. */
  wake(value: Term, error?: Raised): void {
    if (!this.stack || !this.waiting) return;
    this.stopWaiting();
    this.stack.value = value;
    this.stack.error = error;
    this.world.scheduler.enqueue(this);
  }

  /** Drops what the process is doing and starts it on something else. Its pid, links and mailbox stay. */
  restart(start: () => Result): void {
    this.stopWaiting();
    this.stack = new Stack(start);
    this.world.scheduler.enqueue(this);
  }

  send(message: Term, from = running): void {
    this.deliver(message, this.stampFrom(from, message));
  }

  /** Records a message that is on its way here. */
  stampFrom(from: Process | undefined, message: Term): Stamp | undefined {
    return from?.recording?.add("message", from, this, message, from.stack ? machine.site : 0);
  }

  /** Like `send`, but records nothing. */
  deliver(message: Term, stamp?: Stamp): void {
    if (!this.stack) return;
    const { awaited } = this;
    // A guard may ask for `self()`, so the receiver does the matching.
    if (awaited && this.enter(() => awaited(message))) return this.wake(this.open(message, stamp));
    const envelope = new Envelope(message, stamp);
    if (this.newest) this.newest.next = envelope;
    else this.oldest = envelope;
    this.newest = envelope;
    this.messageCount++;
  }

  /** Like `deliver`, but the message goes behind only the other priority messages. */
  deliverAhead(message: Term, stamp: Stamp | undefined): void {
    const { awaited } = this;
    if (!this.stack || (awaited && this.enter(() => awaited(message)))) return this.deliver(message, stamp);
    let previous: Envelope | undefined;
    const envelope = new PriorityEnvelope(message, stamp);
    for (
      envelope.next = this.oldest;
      envelope.next instanceof PriorityEnvelope;
      envelope.next = previous.next
    )
      previous = envelope.next;
    if (previous) previous.next = envelope;
    else this.oldest = envelope;
    if (!envelope.next) this.newest = envelope;
    this.messageCount++;
  }

  /** Takes the oldest message that matches, waiting for one up to `timeout` milliseconds, else `TIMED_OUT`. */
  receive(matches: Matcher, timeout = Infinity): Result {
    const message = this.take(matches);
    return message ?? this.receiveNext(matches, timeout);
  }

  /** Like `receive`, for a message that cannot have come yet, such as the reply to a fresh reference. */
  receiveNext(matches: Matcher, timeout = Infinity): Result {
    if (timeout === 0) return TIMED_OUT;
    this.awaited = matches;
    if (timeout !== Infinity)
      this.cancelTimeout = this.world.timers.after(timeout, () => this.wake(TIMED_OUT));
    return this.park();
  }

  /** Parks until the next message comes, and leaves it in the mailbox. */
  awaitMail(): Result {
    return this.receiveNext(() => {
      this.wake(NIL);
      return false;
    });
  }

  /** Takes the oldest message that matches, if one is there. */
  take(matches: Matcher): Term | undefined {
    let previous: Envelope | undefined;
    for (let envelope = this.oldest; envelope; previous = envelope, envelope = envelope.next) {
      if (!matches(envelope.message)) continue;
      if (previous) previous.next = envelope.next;
      else this.oldest = envelope.next;
      if (!envelope.next) this.newest = previous;
      this.messageCount--;
      return this.open(envelope.message, envelope.stamp);
    }
    return undefined;
  }

  messages(most = Infinity): Term[] {
    const messages = [];
    for (let envelope = this.oldest; envelope && messages.length < most; envelope = envelope.next)
      messages.push(envelope.message);
    return messages;
  }

  link(other: Process): void {
    if (other === this) return;
    this.links.add(other);
    other.links.add(this);
  }

  unlink(other: Process): void {
    this.links.delete(other);
    other.links.delete(this);
  }

  /** Ends the process at once, whatever it traps, and tells its links and then its watchers. */
  terminate(reason: Term): void {
    // A worklist, since links can form a chain longer than the native stack.
    const doomed: Process[] = [this];
    const senders = [running === this ? undefined : running];
    const recording = running?.recording ?? this.recording;
    for (let index = 0; index < doomed.length; index++) {
      const ending = doomed[index];
      if (!ending.stack) continue;
      ending.release();
      if (!ending.isHidden) ending.recordEnd(recording, reason, senders[index], index > 0);
      for (const linked of ending.linked ?? []) {
        linked.links.delete(ending);
        if (linked.trapsExits) linked.send(tuple(atom("EXIT"), ending, reason), ending);
        else if (reason !== NORMAL) senders[doomed.push(linked) - 1] = ending;
      }

      for (const watcher of ending.watching?.values() ?? []) watcher(reason);
      ending.linked = ending.watching = ending.recording = undefined;
    }
  }

  /** Taking a message puts the process to work for the recording that it came from. */
  private open(message: Term, stamp: Stamp | undefined): Term {
    if (!stamp) return message;
    stamp.isReceived = true;
    if (stamp.recording === this.recording) return message;
    if (this.recording?.owner === this) this.recording.addReceipt(stamp, message);
    else this.recording = stamp.recording;
    return message;
  }

  private recordEnd(
    recording: Recording | undefined,
    reason: Term,
    by: Process | undefined,
    isByLink: boolean,
  ): void {
    const { world } = this;
    const moment = recording?.cell && recording.isRunning ? recording : world.latestRecording;
    const cellNumber = moment?.cell?.number;
    const isDuringCell = moment?.isRunning ?? false;
    const isPlain = reason === NORMAL && !by;
    const last = world.plainEnding;
    this.ending =
      isPlain && last && last.cellNumber === cellNumber && last.isDuringCell === isDuringCell
        ? last
        : { reason: reasons.keep(reason), by, isByLink, time: Date.now(), cellNumber, isDuringCell };
    if (isPlain) world.plainEnding = this.ending;
    this.recording = recording;
    recording?.add("exit", by?.isHidden ? undefined : by, this, reason, by?.stack ? machine.site : 0);
  }

  private release(): void {
    this.stopWaiting();
    this.stack = this.oldest = this.newest = this.server = undefined;
    this.dictionary = TermMap.empty;
    this.world.processes.delete(this);
    if (!this.name) return;
    this.world.names.delete(this.name);
    this.world.noteFormerName(this.name, this);
  }

  private stopWaiting(): void {
    this.cancelTimeout?.();
    this.awaited = this.cancelTimeout = undefined;
    this.waiting = false;
  }
}

export function setRunning(process: Process | undefined): void {
  running = process;
}

/** Wrap the result of anything that may have ended the running process, so that it runs no further. */
export const ifStillAlive = (value: Term = NIL): Result => (running!.alive ? value : PAUSED);
