// What the leading tab puts on the stage: its notebook, its place in it, and what it has run.
import type { EngineClient } from "../../engine/client";
import { engine } from "../../engine/connection";
import type { Cell, CodeCell, Notebook } from "../../notebook/notebook";
import { findCell, useNotebook } from "../../notebook/notebookStore";
import { isUpToDate, useRuns } from "../../running/runStore";
import { randomId } from "../../storage/id";
import { isAnswered, unanswered } from "../stage/answers";
import { type Place, PROMPT, type Runs, type SharedNotebook, STOPPED } from "../stage/parts";
import { openIdentity } from "./identity";

/** Answers that were there before the teacher led, as from a rehearsal, by cell. Editing one shows it. */
let withheld = new Map<string, string>();

/** Withholds the answers in the open notebook, apart from those that are on the stage already. */
export function withholdAnswers(onStage: SharedNotebook | undefined): void {
  const identity = openIdentity();
  const shown = onStage?.key === identity.key ? onStage.notebook.cells : [];
  const isShown = (cell: Cell) =>
    shown.some(({ id, source }) => id === identity.sharedIdOf(cell.id) && source === cell.source);
  const answered = useNotebook.getState().notebook.cells.filter((cell) => isAnswered(cell) && !isShown(cell));
  withheld = new Map(answered.map(({ id, source }) => [id, source]));
}

export const isWithheld = (cell: Cell): boolean => withheld.get(cell.id) === cell.source;

export const notebookToShow = (notebook: Notebook): SharedNotebook =>
  openIdentity().share({
    ...notebook,
    cells: notebook.cells.map((cell) => (isWithheld(cell) ? unanswered(cell) : cell)),
  });

export function placeToShow(place: Place): Place {
  const { notebook, prompt } = useNotebook.getState();
  const isEmptyPrompt = place.cell === prompt.id && notebook.cells.at(-1)?.id !== prompt.id;
  return { ...place, cell: isEmptyPrompt ? PROMPT : place.cell && openIdentity().sharedIdOf(place.cell) };
}

const engineNames = new WeakMap<EngineClient, string>();

/** What an exercise held before may be an answer that was withheld, so its start stands in. */
const earlierText = ({ source, exercise }: CodeCell, ran: string): string | null =>
  ran === source ? null : (exercise?.start ?? ran);

export function runsToShow(): Runs {
  if (!engineNames.has(engine())) engineNames.set(engine(), randomId());
  const serials = new Map<string, number>();
  const stale = new Map<string, string | null>();
  for (const id of useNotebook.getState().lineages.keys()) {
    const run = useRuns.getState().runs.get(id);
    if (!run) continue;
    const shared = openIdentity().sharedIdOf(id);
    if (run.outcome?.status === "stopped") serials.set(shared, STOPPED);
    else if (isUpToDate(id)) serials.set(shared, run.serial);
    else if (run.outcome) stale.set(shared, earlierText(findCell(id) as CodeCell, run.source));
  }
  return { engine: engineNames.get(engine())!, serials, stale };
}
