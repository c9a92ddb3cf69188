// Runs a notebook's cells for `run`: the main line in order, and each branch beside it.

import type { Outcome, Shell } from "../engine/shell";
import { within } from "../state/loading/within";
import type { Cell } from "../state/notebook/notebook";
import { HEAD_START_MS, type Lineage, requestAt, stretchesOf } from "../state/notebook/sections";
import type { OrderedOutput } from "./ordered-output";

interface Options {
  readonly shell: Shell;
  readonly output: OrderedOutput;
  readonly isRecorded?: boolean;
  /** From its start. Without it the command waits for a branch, as it does for any cell. */
  readonly branchSeconds: number | undefined;
  /** A stopped cell waited for a message that nothing could send, unless it `isOverdue`. */
  readonly report: (cell: Lineage, outcome: Outcome, isOverdue: boolean) => void;
}

/** How long a branch holds back the output that follows it. */
const HOLD_MS = 10_000;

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
    branches.push(done);
    // A deadlock shows as Node having nothing left to do, so these long waits must not count.
    const allowed = branchSeconds === undefined ? done : within(branchSeconds * 1000, done, { unref: true });
    inTime.push(allowed);
    void within(HOLD_MS, allowed, { unref: true }).then(() => output.release(branch));
    await within(HEAD_START_MS, done);
  }
  isMainLineDone = true;
  await Promise.all(inTime);
  // The main line's last cell may just have sent what a branch was waiting for.
  await within(HEAD_START_MS, Promise.all(branches));
  isOverdue = true;
  for (const { branch } of stretchesOf(lineages.values()).map(([first]) => first))
    if (branch !== undefined) shell.interrupt(branch);
  await Promise.all(branches);
  process.off("beforeExit", onDeadlock);
}
