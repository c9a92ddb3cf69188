import { redoCellChange, undoCellChange } from "../../state/notebook/notebookStore";
import { useOverlays } from "../../state/page/overlays";
import { runAll, stop } from "../../state/running/running";
import { present } from "../presenter/present";
import { chord, isInOverlay, isTyping } from "./chord";

type Actions = Record<string, (() => unknown) | undefined>;

const anywhere: Actions = { "Mod+Shift+Enter": runAll, "Mod+.": stop };

const outsideText: Actions = {
  "Mod+z": undoCellChange,
  "Mod+Shift+z": redoCellChange,
  "Mod+y": redoCellChange,
  "?": () => useOverlays.setState({ shortcuts: true }),
  "Shift+p": present,
};

export function pressOnPage(event: KeyboardEvent): void {
  if (event.defaultPrevented || isInOverlay(event)) return;
  const action = anywhere[chord(event)] ?? (isTyping(event) ? undefined : outsideText[chord(event)]);
  if (!action) return;
  event.preventDefault();
  action();
}
