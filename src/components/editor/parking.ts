// Edited texts that no editor shows at the moment, so that undo still works when they return.
import { historyField, undoDepth } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import { useNotebook } from "../../state/notebook/notebookStore";

const KEPT_FIELDS = { history: historyField };

const parked = new Map<string, unknown>();
useNotebook.subscribe((state, previous) => state.loads !== previous.loads && parked.clear());

export function park(textId: string, state: EditorState): void {
  if (undoDepth(state) > 0) parked.set(textId, state.toJSON(KEPT_FIELDS));
}

/** The text as it was parked, or else a new state that holds `source`. */
export function resume(textId: string, source: string, extensions: Extension): EditorState {
  const kept = parked.get(textId);
  parked.delete(textId);
  return kept
    ? EditorState.fromJSON(kept, { extensions }, KEPT_FIELDS)
    : EditorState.create({ doc: source, extensions });
}
