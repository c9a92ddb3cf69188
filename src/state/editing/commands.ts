// What buttons and keys do to cells: a change to the notebook, with the focus moved to match.
import type { Edit } from "../../engine/syntax";
import { focusCell, selectCell } from "../page/focus";
import type { Cell } from "../notebook/notebook";
import {
  type Placement,
  codeCell,
  deleteCell,
  findCell,
  insertCells,
  isPrompt,
  setSource,
  undoCellChange,
  useNotebook,
} from "../notebook/notebookStore";
import { submitPrompt } from "./prompt";
import { runCell } from "../running/running";
import { dismissToast, showToast } from "../page/toasts";

/** The nearest cell above or below. */
export function neighbour(id: string, direction: -1 | 1, kind?: "code"): string | undefined {
  const { ids, positions, numbers } = useNotebook.getState().layout;
  let position = (positions.get(id) ?? 0) + direction;
  while (kind === "code" && position in ids && !numbers.has(ids[position])) position += direction;
  return ids[position];
}

export function runAndMoveOn(id: string): void {
  if (isPrompt(id)) return submitPrompt();
  void runCell(id);
  focusCell(neighbour(id, 1, "code") ?? id);
}

export function addCell(cell: Cell, placement: Placement): void {
  if (insertCells([cell], placement)) focusCell(cell.id);
}

export const openAsCell = (source: string, after: string): void => addCell(codeCell(source), { after });

export function removeCell(id: string): void {
  if (isPrompt(id)) return;
  const next = neighbour(id, 1);
  deleteCell(id);
  if (next) selectCell(next);
  const toast = showToast("Cell deleted.", { action: { label: "Undo", run: undoCellChange } });
  // After another change to the cells, the toast would undo that one instead.
  const unsubscribe = useNotebook.subscribe((state, previous) => {
    if (state.undoSteps === previous.undoSteps) return;
    dismissToast(toast);
    unsubscribe();
  });
}

export function applyEdits(id: string, edits: readonly Edit[]): void {
  const cell = findCell(id);
  if (!cell) return;
  const lastFirst = [...edits].sort((a, b) => b.from - a.from);
  const edited = (text: string, { from, to, insert }: Edit) => text.slice(0, from) + insert + text.slice(to);
  setSource(id, lastFirst.reduce(edited, cell.source));
  focusCell(id);
}
