// A learner's undo holds their own edits alone. While an editor shows another version it has nothing to undo, and its
// history returns with the text to which it belongs.
import { history, historyField, redoDepth, undoDepth } from "@codemirror/commands";
import { Compartment, EditorState, Prec, StateEffect } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { useNotebook } from "../../state/notebook/notebookStore";
import { isSwitchedText } from "../../state/room/follow/switched";
import { replacementObservers } from "../editor/Editor";

const NO_HISTORY = EditorState.create({ extensions: history() }).field(historyField);
const givenHistory = new Compartment();

function setHistory(view: EditorView, steps: unknown): void {
  const given = Prec.highest(historyField.init(() => steps));
  view.dispatch({
    effects: givenHistory.get(view.state)
      ? givenHistory.reconfigure(given)
      : StateEffect.appendConfig.of(givenHistory.of(given)),
  });
}

export function keepUndoOwn(): void {
  const setAside = new Map<string, EditorState>();
  useNotebook.subscribe(({ loads }, before) => loads !== before.loads && setAside.clear());
  replacementObservers.add((textId, view, before) => {
    if (!isSwitchedText(textId)) return;
    if (undoDepth(before) + redoDepth(before) > 0) setAside.set(textId, before);
    const own = setAside.get(textId);
    setHistory(view, own?.doc.eq(view.state.doc) ? own.field(historyField) : NO_HISTORY);
  });
}
