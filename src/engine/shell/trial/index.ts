// Judging an answer. It runs again, after the cells above it, in an engine that is then thrown away, so that
// nothing that a test does can reach the notebook.

import type { Snapshot } from "../../expand";
import { type Task, currentProcess } from "../../runtime";
import { testing } from "../../stdlib/ex-unit/tested-cell";
import type { CheckResult, Outcome, ShellHost, Trial, TrialRequest } from "../protocol";
import { Shell } from "../shell";
import { checkValue, runTest } from "./checks";

const STOPPED = { status: "stopped" } as const;
const MAX_OUTPUT_LENGTH = 1_000_000;

const withoutSource = (snapshot: Snapshot): Snapshot => ({
  ...snapshot,
  env: { ...snapshot.env, source: undefined },
});

class TrialShell extends Shell {
  async judge(
    { cells, value, tests = [], seconds }: TrialRequest,
    outputOf: () => string,
    ended: AbortSignal,
  ): Promise<Trial> {
    const inTime = <Value>(start: () => Promise<Value>) => withinTime(start, seconds, ended);
    const above: string[] = [];
    let outcome: Outcome = STOPPED;
    for (const cell of cells) {
      outcome = await inTime(() => this.run({ ...cell, above: [...above] }));
      if (outcome.status === "stopped") this.stop();
      above.unshift(cell.cellId);
    }
    if (outcome.status !== "value") return { outcome, tests: [] };

    const record = this.cells.get(above[0])!;
    const below = withoutSource(record.snapshot);
    const { source, ast } = record.source!.parsed;
    const cell = {
      source,
      ast,
      value: record.value!,
      output: outputOf(),
      above: withoutSource(this.snapshotBelow(above.slice(1))),
    };
    function* asTest(check: Task<CheckResult>): Task<CheckResult> {
      testing().cell = cell;
      testing().process = currentProcess();
      return yield* check;
    }
    const check = (task: Task<CheckResult>) => inTime(() => this.aside(asTest(task)).catch(diedOf));

    const checked = value === undefined ? undefined : await check(checkValue(cell.value, value, below));
    const results: CheckResult[] = [];
    for (const { code } of tests)
      if ((results.at(-1) ?? checked)?.status !== "stopped") results.push(await check(runTest(code, below)));
    return { outcome, value: checked, tests: results };
  }
}

const diedOf = ({ message }: Error): CheckResult => ({
  status: "failed",
  message: `The test's process ended with: ${message}`,
});

function withinTime<Value>(
  start: () => Promise<Value>,
  seconds: number,
  ended: AbortSignal,
): Promise<Value | typeof STOPPED> {
  if (ended.aborted) return Promise.resolve(STOPPED);
  let giveUp!: () => void;
  const givenUp = new Promise<typeof STOPPED>((resolve) => (giveUp = () => resolve(STOPPED)));
  const timer = setTimeout(giveUp, seconds * 1000);
  ended.addEventListener("abort", giveUp);
  return Promise.race([start(), givenUp]).finally(() => {
    clearTimeout(timer);
    ended.removeEventListener("abort", giveUp);
  });
}

/** `typed` holds the lines that each cell was given when it last ran in the notebook, which it gets again. */
export async function runTrial(
  request: TrialRequest,
  { defer, drawsColors, fieldValue, files }: ShellHost,
  typed: ReadonlyMap<string, readonly (string | undefined)[]>,
  ended: AbortSignal,
): Promise<Trial> {
  const lines = new Map(request.cells.map(({ cellId }) => [cellId, [...(typed.get(cellId) ?? [])]]));
  let output = "";
  const shell = new TrialShell({
    defer,
    drawsColors,
    fieldValue,
    files,
    readLine: async (cellId) => lines.get(cellId)?.shift(),
    emit(cellId, event) {
      if (cellId === request.cells.at(-1)?.cellId && event.type === "output" && event.stream === "stdout")
        output += event.text.slice(0, MAX_OUTPUT_LENGTH - output.length);
    },
  });
  try {
    return await shell.judge(request, () => output, ended);
  } finally {
    shell.close();
  }
}
