import { Fragment } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { Documentation } from "../../engine/shell/protocol";
import { Code } from "../code/Code";
import { InlineCode } from "../markdown/InlineCode";

/** The content of a CodeMirror tooltip. It is drawn at once, since CodeMirror measures it next. */
export function documentationCard(entries: readonly Partial<Documentation>[]) {
  const dom = document.createElement("div");
  const root = createRoot(dom);
  flushSync(() =>
    root.render(
      <div className="documentation" role="status">
        {entries.map(({ signature, doc }, index) => (
          <Fragment key={index}>
            {signature && <Code source={signature} />}
            <p>
              <InlineCode text={doc ?? ""} />
            </p>
          </Fragment>
        ))}
      </div>,
    ),
  );
  // CodeMirror may drop a tooltip while React is drawing, when a root cannot be unmounted.
  return { dom, destroy: () => queueMicrotask(() => root.unmount()) };
}
