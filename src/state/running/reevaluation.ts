// When an automatic cell runs again: it has run before, and something that it uses has changed since.
import { withDependencies } from "../notebook/dependencies";
import { findCell, lineages, useNotebook } from "../notebook/notebookStore";
import { type CellRun, isUpToDate, useRuns } from "./runStore";
import { type Lineage, ancestorsOf } from "../notebook/sections";

/** The cells that each one used when it was last seen up to date. Deleting or moving one of them is a change too. */
const lastUsed = new Map<string, string>();

function usedBy(id: string): string[] {
  const { notebook, layout } = useNotebook.getState();
  return withDependencies(notebook.cells, layout.positions.get(id)!).map((cell) => cell.id);
}

function hasChanges(id: string, { serial }: CellRun): boolean {
  const { runs } = useRuns.getState();
  const used = usedBy(id);
  if (isUpToDate(id)) lastUsed.set(id, used.join());
  return (
    (lastUsed.has(id) && lastUsed.get(id) !== used.join()) ||
    used.some((other) => runs.get(other)?.isOutdated || (runs.get(other)?.serial ?? 0) > serial)
  );
}

/** Whether a cell holds up the automatic ones that follow it. Text that was only typed must not run unasked. */
function suspends(id: string): boolean {
  const { runs, queued } = useRuns.getState();
  const { source } = findCell(id)!;
  const run = runs.get(id);
  if (!run) return source.trim() !== "";
  const { outcome } = run;
  const hasFailed = outcome?.status === "error" && isUpToDate(id);
  return !outcome || outcome.status === "stopped" || hasFailed || queued.has(id) || run.source !== source;
}

/** One cell at a time, since an error in any of them suspends the rest. */
function nextStepTowards(lineage: Lineage): string | undefined {
  const run = useRuns.getState().runs.get(lineage.cellId);
  if (run?.parent === undefined || !hasChanges(lineage.cellId, run)) return undefined;
  const path = [lineage, ...ancestorsOf(lineage)].map(({ cellId }) => cellId);
  return path.some(suspends) ? undefined : path.findLast((id) => !isUpToDate(id));
}

/** The cells to run now. Ask again when they have run. */
export function cellsToReevaluate(): Set<string> {
  const { cells } = useNotebook.getState().notebook;
  const automatic = cells.filter((cell) => cell.kind === "code" && cell.reevaluates);
  return new Set(automatic.flatMap(({ id }) => nextStepTowards(lineages().get(id)!) ?? []));
}
