import type { KeyboardEvent } from "react";
import { addCell, neighbour, removeCell, runAndMoveOn } from "../../state/editing/commands";
import { focusCell, selectCell } from "../../state/page/focus";
import { codeCell, findCell, markdownCell, moveCell } from "../../state/notebook/notebookStore";
import { runCell } from "../../state/running/running";
import { toggleTool } from "../../state/editing/tools";
import { chord } from "../app/chord";

const select = (direction: -1 | 1) => (id: string) => selectCell(neighbour(id, direction) ?? id);

const move = (direction: -1 | 1) => (id: string) => {
  moveCell(id, direction);
  selectCell(id);
};

const actions: Record<string, ((id: string) => void) | undefined> = {
  Enter: (id) => focusCell(id),
  "Shift+Enter": (id) => (findCell(id)?.kind === "code" ? runAndMoveOn(id) : select(1)(id)),
  "Mod+Enter": (id) => {
    void runCell(id);
    selectCell(id);
  },
  ArrowUp: select(-1),
  ArrowDown: select(1),
  "Alt+ArrowUp": move(-1),
  "Alt+ArrowDown": move(1),
  Delete: removeCell,
  Backspace: removeCell,
  a: (id) => addCell(codeCell(), { before: id }),
  b: (id) => addCell(codeCell(), { after: id }),
  t: (id) => addCell(markdownCell(), { after: id }),
  d: (id) => toggleTool(id, "desugar"),
  e: (id) => toggleTool(id, "expand"),
  v: (id) => toggleTool(id, "evaluate"),
  c: (id) => toggleTool(id, "compare"),
  p: (id) => toggleTool(id, "processes"),
};

/** The keys of a cell that is selected as a whole. */
export function pressOnFrame(id: string, event: KeyboardEvent): void {
  const action = event.target === event.currentTarget && actions[chord(event.nativeEvent)];
  if (!action) return;
  event.preventDefault();
  action(id);
}
