import { memo } from "react";
import type { Drawn } from "../../engine/runtime/rich-output";
import { isDrawn, type Output, type PrintedChunk } from "../../state/running/output";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";
import { Latest } from "./Latest";
import { Printed } from "./Printed";

const RichView = lazy(() => import("../kino/RichView"));

/** Each rich output, and each stretch of text between them. A key lasts while older outputs are dropped. */
function partsOf({ chunks, dropped = 0 }: Output): Map<string, Drawn | PrintedChunk[]> {
  const parts = new Map<string, Drawn | PrintedChunk[]>();
  let position = dropped;
  let printed: PrintedChunk[] | undefined;
  for (const chunk of chunks) {
    if (isDrawn(chunk)) {
      parts.set(chunk.isValue ? "value" : `drawn ${position}`, chunk);
      position++;
      printed = undefined;
    } else if (printed) printed.push(chunk);
    else parts.set(`printed ${position}`, (printed = [chunk]));
  }
  return parts;
}

/** What a cell printed and drew, in order. */
export default memo(function MixedOutputs({ output }: { output: Output }) {
  const parts = [...partsOf(output)];
  const firstPrinted = parts.find(([, part]) => Array.isArray(part))?.[1];
  return (
    <Latest dropped={Boolean(output.dropped)}>
      {parts.map(([key, part]) =>
        Array.isArray(part) ? (
          <Printed key={key} chunks={part} truncated={output.truncated && part === firstPrinted} />
        ) : part.output.kind === "note" ? (
          <p key={key} className="result-note">
            {part.output.text}
          </p>
        ) : (
          <Guard key={key} retryOn={part}>
            <RichView output={part.output} />
          </Guard>
        ),
      )}
    </Latest>
  );
});
