import { isolateHistory } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import { formatCell } from "../../../engine/shell/editing/format-cell";
import { ask } from "../../../state/engine/connection";
import { showToast } from "../../../state/page/toasts";
import { samePlace } from "./samePlace";

/** Lays out an editor's code as `mix format` would, in one step to undo, or says why not. */
export async function format(view: EditorView): Promise<void> {
  const { doc } = view.state;
  const source = doc.toString();
  view.focus();
  const answer = await formatCell(source, (code) => ask(({ shell }) => shell.format(code)));
  // The text was edited meanwhile, or the editor shows another.
  if (view.state.doc !== doc) return;
  if (!answer.ok) showToast(`Not formatted: ${answer.reason}`, { tone: "warning" });
  else if (answer.text === source) showToast("Already formatted.");
  else
    view.dispatch({
      changes: { from: 0, to: source.length, insert: answer.text },
      selection: { anchor: samePlace(source, view.state.selection.main.head, answer.text) },
      annotations: isolateHistory.of("full"),
    });
}
