import { exitReason } from "./failure";
import { type Follower, machine, setFollower } from "./machine";
import { NORMAL, type Process, setRunning } from "./process";
import type { Raised } from "./raised";
import type { World } from "./world";

/** How long processes run before the host gets a turn. */
const TURN_MILLISECONDS = 8;
/** Reading the clock costs as much as a short slice, so short slices share one reading. */
const SLICES_PER_CLOCK_READING = 32;

/** Runs a notebook's processes round robin, a slice each. */
export class Scheduler {
  /** Each is told when a process ends on one of the playground's own errors. */
  readonly fatalErrorWatchers = new Set<(error: Raised) => void>();
  /** Set while a run is being recorded. */
  followerOf: ((process: Process) => Follower | undefined) | undefined;
  private ready: Process[] = [];
  private nextIndex = 0;
  private hasTurn = false;

  constructor(private readonly world: World) {}

  enqueue(process: Process): void {
    if (process.queued) return;
    process.queued = true;
    this.ready.push(process);
    if (this.hasTurn) return;
    this.hasTurn = true;
    this.world.host.defer(() => this.takeTurn());
  }

  private takeTurn(): void {
    const deadline = performance.now() + TURN_MILLISECONDS;
    for (let slices = 1; this.nextIndex < this.ready.length; slices++) {
      this.runSlice(this.ready[this.nextIndex++]);
      if ((machine.fuel < 0 || slices % SLICES_PER_CLOCK_READING === 0) && performance.now() > deadline)
        break;
    }
    this.world.endTurn(this.ready[this.nextIndex - 1]);
    this.ready = this.ready.slice(this.nextIndex);
    this.nextIndex = 0;
    this.world.observer.turnEnded();
    this.hasTurn = this.ready.length > 0;
    if (this.hasTurn) this.world.host.defer(() => this.takeTurn());
  }

  private runSlice(process: Process): void {
    process.queued = false;
    const { stack } = process;
    if (!stack || process.waiting) return;
    setRunning(process);
    machine.site = process.site;
    setFollower(this.followerOf?.(process));
    const finished = stack.advance();
    setFollower(undefined);
    process.site = machine.site;
    if (process.stack !== stack) {
      // It was killed or restarted while it ran.
    } else if (!finished) {
      if (!process.waiting) this.enqueue(process);
    } else if (stack.error) {
      if (stack.error.details.fatal) for (const watcher of this.fatalErrorWatchers) watcher(stack.error);
      if (stack.error.kind !== "exit") this.world.observer.crashed(process, stack.error);
      process.terminate(exitReason(stack.error));
    } else process.terminate(NORMAL);
    setRunning(undefined);
  }
}
