import { create } from "zustand";
import type { ProcessActivity } from "../../engine/runtime/pictures";
import type { CheckResult, Doctest, Outcome, Place } from "../../engine/shell/protocol";
import { findCell, lineages, useNotebook } from "../notebook/notebookStore";
import type { Lineage } from "../notebook/sections";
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

export type TriedDoctest = Doctest & { readonly result?: CheckResult };

/** A cell's last run. */
export interface CellRun {
  /** Grows with every run on the page. */
  readonly serial: number;
  /** The serial of the run that this one started from: 0 for the first cell, none once the engine is gone. */
  readonly parent: number | undefined;
  /** The branch that it ran in; absent on the main line. */
  readonly branch?: string;
  readonly source: string;
  /** Whether an input that it read has changed since. */
  readonly isOutdated?: boolean;
  /** Absent while the cell is running. */
  readonly outcome?: Outcome;
  readonly output: Output;
  readonly warnings: readonly Warning[];
  readonly waiting: boolean;
  /** Whether it is consuming the events of a control. */
  readonly listening?: boolean;
  /** The megabytes that it has added to the memory in use, while that keeps growing. */
  readonly growing?: number;
  readonly questions: readonly Question[];
  /** They run after the outcome, for as long as `isTesting`. */
  readonly doctests?: readonly TriedDoctest[];
  readonly isTesting?: boolean;
  readonly processes?: ProcessActivity;
}

export interface RunState {
  readonly runs: ReadonlyMap<string, CellRun>;
  /** The cell that started last. */
  readonly latestId?: string;
  /** Cells that wait for their turn. */
  readonly queued: ReadonlySet<string>;
  /** The branches in which a cell is running or queued, and `undefined` for the main line. */
  readonly busyLines: ReadonlySet<string | undefined>;
  /** For each line, the number of its first cell that has not run as it now stands, or follows such a cell. */
  readonly staleFrom: ReadonlyMap<string | undefined, number>;
}

export const useRuns = create<RunState>(() => ({
  runs: new Map(),
  queued: new Set(),
  busyLines: new Set(),
  staleFrom: new Map([[undefined, 1]]),
}));

export const isBusy = ({ busyLines }: RunState): boolean => busyLines.size > 0;

export const useCellRun = (id: string): CellRun | undefined => useRuns((state) => state.runs.get(id));

const isBefore = (staleFrom: RunState["staleFrom"], { branch, number }: Lineage): boolean =>
  number < (staleFrom.get(branch) ?? Infinity);

/** Whether the cell has run as it now stands, as have all those that it follows. */
export function isUpToDate(id: string): boolean {
  const lineage = lineages().get(id);
  return lineage !== undefined && isBefore(useRuns.getState().staleFrom, lineage);
}

/** Whether the cell is up to date, and neither runs nor waits to. */
export function isSettled(id: string): boolean {
  const { runs, queued } = useRuns.getState();
  return isUpToDate(id) && runs.get(id)!.outcome !== undefined && !queued.has(id);
}

/** Whether the cell has a result that running it now might not give. */
export function useIsStale(id: string): boolean {
  const lineage = useNotebook((state) => state.lineages.get(id));
  return useRuns(({ runs, staleFrom }) => runs.has(id) && !(lineage && isBefore(staleFrom, lineage)));
}

/** Nothing has changed above the cell numbered `from`. */
function firstStaleCells(runs: RunState["runs"], from = 1): RunState["staleFrom"] {
  const found = new Map([...useRuns.getState().staleFrom].filter(([, number]) => number < from));
  for (const { cellId, number, branch, above } of lineages().values()) {
    if (number < from || found.has(branch)) continue;
    const run = runs.get(cellId);
    const parent = !above ? 0 : isBefore(found, above) && runs.get(above.cellId)!.serial;
    const isAsRun =
      run?.parent === parent && run.branch === branch && run.source === findCell(cellId)!.source;
    if (!isAsRun || run.isOutdated) found.set(branch, number);
  }
  return found;
}

export function setRuns(runs: RunState["runs"]): void {
  useRuns.setState({ runs, staleFrom: firstStaleCells(runs) });
}

export function setRun(id: string, run: CellRun): void {
  const { runs: before, latestId } = useRuns.getState();
  const runs = new Map(before).set(id, run);
  useRuns.setState({
    runs,
    latestId: run.serial === before.get(id)?.serial ? latestId : id,
    staleFrom: firstStaleCells(runs, lineages().get(id)?.number),
  });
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
  if ([...firstStaleCells(runs)].join() !== [...staleFrom].join()) setRuns(runs);
});
