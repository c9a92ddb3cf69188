// What Kino makes belongs to one run of one cell, and ends when that cell runs again or is deleted.

import { type Process, cellObservers, currentProcess, perWorld } from "../../runtime";
import type { FieldValue } from "../../runtime/rich-output";
import { SHUTDOWN } from "../otp/reports";
import { RecentOutputs } from "./recent";

export class Run {
  isOver = false;
  /** Called when it is over. */
  readonly endings = new Set<() => void>();
  /** What the page may still ask about, kept from the garbage collector. */
  readonly shown = new RecentOutputs();
  /** The inputs that the cell has read, by key. An untouched one has no value. */
  readonly reads = new Map<string, { readonly value: FieldValue | undefined }>();
  fieldCount = 0;

  constructor(readonly cellId: string) {}

  /** The process lasts no longer than this run. */
  own(process: Process, end = (): void => process.terminate(SHUTDOWN)): void {
    this.endings.add(end);
    process.watchers.set(this, () => this.endings.delete(end));
  }
}

export const runs = perWorld(() => new Map<string, Run>());

/** The run of the cell that the running process belongs to. */
export function currentRun(): Run {
  const { cellId } = currentProcess();
  let run = runs().get(cellId);
  if (!run) runs().set(cellId, (run = new Run(cellId)));
  return run;
}

cellObservers.add({
  discarded(cellId) {
    const run = runs().get(cellId);
    if (!run) return;
    runs().delete(cellId);
    run.isOver = true;
    for (const end of [...run.endings]) end();
  },
});
