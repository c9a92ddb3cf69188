import type { TooltipView } from "@codemirror/view";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

/** The content of a CodeMirror tooltip. It is drawn at once, since CodeMirror measures it next. */
export function tooltipView(content: ReactNode): TooltipView {
  const dom = document.createElement("div");
  const root = createRoot(dom);
  flushSync(() => root.render(content));
  // CodeMirror may drop a tooltip while React is drawing, when a root cannot be unmounted.
  return { dom, destroy: () => queueMicrotask(() => root.unmount()) };
}
