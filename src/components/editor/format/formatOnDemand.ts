import { EditorView } from "@codemirror/view";
import { showToast } from "../../../state/page/toasts";
import { chord } from "../../app/chord";

export function formatOnDemand(view: EditorView): void {
  import("./format")
    .then(({ format }) => format(view))
    .catch(() => showToast("Not formatted: the formatter could not run.", { tone: "warning" }));
}

/** No keymap, since on a Mac these keys give another character. */
export const formatKey = EditorView.domEventHandlers({
  keydown(event, view) {
    const isPressed = chord(event) === "Alt+Shift+f";
    if (isPressed) formatOnDemand(view);
    return isPressed;
  },
});
