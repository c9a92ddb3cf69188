import type { Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { usePointing } from "../../state/page/pointing";
import { pointedSource } from "./marks";

/** Tells the cell's tree where the cursor is, and highlights the source of the node pointed at there. */
export function treeLink(cellId: string): Extension {
  const forgetCursor = () => {
    if (usePointing.getState().cursor?.cellId === cellId) usePointing.setState({ cursor: undefined });
  };
  return ViewPlugin.define((view) => {
    const unsubscribe = usePointing.subscribe(({ pointed }, previous) => {
      if (pointed === previous.pointed) return;
      const spans = pointed?.cellId === cellId ? [pointed.span] : [];
      pointedSource.show(
        view,
        spans.map(({ from, to }) => ({ from, to, className: "source-pointed" })),
      );
    });
    return {
      update({ selectionSet, focusChanged, docChanged, state }) {
        if (!selectionSet && !focusChanged && !docChanged) return;
        if (view.hasFocus) usePointing.setState({ cursor: { cellId, offset: state.selection.main.head } });
        else forgetCursor();
      },
      destroy() {
        unsubscribe();
        forgetCursor();
      },
    };
  });
}
