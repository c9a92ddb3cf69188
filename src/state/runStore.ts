import { create } from "zustand";
import type { ProcessActivity } from "../engine/runtime/pictures";
import type { Outcome, Place } from "../engine/shell/protocol";
import { useNotebook } from "./notebookStore";
import type { Output } from "./output";

export interface Warning {
  readonly message: string;
  readonly place?: Place;
}

/** An `IO.gets` that waits for the user. */
export interface Question {
  readonly prompt: string;
  /** `undefined` is the end of input. */
  readonly answer: (line: string | undefined) => void;
}

/** A cell's last run. */
export interface CellRun {
  /** Grows with every run on the page. */
  readonly serial: number;
  /** The serial of the run that this one started from: 0 for the first cell, none once the engine is gone. */
  readonly parent: number | undefined;
  readonly source: string;
  /** Absent while the cell is running. */
  readonly outcome?: Outcome;
  readonly output: Output;
  readonly warnings: readonly Warning[];
  readonly waiting: boolean;
  readonly questions: readonly Question[];
  readonly processes?: ProcessActivity;
}

export interface RunState {
  readonly runs: ReadonlyMap<string, CellRun>;
  /** Cells that wait for their turn. */
  readonly queued: ReadonlySet<string>;
  /** Whether a cell is running or queued. */
  readonly busy: boolean;
  /** The position of the first code cell that has not run as it now stands. Results from there on are stale. */
  readonly staleFrom: number;
}

export const useRuns = create<RunState>(() => ({
  runs: new Map(),
  queued: new Set(),
  busy: false,
  staleFrom: 0,
}));

export const useCellRun = (id: string): CellRun | undefined => useRuns((state) => state.runs.get(id));

/** Whether the cell has a result that running it now might not give. */
export function useIsStale(id: string): boolean {
  const position = useNotebook((state) => state.layout.positions.get(id) ?? 0);
  return useRuns((state) => state.runs.has(id) && position >= state.staleFrom);
}

function firstStalePosition(runs: RunState["runs"]): number {
  const { cells } = useNotebook.getState().notebook;
  let parent = 0;
  for (const [position, cell] of cells.entries()) {
    if (cell.kind !== "code") continue;
    const run = runs.get(cell.id);
    if (run?.source !== cell.source || run.parent !== parent) return position;
    parent = run.serial;
  }
  return cells.length;
}

export function setRuns(runs: RunState["runs"]): void {
  useRuns.setState({ runs, staleFrom: firstStalePosition(runs) });
}

export function setRun(id: string, run: CellRun): void {
  setRuns(new Map(useRuns.getState().runs).set(id, run));
}

/** Does nothing for a cell that has no run. */
export function updateRun(id: string, change: (run: CellRun) => Partial<CellRun>): void {
  const run = useRuns.getState().runs.get(id);
  if (run) setRun(id, { ...run, ...change(run) });
}

/** Resolves once some cell has an outcome, or else after `patience` milliseconds. */
export function firstOutcome(patience: number): Promise<void> {
  return new Promise((resolve) => {
    const finish = () => resolve(unsubscribe());
    const check = ({ runs }: RunState) => [...runs.values()].some((run) => run.outcome) && finish();
    const unsubscribe = useRuns.subscribe(check);
    setTimeout(finish, patience);
    check(useRuns.getState());
  });
}

useNotebook.subscribe(() => {
  const { runs, staleFrom } = useRuns.getState();
  if (firstStalePosition(runs) !== staleFrom) setRuns(runs);
});
