// What an answer needs to run: the cells above its exercise. They are kept for this tab, since the notebook may
// have been handed out unopened, or be closed by the time that the teacher looks.
import { isWorthRepeating } from "../../exercise/cells-above";
import { listOf, text } from "../../../reading/fields";
import type { Notebook } from "../../notebook/notebook";
import { ancestorsOf, lineagesOf } from "../../notebook/sections";
import { useRuns } from "../../running/runStore";
import { recallInTab, rememberInTab } from "../tab";
import { unlessMalformed } from "../tasks/reports";
import { codeCellsOf, tasksOf } from "../tasks/tasks";

/** From the top. An exercise among them stands as its solution, which a later one may build on. */
export function sourcesAbove(notebook: Notebook, id: string): string[] {
  const cells = new Map(codeCellsOf(notebook).map((cell) => [cell.id, cell]));
  return ancestorsOf(lineagesOf(notebook.cells).get(id))
    .reverse()
    .flatMap(({ cellId }) => {
      const { source, exercise } = cells.get(cellId)!;
      return (
        exercise?.solution ?? (isWorthRepeating(useRuns.getState().runs.get(cellId)?.outcome) ? source : [])
      );
    });
}

const storedAs = (task: string): string => `cells-above:${task}`;

export function keepCellsAbove(notebook: Notebook): void {
  for (const [{ key, kind }, id] of tasksOf(notebook))
    if (kind === "exercise")
      rememberInTab(storedAs(key), JSON.stringify({ sources: sourcesAbove(notebook, id) }));
}

export const keptCellsAbove = (task: string): string[] | undefined =>
  unlessMalformed(recallInTab(storedAs(task)), (from) => listOf(text)(from.sources, "sources"));
