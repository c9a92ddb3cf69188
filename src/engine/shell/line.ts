// The main line, or a branch: a process that runs one cell at a time.

import {
  GROWTH_HINT,
  NORMAL,
  type Process,
  type Raised,
  type Task,
  type World,
  cellObservers,
  cellProcesses,
  exit,
  machine,
  recordCell,
  run,
  toRaised,
} from "../runtime";
import { startCounting } from "../runtime/census";
import { advised } from "./advising";
import { aside } from "./aside";
import type { CellRecord } from "./cell";
import { holdErrors, releaseErrors } from "./diagnostics";
import { describeSafely } from "./failure";
import { Growth } from "./growth";
import type { Outcome } from "./protocol";

/** What the process is working on. */
interface Job {
  readonly cellId: string;
  readonly settle: (outcome: Outcome) => void;
  readonly keptBytes: () => number;
  readonly growth: Growth;
  isWaiting: boolean;
}

export class Line {
  /** It starts with the first cell, and again with the next one after it has died. */
  process: Process | undefined;
  private job: Job | undefined;

  constructor(private readonly world: World) {}

  /** The id of the cell that is running. */
  get running(): string | undefined {
    return this.job?.cellId;
  }

  start(cellId: string, task: Task<string>, record: CellRecord): Promise<Outcome> {
    const process = this.process?.alive ? this.process : this.spawn(cellId);
    process.cellId = cellId;
    recordCell(process, cellId, record.number);
    process.restart(() => run(this.serve(task, record)));
    return new Promise(
      (settle) =>
        (this.job = { cellId, settle, keptBytes: startCounting(), growth: new Growth(), isWaiting: false }),
    );
  }

  /** Drops the running cell. The process stays. */
  stop(): void {
    const { process } = this;
    process?.restart(() => process.park());
    this.settle({ status: "stopped" });
  }

  /** From now on the end of its process is no news. */
  stopWatching(): void {
    this.process?.watchers.delete(this);
  }

  close(): void {
    this.stop();
    this.stopWatching();
    this.process?.terminate(NORMAL);
  }

  /** As the outcome of the running cell, or else in the output of `cellId`. */
  async reportEnd(cellId: string, error: Raised, note = ""): Promise<void> {
    const { job, world } = this;
    const { kind, message } = await aside(world, describeSafely(error));
    if (!job)
      world.host.emit(cellId, { type: "output", stream: "stderr", text: `** (${kind}) ${message}\n${note}` });
    else if (job === this.job) this.settle({ status: "error", failure: { kind, message } });
  }

  reportWaiting(): void {
    const { job } = this;
    if (!job || job.isWaiting === this.process!.waitsForever) return;
    job.isWaiting = !job.isWaiting;
    this.world.host.emit(job.cellId, { type: "waiting", waiting: job.isWaiting });
  }

  /** Gives the reason, if the running cell must be ended. */
  reportGrowth(): string | undefined {
    const { job, world } = this;
    if (!job || !world.host.showsGrowth) return undefined;
    const bytes = job.keptBytes();
    const megabytes = Math.round(bytes / 10_000_000) * 10;
    const verdict = job.growth.judge(bytes, performance.now());
    world.host.emit(job.cellId, { type: "growing", megabytes: verdict === "steady" ? 0 : megabytes });
    if (verdict !== "runaway") return undefined;
    return `this kept growing, to about ${megabytes} MB of memory\n${GROWTH_HINT}\nIf the cell does need more, run it again and press "Let it grow".`;
  }

  allowGrowth(): void {
    if (this.job) this.job.growth.isAllowed = true;
  }

  private *serve(task: Task<string>, record: CellRecord): Task {
    machine.site = 0;
    holdErrors();
    try {
      const text = yield* task;
      releaseErrors();
      this.settle({ status: "value", text });
    } catch (thrown) {
      const error = toRaised(thrown);
      releaseErrors(error);
      this.settle({ status: "error", failure: yield* advised(yield* describeSafely(error), error, record) });
    }
    return yield this.process!.park();
  }

  private spawn(cellId: string): Process {
    const process = this.world.spawn({ cellId, groupLeader: undefined }, () => process.park());
    const note = "A linked process took the shell down with it. A new shell has the same bindings.\n";
    process.watchers.set(this, (reason) => void this.reportEnd(process.cellId, exit(reason), note));
    cellProcesses.add(process);
    return (this.process = process);
  }

  private settle(outcome: Outcome): void {
    const { job } = this;
    if (!job) return;
    this.job = undefined;
    if (job.isWaiting) this.world.host.emit(job.cellId, { type: "waiting", waiting: false });
    this.process!.enter(() => cellObservers.forEach((observer) => observer.ended?.(job.cellId)));
    job.settle(outcome);
  }
}
