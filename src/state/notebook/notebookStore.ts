import { create } from "zustand";
import { type Cell, type CellView, type CodeCell, MAX_CELLS, type Notebook, newCellId } from "./notebook";
import { type Lineage, type Section, ancestorsOf, lineagesOf, sectionsOf, startsSection } from "./sections";
import { showToast } from "../page/toasts";

const MAX_UNDO_STEPS = 200;

/** Derived from the order of the cells, so typing leaves it untouched. */
interface Layout {
  /** Every cell, ending in the prompt even while that is empty. */
  readonly ids: readonly string[];
  readonly positions: ReadonlyMap<string, number>;
  /** The `n` of `iex(n)>`, for code cells. */
  readonly numbers: ReadonlyMap<string, number>;
}

/** A change to the order of the cells. Undo steps name cells, so they survive later edits of text. */
type Rearrangement =
  | { readonly type: "insert"; readonly cells: readonly Cell[]; readonly position: number }
  | { readonly type: "remove"; readonly ids: readonly string[] }
  | { readonly type: "move"; readonly id: string; readonly position: number };

interface NotebookState {
  readonly notebook: Notebook;
  /** Counts the notebooks loaded, which tells a load from an edit. */
  readonly loads: number;
  /** The prompt while it is empty. Once it holds text it is the notebook's last cell, so that it is saved. */
  readonly prompt: CodeCell;
  readonly layout: Layout;
  /** These two change with the layout, and when a cell gains or loses a heading or a parent. */
  readonly sections: readonly Section[];
  readonly lineages: ReadonlyMap<string, Lineage>;
  readonly undoSteps: readonly Rearrangement[];
  readonly redoSteps: readonly Rearrangement[];
}

export const codeCell = (source = ""): CodeCell => ({ id: newCellId(), kind: "code", source });
export const markdownCell = (source = ""): Cell => ({ id: newCellId(), kind: "markdown", source });

const outlined = (cells: readonly Cell[], prompt: CodeCell) => ({
  sections: sectionsOf(cells),
  lineages: lineagesOf(cells, prompt.id),
});

function arranged(notebook: Notebook, prompt: CodeCell) {
  const cells = notebook.cells.at(-1)?.id === prompt.id ? notebook.cells : [...notebook.cells, prompt];
  const layout: Layout = {
    ids: cells.map((cell) => cell.id),
    positions: new Map(cells.map((cell, position) => [cell.id, position])),
    numbers: new Map(cells.filter((cell) => cell.kind === "code").map((cell, index) => [cell.id, index + 1])),
  };
  return { notebook, prompt, layout, ...outlined(cells, prompt) };
}

export const useNotebook = create<NotebookState>(() => ({
  ...arranged({ title: "", cells: [] }, codeCell()),
  loads: 0,
  undoSteps: [],
  redoSteps: [],
}));

const { getState, setState } = useNotebook;

/** Finds a cell in constant time. */
export function findCell(id: string, state = getState()): Cell | undefined {
  const position = state.layout.positions.get(id);
  return position === undefined ? undefined : (state.notebook.cells[position] ?? state.prompt);
}

export const isPrompt = (id: string): boolean => id === getState().prompt.id;

export const useCell = (id: string): Cell | undefined => useNotebook((state) => findCell(id, state));

/** Shows another notebook, without running it. Results and bindings of the last one are dropped. */
export function loadNotebook(notebook: Notebook): void {
  setState({ ...arranged(notebook, codeCell()), loads: getState().loads + 1, undoSteps: [], redoSteps: [] });
}

export function setTitle(title: string): void {
  setState({ notebook: { ...getState().notebook, title } });
}

const roleOf = (cell: Cell) => cell.kind === "markdown" && startsSection(cell) && (cell.branchesFrom ?? true);

/** Shows another version of the open notebook. Cells that keep their ids keep their results and editors. */
export function replaceNotebook(notebook: Notebook): void {
  const outline = ({ cells }: Notebook) => cells.map((cell) => cell.id + cell.kind + roleOf(cell)).join();
  const { notebook: before, prompt } = getState();
  setState(outline(notebook) === outline(before) ? { notebook } : arranged(notebook, prompt));
}

function replaceCell(cell: Cell): void {
  const { notebook, layout, prompt } = getState();
  const position = layout.positions.get(cell.id);
  if (position === undefined) return;
  const cells = [...notebook.cells];
  const isOutlineChanged = cell.kind === "markdown" && roleOf(cell) !== roleOf(cells[position]);
  if (cell.id === prompt.id && cell.source === "") cells.length = position;
  else cells[position] = cell;
  setState({ notebook: { ...notebook, cells }, ...(isOutlineChanged && outlined(cells, prompt)) });
}

export function setSource(id: string, source: string): void {
  const cell = findCell(id);
  if (!cell || cell.source === source) return;
  if (cell !== getState().prompt || hasRoomFor(1)) replaceCell({ ...cell, source });
}

/** Merges into the cell's view. A field set to `undefined` returns to its default. */
export function setView(id: string, change: CellView): void {
  const cell = findCell(id);
  if (cell?.kind !== "code") return;
  const { view: previous, ...rest } = cell;
  const fields = Object.entries({ ...previous, ...change }).filter(([, value]) => value !== undefined);
  replaceCell(fields.length > 0 ? { ...rest, view: Object.fromEntries(fields) } : rest);
}

/** Sets what a teacher has added to a code cell. `undefined` takes it away. */
export function setTeaching(
  id: string,
  change: Pick<CodeCell, "exercise" | "prediction" | "reevaluates">,
): void {
  const cell = findCell(id);
  if (cell?.kind === "code") replaceCell({ ...cell, ...change });
}

/** Makes the section that a cell starts a branch, or with `undefined` part of the main line. */
export function setParent(id: string, branchesFrom: string | undefined): void {
  const cell = findCell(id);
  if (cell?.kind === "markdown") replaceCell({ ...cell, branchesFrom });
}

function hasRoomFor(count: number): boolean {
  if (getState().notebook.cells.length + count <= MAX_CELLS) return true;
  showToast(`A notebook holds at most ${MAX_CELLS.toLocaleString("en")} cells.`, { tone: "warning" });
  return false;
}

/** Turns the prompt's text into an ordinary cell, and starts a new prompt. A heading keeps it out of a branch. */
export function commitPrompt(): void {
  const { notebook, prompt, sections } = getState();
  if (notebook.cells.at(-1)?.id !== prompt.id) return;
  const cells =
    sections.at(-1)!.parent && hasRoomFor(1)
      ? notebook.cells.toSpliced(-1, 0, markdownCell("## Back on the main line"))
      : notebook.cells;
  setState(arranged({ ...notebook, cells }, codeCell()));
}

/** Applies a change, and returns the one that reverts it. */
function rearrange(change: Rearrangement): Rearrangement {
  const { notebook, layout, prompt } = getState();
  const positionOf = (id: string) => layout.positions.get(id) ?? 0;
  const promptPosition = positionOf(prompt.id);
  let cells = [...notebook.cells];
  let inverse: Rearrangement;
  if (change.type === "insert") {
    cells.splice(Math.min(change.position, promptPosition), 0, ...change.cells);
    inverse = { type: "remove", ids: change.cells.map((cell) => cell.id) };
  } else if (change.type === "remove") {
    const ids = new Set(change.ids);
    const removed = cells.filter((cell) => ids.has(cell.id));
    cells = cells.filter((cell) => !ids.has(cell.id));
    inverse = { type: "insert", cells: removed, position: positionOf(change.ids[0]) };
  } else {
    cells.splice(change.position, 0, ...cells.splice(positionOf(change.id), 1));
    inverse = { type: "move", id: change.id, position: positionOf(change.id) };
  }
  setState(arranged({ ...notebook, cells }, prompt));
  return inverse;
}

function rearrangeWithUndo(change: Rearrangement): void {
  const inverse = rearrange(change);
  setState({ undoSteps: [...getState().undoSteps, inverse].slice(-MAX_UNDO_STEPS), redoSteps: [] });
}

export type Placement = { readonly before: string } | { readonly after: string };

/** Inserts cells, by default just above the prompt. Returns false, and says why, if they do not fit. */
export function insertCells(cells: readonly Cell[], placement?: Placement): boolean {
  if (cells.length === 0 || !hasRoomFor(cells.length)) return false;
  if (placement && "after" in placement && isPrompt(placement.after)) commitPrompt();
  const { positions } = getState().layout;
  let position = Infinity;
  if (placement && "before" in placement) position = positions.get(placement.before) ?? Infinity;
  else if (placement) position = (positions.get(placement.after) ?? Infinity) + 1;
  rearrangeWithUndo({ type: "insert", cells, position });
  return true;
}

export function deleteCell(id: string): void {
  if (findCell(id) && !isPrompt(id)) rearrangeWithUndo({ type: "remove", ids: [id] });
}

/** The prompt stays last. */
export function canMoveCell(id: string, offset: -1 | 1, { layout } = getState()): boolean {
  const from = layout.positions.get(id);
  return from !== undefined && from + offset >= 0 && Math.max(from, from + offset) < layout.ids.length - 1;
}

export function moveCell(id: string, offset: -1 | 1): void {
  if (!canMoveCell(id, offset)) return;
  rearrangeWithUndo({ type: "move", id, position: getState().layout.ids.indexOf(id) + offset });
}

/** Reverts the last insertion, move or deletion of cells. Text has its own undo, in each editor. */
export function undoCellChange(): void {
  const { undoSteps, redoSteps } = getState();
  const step = undoSteps.at(-1);
  if (step) setState({ undoSteps: undoSteps.slice(0, -1), redoSteps: [...redoSteps, rearrange(step)] });
}

export function redoCellChange(): void {
  const { undoSteps, redoSteps } = getState();
  const step = redoSteps.at(-1);
  if (step) setState({ redoSteps: redoSteps.slice(0, -1), undoSteps: [...undoSteps, rearrange(step)] });
}

/** Those of the code cells and the prompt. */
export const lineages = (): ReadonlyMap<string, Lineage> => getState().lineages;

/** The prompt is in none. */
export function sectionOf(id: string, state: NotebookState): Section | undefined {
  const position = id === state.prompt.id ? -1 : (state.layout.positions.get(id) ?? -1);
  return state.sections.findLast(({ start }) => start <= position);
}

/** The ids of the code cells that a cell follows, nearest first. */
export const codeCellsAbove = (id: string): string[] =>
  ancestorsOf(lineages().get(id)).map(({ cellId }) => cellId);
