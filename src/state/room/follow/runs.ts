// Runs in the learner's own engine what the teacher has run. One cell at a time, and only while the teacher's run of it
// stands, so that text which the teacher has merely typed since never runs. A cell whose result is out of date on the
// teacher's page runs once, as the teacher last ran it, if it has no result here.
import { within } from "../../loading/within";
import { discardEngine } from "../../engine/connection";
import { findCell, lineages } from "../../notebook/notebookStore";
import { HEAD_START_MS, type Lineage } from "../../notebook/sections";
import { noOutput } from "../../running/output";
import { interrupt, runAlone, runThrough } from "../../running/running";
import { dropJobs } from "../../running/runQueue";
import { isUpToDate, setRun, useRuns } from "../../running/runStore";
import { isAnswered } from "../stage/answers";
import { type Runs, STOPPED } from "../stage/parts";

/** Absent while the learner does not follow. */
let teachers: Runs | undefined;
let teachersEngine: string | undefined;
/** The run of the teacher's that each cell last repeated. */
const repeated = new Map<string, { readonly serial: number; readonly source: string }>();
/** The cells that were run only because they had no result. */
const filledIn = new Set<string>();
let isCatchingUp = false;

const lacksResult = (id: string): boolean =>
  teachers!.stale.has(id) && !useRuns.getState().runs.has(id) && !filledIn.has(id);

function isDue(id: string): boolean {
  const serial = teachers?.serials.get(id) ?? STOPPED;
  const [last, cell] = [repeated.get(id), findCell(id)!];
  if (lacksResult(id)) return true;
  // An answer that shows is the learner's own. The teacher's runs must not count as more attempts at it.
  if (serial === STOPPED || (isAnswered(cell) && isUpToDate(id))) return false;
  return last?.serial !== serial || last.source !== cell.source;
}

function nextDue(): Lineage | undefined {
  const { runs, busyLines } = useRuns.getState();
  const listening = [...runs.values()].filter((run) => run.listening && !run.outcome);
  const isFree = (branch?: string) =>
    !busyLines.has(branch) || listening.some((run) => run.branch === branch);
  const waiting = new Set<Lineage | undefined>();
  for (const lineage of lineages().values()) {
    const { cellId, branch, above } = lineage;
    const run = runs.get(cellId);
    if (waiting.has(above)) waiting.add(lineage);
    else if (isDue(cellId) && isFree(branch)) return lineage;
    else if (isDue(cellId) || (run && !run.outcome && !run.listening && !isFree(branch)))
      waiting.add(lineage);
  }
  return undefined;
}

function repeat(id: string): Promise<void> {
  const cell = findCell(id)!;
  if (lacksResult(id)) {
    filledIn.add(id);
    return runAlone(id, (isAnswered(cell) ? null : teachers!.stale.get(id)) ?? cell.source);
  }
  filledIn.delete(id);
  repeated.set(id, { serial: teachers!.serials.get(id)!, source: cell.source });
  return runThrough(id);
}

async function catchUp(): Promise<void> {
  if (isCatchingUp) return;
  isCatchingUp = true;
  // The stores are still telling their other listeners.
  await Promise.resolve();
  for (let next = teachers && nextDue(); next; next = teachers && nextDue()) {
    const { cellId, branch } = next;
    const wasBusy = useRuns.getState().busyLines.has(branch);
    const running = repeat(cellId);
    if (branch !== undefined || wasBusy) await within(HEAD_START_MS, running);
  }
  isCatchingUp = false;
}

/** Ends what the teacher has stopped or started again. A stopped cell that never ran here is passed over, as there. */
function stopWhatIsOver({ serials }: Runs): void {
  for (const [id, serial] of serials) {
    const [run, cell] = [useRuns.getState().runs.get(id), findCell(id)];
    if (!cell || isAnswered(cell) || repeated.get(id)?.serial === serial) continue;
    const isRunning = run !== undefined && !run.outcome && run.parent !== undefined;
    if (isRunning && (repeated.has(id) || serial === STOPPED)) interrupt(run.branch);
    repeated.delete(id);
    if (serial !== STOPPED) continue;
    const { source } = cell;
    repeated.set(id, { serial, source });
    const nothing = { output: noOutput, warnings: [], waiting: false, questions: [] };
    if (!isRunning)
      setRun(id, { ...nothing, serial: 0, parent: undefined, source, outcome: { status: "stopped" } });
  }
}

/** With the bindings that it finds here, such a run may never end. */
function stopFillingIn({ serials }: Runs): void {
  const dueLines = [...serials.keys()].flatMap((id) =>
    lineages().has(id) && isDue(id) ? [lineages().get(id)!.branch] : [],
  );
  for (const id of filledIn) {
    const run = useRuns.getState().runs.get(id);
    if (run && !run.outcome && dueLines.includes(run.branch)) interrupt(run.branch);
  }
}

/** `undefined` leaves the running to the learner. */
export function repeatRuns(runs: Runs | undefined): void {
  if (runs && !teachers) for (const id of repeated.keys()) if (!isUpToDate(id)) repeated.delete(id);
  teachers = runs;
  if (!runs) return filledIn.clear();
  if (runs.engine !== teachersEngine) {
    dropJobs(useRuns.getState().busyLines);
    if (teachersEngine !== undefined && useRuns.getState().runs.size > 0) discardEngine();
    repeated.clear();
    teachersEngine = runs.engine;
  }
  stopWhatIsOver(runs);
  stopFillingIn(runs);
  void catchUp();
}

useRuns.subscribe(() => teachers && void catchUp());
