import { type Extension, Prec } from "@codemirror/state";
import { activateHover, closeHoverTooltips, hasHoverTooltips, hoverTooltip, keymap } from "@codemirror/view";
import { ask } from "../../state/engine/connection";
import { codeCellsAbove } from "../../state/notebookStore";
import { documentationCard } from "./DocumentationCard";
import { nameBefore, wordEnd } from "./names";

/** Documentation for the name under the pointer, or on F1 for the one at the cursor. */
export function documentation(cellId: string): Extension {
  const tooltip = hoverTooltip(
    async ({ state }, position) => {
      const end = wordEnd(state, position);
      const name = nameBefore(state, end);
      const isKeywordKey = /^:\s/.test(state.sliceDoc(end, end + 2));
      if (!name || isKeywordKey) return null;
      const entries = await ask(({ shell }) => shell.documentation(codeCellsAbove(cellId), name)).catch(
        () => [],
      );
      if (entries.length === 0) return null;
      return { pos: end - name.split(".").at(-1)!.length, end, create: () => documentationCard(entries) };
    },
    { hideOnChange: true },
  );
  const keys = keymap.of([
    {
      key: "F1",
      run(view) {
        activateHover(view, view.state.selection.main.head, 1, {
          until: ({ selection }) => selection !== undefined,
        });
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
