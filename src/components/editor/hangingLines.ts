import { Decoration, EditorView } from "@codemirror/view";
import { indentationOf } from "../code/indentation";

/** Wrapped lines hang under their indentation, by the rule in code.css. */
export const hangingLines = EditorView.decorations.of(({ viewport, state: { doc } }) => {
  const lines = [];
  for (let line, from = viewport.from; from < viewport.to; from = line.to + 1) {
    line = doc.lineAt(from);
    const indent = indentationOf(line.text);
    if (indent > 0)
      lines.push(Decoration.line({ attributes: { style: `--indent: ${indent}` } }).range(line.from));
  }
  return Decoration.set(lines);
});
