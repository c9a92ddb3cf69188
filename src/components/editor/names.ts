import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";

/** Longer than any name, and bounds the search on a very long line. */
const REACH = 200;

/** The dotted name, such as `Enum.ma` or `:lists.`, that ends at `position`; `undefined` in a string or comment. */
export function nameBefore(state: EditorState, position: number): string | undefined {
  if (["string", "comment", "number"].includes(syntaxTree(state).resolve(position, -1).name))
    return undefined;
  const text = state.sliceDoc(Math.max(0, position - REACH), position);
  const [name] = /(?:(?<!:):)?(?:[\p{L}_][\p{L}\p{N}_]*\.)*(?:[\p{L}_][\p{L}\p{N}_]*[?!]?)?$/u.exec(text)!;
  // After `f().` or `@`, a name means something that the cells above do not tell.
  return /(?:(?<!\.)\.|[@~])$/.test(text.slice(0, text.length - name.length)) ? undefined : name;
}

/** Where the word that touches `position` ends. */
export function wordEnd(state: EditorState, position: number): number {
  return position + /^[\p{L}\p{N}_]*[?!]?/u.exec(state.sliceDoc(position, position + REACH))![0].length;
}
