import type { Result, Term } from "../term";
import { MAX_LIVE_MB, takeCount } from "./census";
import type { Diagnostic } from "./diagnostic";
import { limitReached } from "./errors";
import type { ShellHost } from "./host";
import { Linker } from "./linker";
import { type Ending, Process, currentWorld } from "./process";
import type { Raised } from "./raised";
import type { Recording } from "./recording";
import { Scheduler } from "./scheduler";
import type { Site } from "./site";
import { Timers } from "./timers";

interface WorldObserver {
  /** A process is ending with an error or a throw that it did not catch. It is the current process. */
  crashed(process: Process, error: Raised): void;
  /** The processes together have passed a limit, and must all end. `suspect` was the last to run. */
  exhausted(suspect: Process, error: Raised): void;
  /** The current process has one to show. */
  diagnosed(diagnostic: Diagnostic): void;
  /** The census has a new count, which is within the limit. Gives a reason if all processes must end anyway. */
  counted(): string | undefined;
  turnEnded(): void;
}

export const MAX_PROCESSES = 262_144;
export const GROWTH_HINT = "Look for a list, a map or a mailbox that grows without end.";
const FIRST_PID = 100;
const MAX_FORMER_NAMES = 1000;

/** One notebook's running system: its modules, processes and timers. */
export class World {
  readonly linker = new Linker();
  readonly scheduler = new Scheduler(this);
  readonly timers = new Timers((callback) => this.host.defer(callback));
  readonly processes = new Set<Process>();
  /** Registered names. Keep `Process.name` in step. */
  readonly names = new Map<Term, Process>();
  /** The last process to end under each name, the most recent last. */
  readonly formerNames = new Map<Term, Process>();
  /** Of each cell's last run. */
  readonly recordings = new Map<string, Recording>();
  /** Of the cell that started last. */
  latestRecording: Recording | undefined;
  /** Processes that simply finish within one turn share it, which spares each a reading of the clock. */
  plainEnding: Ending | undefined;
  /** Site 0 is no place at all. */
  readonly sites: (Site | undefined)[] = [undefined];
  private lastPid = FIRST_PID;

  constructor(
    readonly host: ShellHost,
    readonly observer: WorldObserver,
  ) {}

  /** The new process prints where its parent does, and is hidden until it is told otherwise. */
  spawn(parent: Pick<Process, "cellId" | "groupLeader">, start: () => Result): Process {
    const process = new Process(++this.lastPid, this, parent.cellId, start);
    process.groupLeader = parent.groupLeader;
    this.processes.add(process);
    this.scheduler.enqueue(process);
    return process;
  }

  noteFormerName(name: Term, process: Process): void {
    const names = this.formerNames;
    names.delete(name);
    if (names.set(name, process).size > MAX_FORMER_NAMES) names.delete(names.keys().next().value!);
  }

  /** Enforces the limits. */
  endTurn(lastToRun: Process): void {
    this.plainEnding = undefined;
    const bytes = takeCount() ?? -1;
    const problem =
      bytes > MAX_LIVE_MB * 1_000_000
        ? `this needs more than ${MAX_LIVE_MB} MB of memory\n${GROWTH_HINT}`
        : this.processes.size > MAX_PROCESSES
          ? `more than ${MAX_PROCESSES.toLocaleString("en")} processes are alive at once`
          : bytes >= 0 && this.observer.counted();
    if (problem)
      this.observer.exhausted(
        lastToRun,
        limitReached(`${problem}\nEvery process was ended. Bindings and modules are kept.`),
      );
  }

  /** Ends everything silently. */
  close(): void {
    for (const process of this.processes) process.stack = undefined;
    this.processes.clear();
    this.timers.clear();
  }
}

/** State that each notebook has its own copy of: `const tables = perWorld(() => new Map())`, then `tables()`. */
export function perWorld<State extends object>(create: () => State): () => State {
  const states = new WeakMap<World, State>();
  return () => {
    const world = currentWorld();
    let state = states.get(world);
    if (!state) states.set(world, (state = create()));
    return state;
  };
}
