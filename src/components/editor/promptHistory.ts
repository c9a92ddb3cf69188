import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";

/** How far back the prompt is in its history, and what had been typed before going back. */
interface Recall {
  readonly depth: number;
  readonly draft: string;
}

const recalled = StateEffect.define<Recall>();

const recall = StateField.define<Recall | undefined>({
  create: () => undefined,
  update: (value, { effects, docChanged }) =>
    effects.find((effect) => effect.is(recalled))?.value ?? (docChanged ? undefined : value),
});

/** Whether the cursor has no line left to move to, on the screen, in that direction. */
export function isAtEdge(view: EditorView, direction: -1 | 1): boolean {
  const { main } = view.state.selection;
  const edge = direction < 0 ? 0 : view.state.doc.length;
  return main.empty && view.moveToLineBoundary(main, direction > 0).head === edge;
}

/** Up and Down walk through earlier inputs, which `inputs` gives nearest first. */
export function promptHistory(inputs: () => readonly string[]): Extension {
  const walk = (direction: -1 | 1) => (view: EditorView) => {
    const { doc, selection } = view.state;
    const { depth: from, draft } = view.state.field(recall) ?? { depth: 0, draft: doc.toString() };
    const isBrowsing = from > 0 && selection.main.from === doc.length;
    if (!isBrowsing && !isAtEdge(view, direction)) return false;
    const depth = from - direction;
    const text = [draft, ...new Set(inputs())][depth];
    if (text === undefined) return isBrowsing;
    const insert = view.state.toText(text);
    view.dispatch({
      changes: { from: 0, to: doc.length, insert },
      selection: { anchor: insert.length },
      effects: recalled.of({ depth, draft }),
      scrollIntoView: true,
    });
    return true;
  };
  return [
    recall,
    keymap.of([
      { key: "ArrowUp", run: walk(-1) },
      { key: "ArrowDown", run: walk(1) },
    ]),
  ];
}
