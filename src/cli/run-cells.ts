// Runs a notebook's cells for `run`: the main line in order, and each branch beside it.

import type { Outcome, Shell } from "../engine/shell";
import type { Cell } from "../state/notebook";
import { type Lineage, afterHeadStart, requestAt, stretchesOf } from "../state/sections";
import type { OrderedOutput } from "./ordered-output";

interface Options {
  readonly shell: Shell;
  readonly output: OrderedOutput;
  readonly isRecorded?: boolean;
  /** From its start. After that a branch holds up neither later output nor the end of the command. */
  readonly branchSeconds: number;
  /** A stopped cell waited for a message that nothing could send, unless it `isOverdue`. */
  readonly report: (cell: Lineage, outcome: Outcome, isOverdue: boolean) => void;
}

const MAX_TIMER_MS = 2 ** 31 - 1;

export async function runCells(
  cells: readonly Cell[],
  lineages: ReadonlyMap<string, Lineage>,
  { shell, output, isRecorded, branchSeconds, report }: Options,
): Promise<void> {
  const sources = new Map(cells.map(({ id, source }) => [id, source]));
  let [isMainLineDone, isOverdue] = [false, false];
  async function runStretch(stretch: readonly Lineage[]): Promise<void> {
    for (const cell of stretch) {
      if (isOverdue) return;
      const above = cell.above ? [cell.above.cellId] : [];
      report(
        cell,
        await shell.run({ ...requestAt(cell, sources.get(cell.cellId)!), above, isRecorded }),
        isOverdue,
      );
    }
  }
  // Node has nothing left to do only when every process waits for a message that none will send.
  const onDeadlock = (): void => (isMainLineDone ? shell.stop() : shell.interrupt());
  process.on("beforeExit", onDeadlock);

  const branches: Promise<void>[] = [];
  const inTime: Promise<void>[] = [];
  for (const stretch of stretchesOf(lineages.values())) {
    const { branch } = stretch[0];
    if (branch === undefined) {
      await runStretch(stretch);
      continue;
    }
    output.reserve(branch);
    const done = runStretch(stretch);
    const timeUp = new Promise((resolve) =>
      setTimeout(resolve, Math.min(branchSeconds * 1000, MAX_TIMER_MS)).unref(),
    );
    branches.push(done);
    inTime.push(Promise.race([done, timeUp]).then(() => output.release(branch)));
    await afterHeadStart(done);
  }
  isMainLineDone = true;
  await Promise.all(inTime);
  // The main line's last cell may just have sent what a branch was waiting for.
  await afterHeadStart(Promise.all(branches));
  isOverdue = true;
  for (const { branch } of stretchesOf(lineages.values()).map(([first]) => first))
    if (branch !== undefined) shell.interrupt(branch);
  await Promise.all(branches);
  process.off("beforeExit", onDeadlock);
}
