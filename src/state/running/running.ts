// Runs cells, each after those that it follows and that are not up to date.
import type { Outcome, RunRequest } from "../../engine/shell/protocol";
import { EngineGone, type Request } from "../engine/client";
import { discardEngine, engine } from "../engine/connection";
import { retrying } from "../loading/retrying";
import { within } from "../loading/within";
import type { CodeCell } from "../notebook/notebook";
import {
  codeCellsAbove,
  commitPrompt,
  findCell,
  isPrompt,
  lineages,
  useNotebook,
} from "../notebook/notebookStore";
import { HEAD_START_MS, type Lineage, ancestorsOf, requestAt, stretchesOf } from "../notebook/sections";
import { showToast } from "../page/toasts";
import { noOutput } from "./output";
import { type Job, dropJobs, enqueue, runsFinished, takeUp } from "./runQueue";
import { type CellRun, isSettled, isUpToDate, setRun, setRuns, updateRun, useRuns } from "./runStore";

/** How long a worker may take to answer Stop before it is replaced. */
const STOP_PATIENCE_MS = 1000;
const stopped: Outcome = { status: "stopped" };

let lastSerial = 0;

async function runInEngine(request: RunRequest): Promise<Outcome> {
  try {
    return await engine().call<Outcome>((remote) => remote.run(request));
  } catch (error) {
    if (error instanceof EngineGone) return stopped;
    return { status: "error", failure: { kind: "PlaygroundError", message: String(error) } };
  }
}

function tellShell(action: "passOver" | "forget", cellId: string): void {
  engine()
    .call((remote) => remote.shell[action](cellId))
    .catch(() => {}); // An engine that is gone has forgotten already.
}

/** With `skip`, the cell keeps its last outcome and hands on the bindings from above. */
async function execute(lineage: Lineage, skip: boolean, job: Job, text?: string): Promise<void> {
  const { cellId, branch, above } = lineage;
  const { source: typed, view } = findCell(cellId) as CodeCell;
  const source = text ?? typed;
  const isRecorded = view?.tool?.name === "evaluate";
  const runAbove = above && useRuns.getState().runs.get(above.cellId);
  const serial = ++lastSerial;
  // A branch can start while the cell that it follows runs again, and then has nothing whole to start from.
  const origin = { serial, branch, parent: !above ? 0 : runAbove?.outcome ? runAbove.serial : -1 };
  if (skip) {
    tellShell("passOver", cellId);
    updateRun(cellId, () => ({ ...origin, isOutdated: false }));
    return;
  }
  setRun(cellId, { ...origin, source, output: noOutput, warnings: [], waiting: false, questions: [] });
  const outcome = await runInEngine({
    ...requestAt(lineage, source),
    above: codeCellsAbove(cellId),
    isRecorded,
  });
  const isTesting = outcome.status === "value" && /iex(\(\d+\))?>/.test(source);
  const settle = (change: (run: CellRun) => Partial<CellRun>): void =>
    updateRun(cellId, (run) => (run.serial === serial ? change(run) : {}));
  settle(({ questions }) => ({
    outcome,
    isTesting,
    waiting: false,
    questions: outcome.status === "stopped" ? [] : questions,
  }));
  // `Kino.interrupt!/2` is there to hold up the cells below.
  if (outcome.status === "error" && outcome.failure.variant) dropJobs([branch]);
  if (!isTesting) return;
  await import("./doctests")
    .then(({ runDoctests }) => runDoctests(cellId, job, (doctests) => settle(() => ({ doctests }))))
    .catch(() => {}); // Without the engine, or a connection to fetch them, examples are left unmarked.
  settle(() => ({ isTesting: false }));
}

interface Plan {
  /** Asked again when the turn comes, and each cell runs as it then stands. */
  readonly due: () => readonly Lineage[];
  readonly isSkipped?: (cellId: string) => boolean;
  /** Whether a branch that is still busy is stopped first. */
  readonly restartsBranches?: boolean;
  /** Runs in place of what the cells hold. */
  readonly text?: string;
}

const idsOf = (cells: readonly Lineage[]): string[] => cells.map(({ cellId }) => cellId);

/** Runs the cells of the job's own line. The main line hands the others over to their branches. */
async function follow(plan: Plan, job: Job): Promise<void> {
  for (const stretch of stretchesOf(plan.due())) {
    const { branch } = stretch[0];
    if (branch === job.branch) {
      for (const { cellId } of stretch) {
        const lineage = lineages().get(cellId);
        if (!job.isWanted || !lineage || lineage.branch !== branch) continue;
        takeUp(job, [cellId]);
        await execute(lineage, plan.isSkipped?.(cellId) ?? false, job, plan.text);
      }
    } else if (job.isWanted && job.branch === undefined) {
      if (plan.restartsBranches && useRuns.getState().busyLines.has(branch)) interrupt(branch);
      takeUp(job, idsOf(stretch));
      await within(HEAD_START_MS, runInTurn(plan, branch));
    }
  }
}

async function runInTurn(plan: Plan, branch?: string): Promise<void> {
  const cellIds = idsOf(plan.due().filter((cell) => branch === undefined || cell.branch === branch));
  const wasWanted = await enqueue((job) => follow(plan, job).then(() => job.isWanted), branch, cellIds);
  if (wasWanted) reevaluate();
}

/** A cell that had to be stopped would hold up everything below it, so it runs again only when asked to. */
function wasStopped(id: string): boolean {
  const run = useRuns.getState().runs.get(id);
  return run?.outcome?.status === "stopped" && run.source === findCell(id)?.source;
}

/** Runs a cell, after the cells that it follows and that have not run as they now stand. */
export function runThrough(id: string): Promise<void> {
  const due = (): Lineage[] => {
    const lineage = lineages().get(id);
    const stale = ancestorsOf(lineage).filter(({ cellId }) => !isUpToDate(cellId));
    return lineage ? [...stale.reverse(), lineage] : [];
  };
  const lineage = lineages().get(id);
  const needsMainLine = ancestorsOf(lineage).some(({ cellId, branch }) => !branch && !isSettled(cellId));
  const isSkipped = (cellId: string): boolean => cellId !== id && wasStopped(cellId);
  return runInTurn({ due, isSkipped }, needsMainLine ? undefined : lineage?.branch);
}

/** The same, and the prompt's text becomes an ordinary cell. */
export function runCell(id: string): Promise<void> {
  if (isPrompt(id)) commitPrompt();
  return runThrough(id);
}

/** Runs `text` as that cell, whether or not those above it are up to date. */
export const runAlone = (id: string, text: string): Promise<void> =>
  runInTurn({ due: () => [id].flatMap((id) => lineages().get(id) ?? []), text }, lineages().get(id)?.branch);

/** Runs every code cell from the top. A failing cell does not hold up the rest, just as in iex. */
export function runAll(): Promise<void> {
  commitPrompt();
  const cellIds = [...lineages().keys()].filter((id) => !isPrompt(id));
  return runInTurn({ due: () => cellIds.flatMap((id) => lineages().get(id) ?? []), restartsBranches: true });
}

/** Runs the automatic cells that are due. */
function reevaluate(): void {
  if (useNotebook.getState().notebook.cells.some((cell) => cell.kind === "code" && cell.reevaluates))
    void retrying(() => import("./reevaluation")).then(({ cellsToReevaluate }) =>
      cellsToReevaluate().forEach(runThrough),
    );
}

/** An input that these cells have read has changed. */
export function inputChanged(cellIds: readonly string[]): void {
  for (const id of cellIds) updateRun(id, () => ({ isOutdated: true }));
  reevaluate();
}

/** Bindings stay, unless the worker does not answer and has to be replaced. */
function halt(lines: readonly (string | undefined)[], request: Request<void>): void {
  dropJobs(lines);
  const client = engine();
  if (!client.started) return discardEngine();
  const replacement = setTimeout(() => {
    discardEngine();
    showToast("The code would not stop, so the engine was restarted and its bindings were lost.", {
      tone: "warning",
    });
  }, STOP_PATIENCE_MS);
  const spare = () => clearTimeout(replacement);
  Promise.all([client.call(request), ...lines.map(runsFinished)]).then(spare, spare);
}

/** Ends the running cells and drops the queued ones. */
export const stop = (): void => halt([...useRuns.getState().busyLines], ({ shell }) => shell.stop());

/** The same for one branch, or else for the main line. */
export const interrupt = (branch?: string): void => halt([branch], ({ shell }) => shell.interrupt(branch));

/** Starts a new engine: no bindings, modules or processes. */
export function restart(): void {
  dropJobs(useRuns.getState().busyLines);
  discardEngine();
  engine();
  showToast("Restarted: bindings, modules and processes are gone.");
}

useNotebook.subscribe((state, previous) => {
  const { runs, busyLines } = useRuns.getState();
  if (state.loads !== previous.loads) {
    dropJobs(busyLines);
    if (runs.size > 0) discardEngine();
    setRuns(new Map());
  } else if (state.layout !== previous.layout) {
    const deleted = [...runs].filter(([id]) => !state.layout.positions.has(id));
    for (const [id, run] of deleted) {
      if (!run.outcome) interrupt(run.branch);
      tellShell("forget", id);
      updateRun(id, () => ({ parent: undefined }));
    }
    reevaluate();
  }
});
