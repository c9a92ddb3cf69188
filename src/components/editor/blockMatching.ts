import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const matching = Decoration.mark({ class: "cm-matchingBracket" });
const depthChanges: Record<string, number | undefined> = { blockStart: 1, blockEnd: -1 };

/** The `do`, `fn` or `end` at the cursor with its partner, or nothing. */
function matchedWords(state: EditorState) {
  const { head } = state.selection.main;
  const tree = syntaxTree(state);
  const word = [tree.resolve(head, -1), tree.resolve(head, 1)].find((node) => depthChanges[node.name]);
  if (!word) return [];
  const cursor = word.cursor();
  let depth = depthChanges[word.name]!;
  while (depth > 0 ? cursor.nextSibling() : cursor.prevSibling()) {
    depth += depthChanges[cursor.name] ?? 0;
    if (depth === 0) return [matching.range(word.from, word.to), matching.range(cursor.from, cursor.to)];
  }
  return [];
}

export const blockMatching: Extension = EditorView.decorations.compute(["doc", "selection"], (state) =>
  Decoration.set(matchedWords(state), true),
);
