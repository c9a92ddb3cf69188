import { Compartment, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const slot = new Compartment();

/** Loads completion and documentation once the editor is first used, which keeps them out of the first download. */
export function assistanceOnDemand(cellId: string): Extension {
  const load = (_event: Event, view: EditorView) => {
    import("./assistance").then(
      ({ assistance }) => {
        if (slot.get(view.state) === loader) view.dispatch({ effects: slot.reconfigure(assistance(cellId)) });
      },
      () => {}, // The editor works without it, and the next event tries again.
    );
  };
  const loader = EditorView.domEventObservers({ focus: load, keydown: load, mousemove: load });
  return slot.of(loader);
}
