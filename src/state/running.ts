// Runs cells one at a time, each after the cells above it that are not up to date.
import type { Outcome, RunRequest } from "../engine/shell/protocol";
import { EngineGone } from "./engine/client";
import { discardEngine, engine } from "./engine/connection";
import type { Cell } from "./notebook";
import { codeCellsAbove, commitPrompt, findCell, isPrompt, useNotebook } from "./notebookStore";
import { noOutput } from "./output";
import { setRun, setRuns, updateRun, useRuns } from "./runStore";
import { showToast } from "./toasts";

/** How long a worker may take to answer Stop before it is replaced. */
const STOP_PATIENCE_MS = 1000;
const stopped: Outcome = { status: "stopped" };

let lastSerial = 0;
/** Counts Stops. Work that was asked for before the last one is dropped. */
let stops = 0;
let unfinishedJobs = 0;
let lastJob: Promise<unknown> = Promise.resolve();

/** Does `job` in turn with the cells that are running. */
export function enqueue<Result>(job: (isWanted: () => boolean) => Promise<Result>): Promise<Result> {
  const stopsBefore = stops;
  const start = () => job(() => stops === stopsBefore);
  const isFirst = ++unfinishedJobs === 1;
  useRuns.setState({ busy: true });
  // Even a settled promise would let React draw first, while the worker stood idle.
  const result = (isFirst ? start() : lastJob.then(start)).finally(() => {
    if (--unfinishedJobs === 0) useRuns.setState({ busy: false, queued: new Set() });
  });
  lastJob = result.catch(() => {}); // The caller hears of a failure; the queue goes on.
  return result;
}

/** Resolves once all that has been asked for so far has run. */
export const runsFinished = (): Promise<unknown> => lastJob;

async function evaluate(request: RunRequest): Promise<Outcome> {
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
async function execute({ id, source }: Cell, skip: boolean): Promise<void> {
  const { runs, queued } = useRuns.getState();
  const above = codeCellsAbove(id);
  const lineage = { serial: ++lastSerial, parent: runs.get(above[0])?.serial ?? 0 };
  useRuns.setState({ queued: new Set([...queued].filter((other) => other !== id)) });
  if (skip) {
    tellShell("passOver", id);
    updateRun(id, () => lineage);
    return;
  }
  setRun(id, { ...lineage, source, output: noOutput, warnings: [], waiting: false, questions: [] });
  const outcome = await evaluate({ cellId: id, number: above.length + 1, source, above });
  updateRun(id, (run) => ({
    outcome,
    waiting: false,
    questions: outcome.status === "stopped" ? [] : run.questions,
  }));
}

const codeCellsBetween = (from: number, to: number): Cell[] =>
  useNotebook
    .getState()
    .notebook.cells.slice(from, to + 1)
    .filter((cell) => cell.kind === "code");

/** `due` is asked again when the turn comes, and each cell runs as it then stands. */
function runInTurn(due: () => readonly Cell[], isSkipped?: (cell: Cell) => boolean): Promise<void> {
  useRuns.setState(({ queued }) => ({ queued: new Set([...queued, ...due().map((cell) => cell.id)]) }));
  return enqueue(async (isWanted) => {
    for (const planned of due()) {
      const cell = findCell(planned.id);
      if (cell && isWanted()) await execute(cell, isSkipped?.(cell) ?? false);
    }
  });
}

/** A cell that had to be stopped would hold up everything below it, so it runs again only when asked to. */
function wasStopped({ id, source }: Cell): boolean {
  const run = useRuns.getState().runs.get(id);
  return run?.outcome?.status === "stopped" && run.source === source;
}

/** Runs a cell, after the cells above it that have not run as they now stand. */
export function runThrough(id: string): Promise<void> {
  const due = () => {
    const position = useNotebook.getState().layout.positions.get(id);
    if (position === undefined) return [];
    return codeCellsBetween(Math.min(useRuns.getState().staleFrom, position), position);
  };
  return runInTurn(due, (cell) => cell.id !== id && wasStopped(cell));
}

/** The same, and the prompt's text becomes an ordinary cell. */
export function runCell(id: string): Promise<void> {
  if (isPrompt(id)) commitPrompt();
  return runThrough(id);
}

/** Runs every code cell from the top. A failing cell does not hold up the rest, just as in iex. */
export function runAll(): Promise<void> {
  commitPrompt();
  const cells = codeCellsBetween(0, Infinity);
  return runInTurn(() => cells);
}

function dropQueue(): void {
  stops++;
  useRuns.setState({ queued: new Set() });
}

/** Ends the running cell and drops the queued ones. Bindings stay, unless the worker has to be replaced. */
export function stop(): void {
  dropQueue();
  const client = engine();
  if (!client.started) return discardEngine();
  const replacement = setTimeout(() => {
    discardEngine();
    showToast("The code would not stop, so the engine was restarted and its bindings were lost.", {
      tone: "warning",
    });
  }, STOP_PATIENCE_MS);
  const spare = () => clearTimeout(replacement);
  Promise.all([client.call((remote) => remote.shell.stop()), lastJob]).then(spare, spare);
}

/** Starts a new engine: no bindings, modules or processes. */
export function restart(): void {
  dropQueue();
  discardEngine();
  engine();
  showToast("Restarted: bindings, modules and processes are gone.");
}

useNotebook.subscribe((state, previous) => {
  const { runs } = useRuns.getState();
  if (state.loads !== previous.loads) {
    dropQueue();
    if (runs.size > 0) discardEngine();
    setRuns(new Map());
  } else if (state.layout !== previous.layout) {
    const deleted = [...runs].filter(([id]) => !state.layout.positions.has(id));
    if (deleted.some(([, run]) => !run.outcome)) stop();
    for (const [id] of deleted) {
      tellShell("forget", id);
      updateRun(id, () => ({ parent: undefined }));
    }
  }
});
