import { isolateHistory } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { neighbour, runAndMoveOn } from "../../state/editing/commands";
import { focusCell, selectCell } from "../../state/page/focus";
import { endsInBreak } from "../../state/formats/transcript";
import { codeCellsAbove, findCell } from "../../state/notebook/notebookStore";
import { runCell } from "../../state/running/running";
import { isIncomplete } from "../../state/editing/transcript";
import { showToast } from "../../state/page/toasts";
import { isAtEdge, promptHistory } from "./promptHistory";

const always = (action: () => unknown) => () => {
  action();
  return true;
};

function dropInput(view: EditorView): true {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length }, annotations: isolateHistory.of("full") });
  showToast("The unfinished input is dropped. Undo in the prompt brings it back.");
  return true;
}

function promptKeys(id: string): Extension {
  const runIfComplete = (view: EditorView) => {
    const { doc, selection } = view.state;
    const source = doc.toString();
    if (source.trim() === "") return true;
    if (source.slice(selection.main.from).trim() !== "") return false;
    if (endsInBreak(source)) return dropInput(view);
    if (isIncomplete(source)) return false;
    runAndMoveOn(id);
    return true;
  };
  const inputs = () => codeCellsAbove(id).flatMap((above) => findCell(above)?.source || []);
  return [keymap.of([{ key: "Enter", run: runIfComplete }]), promptHistory(inputs)];
}

function keysToNeighbours(id: string): Extension {
  const leave = (direction: -1 | 1) => (view: EditorView) => {
    const next = isAtEdge(view, direction) && neighbour(id, direction, "code");
    if (next) focusCell(next, direction < 0 ? "end" : "start");
    return Boolean(next);
  };
  return keymap.of([
    { key: "ArrowUp", run: leave(-1) },
    { key: "ArrowDown", run: leave(1) },
  ]);
}

export function cellKeys(id: string, isPrompt: boolean): Extension {
  const runInPlace = ({ state }: EditorView) => {
    void runCell(id);
    // The prompt's text has moved to an editor of its own.
    if (isPrompt) focusCell(id, state.selection.main.head);
    return true;
  };
  return [
    keymap.of([
      { key: "Shift-Enter", run: always(() => runAndMoveOn(id)) },
      { key: "Mod-Enter", run: runInPlace },
      { mac: "Ctrl-Enter", run: runInPlace },
      { key: "Escape", run: always(() => selectCell(id)) },
    ]),
    isPrompt ? promptKeys(id) : keysToNeighbours(id),
  ];
}
