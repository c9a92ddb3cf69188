import { Compartment, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { chord } from "../app/chord";
import type { Missed } from "./assistance";

const slot = new Compartment();

/** Later prompts start with it, as a query that the last prompt left under way expects to find it there. */
let loaded: ((cellId: string) => Extension) | undefined;

/** Loads suggestions, documentation and signatures once an editor is first used, and not in the first download. */
export function assistanceOnDemand(cellId: string): Extension {
  const missed: Missed = {};
  const load = (_event: Event, view: EditorView) => {
    import("./assistance")
      .then(({ assistance, catchUp }) => {
        loaded = assistance;
        if (slot.get(view.state) !== loader) return;
        view.dispatch({ effects: slot.reconfigure(assistance(cellId)) });
        catchUp(view, missed);
      })
      .catch(() => {}); // The editor works without it, and the next event tries again.
  };
  const loader = EditorView.domEventObservers({
    focus: load,
    mousemove: (event, view) => load((missed.pointer = event), view),
    beforeinput: (event) => void (missed.input = event),
    keydown(event, view) {
      const asksForHelp = event.key === "F1" || (event.ctrlKey && chord(event) === "Mod+ ");
      if (asksForHelp) event.preventDefault();
      missed.input = asksForHelp ? event : undefined;
      load(event, view);
    },
  });
  return slot.of(loaded?.(cellId) ?? loader);
}
