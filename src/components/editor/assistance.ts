import type { Extension } from "@codemirror/state";
import { type EditorView, runScopeHandlers, tooltips } from "@codemirror/view";
import { completion } from "./completion";
import { documentation } from "./documentation";
import { openSignatures, signatureHelp } from "./signatures/signatureHelp";

const MARGIN = 8;

/** Cards and lists keep off the window's edges. */
const tooltipMargin = tooltips({
  tooltipSpace() {
    const { clientWidth, clientHeight } = document.documentElement;
    return { left: MARGIN, top: MARGIN, right: clientWidth - MARGIN, bottom: clientHeight - MARGIN };
  },
});

export const assistance = (cellId: string): Extension => [
  signatureHelp(cellId),
  completion(cellId),
  documentation(cellId),
  tooltipMargin,
];

/** What was last done in an editor before the assistance had loaded. */
export interface Missed {
  pointer?: MouseEvent;
  /** A key that asks for help, or typed text. */
  input?: Event;
}

/** Answers it as if the assistance had been there. */
export function catchUp(view: EditorView, { pointer, input }: Missed): void {
  if (pointer && view.dom.matches(":hover")) {
    const target = document.elementFromPoint(pointer.clientX, pointer.clientY);
    target?.dispatchEvent(new MouseEvent("mousemove", pointer));
  }
  if (!view.hasFocus) return;
  if (input instanceof KeyboardEvent) runScopeHandlers(view, input, "editor");
  else if (input instanceof InputEvent && input.inputType === "insertText")
    view.dispatch({ userEvent: "input.type", effects: openSignatures.of(null) });
}
