// What a run of a cell made processes do. Each process works for one recording at a time: the one that it was spawned
// under, and then that of the last message that it took. So a server's reply belongs to the cell that asked, and
// whatever goes on beside that cell stays out of its picture.

import type { Term } from "../term";
import { Abridger } from "./abridging";
import { cellObservers } from "./cells";
import { machine } from "./machine";
import type { Crash } from "./pictures";
import { type Process, currentWorld } from "./process";

/** `timer` is a message that a timer sent; `receipt` is a cell taking a message that is in another recording. */
export type EventKind = "spawn" | "message" | "timer" | "receipt" | "exit";

/** What a message carries besides its term. One that was only counted has no sender. */
export interface Stamp {
  recording: Recording;
  isReceived: boolean;
  readonly from?: Process;
  readonly site?: number;
}

export interface ProcessEvent extends Stamp {
  readonly kind: EventKind;
  /** The process that was spawned, was sent to, or ended. */
  readonly to: Process;
  /** Whether `to` still lived. */
  readonly wasAlive: boolean;
  /** The message, or the reason of the exit. */
  readonly term: Term;
}

/** Later events are only counted. */
export const MAX_EVENTS = 1000;
const MAX_CRASHES = 3;
/** How much of its messages a recording keeps whole: see `Abridger`. */
const ROOM = 100_000;

export class Recording {
  readonly events: ProcessEvent[] = [];
  total = 0;
  spawns = 0;
  exits = 0;
  isRunning = true;
  protected readonly counted: Stamp = { recording: this, isReceived: false };
  private readonly crashes: Crash[] = [];
  private crashCount = 0;

  constructor(
    /** It works for this recording whatever messages it takes. */
    readonly owner: Process,
    /** Absent for work that no cell set off. */
    readonly cell?: { readonly id: string; readonly number: number },
    private readonly abridger = new Abridger(ROOM),
  ) {}

  /** Gives the stamp for the message, unless the event is the engine's own business. */
  add(
    kind: EventKind,
    from: Process | undefined,
    to: Process,
    term: Term,
    site = machine.site,
  ): Stamp | undefined {
    if (to.isHidden) return undefined;
    if (kind === "spawn") this.spawns++;
    else if (kind === "exit") this.exits++;
    if (++this.total > MAX_EVENTS) return this.counted;
    const event = {
      recording: this,
      isReceived: false,
      kind,
      from,
      to,
      site,
      wasAlive: to.alive,
      term: this.abridger.keep(term),
    };
    if (this.events.push(event) === 1) this.announce();
    return event;
  }

  /** The owner has taken a message that another recording stamped. */
  addReceipt({ recording, from, site = 0 }: Stamp, message: Term): void {
    if (recording.cell !== this.cell) this.add("receipt", from, this.owner, message, site);
  }

  addCrash(crash: Crash): void {
    if (++this.crashCount <= MAX_CRASHES) this.crashes.push(crash);
    this.announce();
  }

  private announce(): void {
    const { cell, crashes, crashCount } = this;
    const { recordings, host } = this.owner.world;
    if (cell && recordings.get(cell.id) === this)
      host.emit(cell.id, { type: "processes", activity: { hasEvents: this.total > 0, crashes, crashCount } });
  }
}

/** Starts the recording of a cell that `process` is about to run. */
export function recordCell(process: Process, id: string, number: number): void {
  const { recordings } = process.world;
  const recording =
    (process.recording =
    process.world.latestRecording =
      new Recording(process, { id, number }));
  process.isHidden = false;
  recordings.set(id, recording);
}

cellObservers.add({
  discarded: (cellId) => currentWorld().recordings.delete(cellId),
  ended(cellId) {
    const recording = currentWorld().recordings.get(cellId);
    if (!recording) return;
    recording.isRunning = false;
    // What the shell does between cells is no cell's doing.
    recording.owner.recording = undefined;
  },
});
