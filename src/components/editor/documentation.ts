import { type EditorState, type Extension, Prec } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  type EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type Tooltip,
} from "@codemirror/view";
import type { Documentation } from "../../engine/shell/protocol";
import { ask } from "../../state/engine/connection";
import { codeCellsAbove } from "../../state/notebook/notebookStore";
import { documentationCard } from "./DocumentationCard";
import { nameBefore, wordEnd } from "./names";

/** What the engine knows of a name in that cell. `isCalled` says that parentheses follow it. */
export const lookUp = (cellId: string, name: string, isCalled: boolean): Promise<Documentation[]> =>
  ask(({ shell }) => shell.documentation(codeCellsAbove(cellId), name, isCalled)).catch(() => []);

async function tooltipAt(cellId: string, state: EditorState, position: number): Promise<Tooltip | null> {
  const end = wordEnd(state, position);
  const name = nameBefore(state, end);
  const after = state.sliceDoc(end, end + 2);
  const isKeywordKey = /^:\s/.test(after);
  if (!name || isKeywordKey) return null;
  const entries = await lookUp(cellId, name, after.startsWith("("));
  if (entries.length === 0) return null;
  return { pos: end - name.split(".").at(-1)!.length, end, create: () => documentationCard(entries) };
}

/** Documentation for the name under the pointer, or on F1 for the one at the cursor. */
export function documentation(cellId: string): Extension {
  /** F1 has its answer first: CodeMirror drops one that it waits for as soon as the view or the pointer stirs. */
  let answer: Tooltip | null = null;
  const tooltip = hoverTooltip(({ state }, position) => answer ?? tooltipAt(cellId, state, position), {
    hideOnChange: true,
  });

  async function showAtCursor(view: EditorView) {
    const { state } = view;
    const { head } = state.selection.main;
    const found = await tooltipAt(cellId, state, head);
    if (!found || !view.hasFocus || view.state.doc !== state.doc || view.state.selection.main.head !== head)
      return;
    answer = found;
    activateHover(view, head, 1, { until: ({ selection }) => selection !== undefined });
    answer = null;
  }

  const keys = keymap.of([
    {
      key: "F1",
      run(view) {
        void showAtCursor(view);
        return true;
      },
    },
    {
      key: "Escape",
      run(view) {
        if (!hasHoverTooltips(view.state)) return false;
        view.dispatch({ effects: closeHoverTooltips });
        return true;
      },
    },
  ]);
  return [tooltip, Prec.high(keys)];
}
