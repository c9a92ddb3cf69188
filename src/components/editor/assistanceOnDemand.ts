import { Compartment, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const slot = new Compartment();

/** Later prompts start with it, as a query that the last prompt left under way expects to find it there. */
let loaded: ((cellId: string) => Extension) | undefined;

/** Loads completion and documentation once an editor is first used, which keeps them out of the first download. */
export function assistanceOnDemand(cellId: string): Extension {
  const load = (_event: Event, view: EditorView) => {
    import("./assistance").then(
      ({ assistance }) => {
        loaded = assistance;
        if (slot.get(view.state) === loader) view.dispatch({ effects: slot.reconfigure(assistance(cellId)) });
      },
      () => {}, // The editor works without it, and the next event tries again.
    );
  };
  const loader = EditorView.domEventObservers({ focus: load, keydown: load, mousemove: load });
  return slot.of(loaded?.(cellId) ?? loader);
}
