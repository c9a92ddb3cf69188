import { indentLess, indentMore, redo, toggleComment, undo } from "@codemirror/commands";
import { type Command, EditorView, keymap } from "@codemirror/view";
import { chord } from "../app/chord";

const onLines =
  (command: Command): Command =>
  (view) => {
    const { from, to } = view.state.selection.main;
    return view.state.doc.lineAt(from).to < to && command(view);
  };

const commands: Record<string, Command | undefined> = {
  "Mod+z": undo,
  "Mod+Shift+z": redo,
  "Mod+/": toggleComment,
};

/** What CodeMirror's own keymap leaves out of reach on some layouts. */
export const layoutKeys = [
  // Where `[` needs AltGr, there is no Ctrl+[.
  keymap.of([{ key: "Tab", run: onLines(indentMore), shift: onLines(indentLess) }]),
  EditorView.domEventHandlers({ keydown: (event, view) => commands[chord(event)]?.(view) }),
];
