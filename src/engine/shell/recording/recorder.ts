// The record of one run of a cell. Values are kept as they are, and printed when someone looks.

import type { Routine } from "../../compile";
import { recompile } from "../../compile/recompile";
import type { CellSource } from "../../expand";
import { type Process, type Raised, isCellProcess } from "../../runtime";
import { MAX_LIVE_MB, startEstimating } from "../../runtime/census";
import type { Code, Term } from "../../term";
import { Coverage } from "./coverage";
import { Instrumenter } from "./instrument";
import { type Cut, MAX_STEPS, type Printed } from "./protocol";
import { type Activation, type Probe, Thread } from "./thread";

export type Step = { readonly probe: Probe; readonly activation: Activation } & (
  | { readonly kind: "value"; readonly value: Term }
  | { readonly kind: "raise"; readonly error: Raised }
  | { readonly kind: "clause" }
);

/** Values that a plain run lets go of must not take this one past the memory limit. */
const MAX_BYTES = (MAX_LIVE_MB / 2) * 1_000_000;
const MAX_OUTPUT_LENGTH = 1_000_000;

export class Recorder {
  readonly steps: Step[] = [];
  /** `at` is the step that came next. */
  readonly output: (Printed & { readonly at: number })[] = [];
  readonly coverage = new Coverage();
  /** The processes that were there before the run. */
  readonly older: ReadonlySet<Process>;
  cut: Cut | undefined;
  /** Whether the cell got through its expansion. */
  hasBegun = false;
  hasEnded = false;
  leftProcesses = false;
  private readonly instrumenter = new Instrumenter(this);
  private readonly versions = new WeakMap<Routine["choice"], { probed: Code; isCall: boolean }>();
  private readonly newBytes = startEstimating();
  private bytes = 0;
  private outputLength = 0;
  /** Once the cell has its value: the processes that may still take their turn. */
  private survivors: ReadonlySet<Process> | undefined;

  constructor(
    readonly cellId: string,
    readonly process: Process,
    /** The cell's text, which is there once it has begun to run. */
    readonly cell: () => CellSource | undefined,
  ) {
    this.older = new Set(process.world.processes);
  }

  /** Whether it may hold so much that later runs would miss the memory. */
  get isHeavy(): boolean {
    return this.bytes > MAX_BYTES / 2;
  }

  /** Other cells run beside this one in branches, and the engine has processes of its own. */
  follows(process: Process): boolean {
    if (this.hasEnded) return false;
    if (process === this.process) return !this.survivors;
    return process.cellId !== "" && !isCellProcess(process) && (this.survivors?.has(process) ?? true);
  }

  threadFor(process: Process): Thread {
    return new Thread(this, process, process === this.process);
  }

  /** The routine with probes, compiled when it is first called. */
  versionOf(routine: Routine): { probed: Code; isCall: boolean } {
    let version = this.versions.get(routine.choice);
    if (!version) {
      const { choice, isCall } = this.instrumenter.withProbes(routine);
      this.versions.set(routine.choice, (version = { probed: recompile(routine, choice), isCall }));
    }
    return version;
  }

  add(step: Step): void {
    if (this.cut || this.hasEnded) return;
    if (this.steps.length < MAX_STEPS) this.steps.push(step);
    else this.cut = "steps";
  }

  addOutput(printed: Printed): void {
    if (this.cut || this.outputLength > MAX_OUTPUT_LENGTH) return;
    this.outputLength += printed.text.length;
    this.output.push({ ...printed, at: this.steps.length });
  }

  checkMemory(): void {
    if (this.cut) return;
    this.bytes = this.newBytes();
    if (this.bytes > MAX_BYTES) this.cut = "memory";
  }

  cellFinished(): void {
    this.survivors = new Set(this.process.world.processes);
  }

  end(): void {
    if (this.hasEnded) return;
    this.leftProcesses = [...this.process.world.processes].some(
      (process) => !this.older.has(process) && process.cellId === this.cellId,
    );
    this.hasEnded = true;
  }
}
