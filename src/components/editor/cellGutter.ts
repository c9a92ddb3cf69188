import type { Extension } from "@codemirror/state";
import { gutters, lineNumbers } from "@codemirror/view";

/** iex's prompt before the first line, and before each of the others the number that errors cite. */
export function cellGutter(cellNumber: number): Extension {
  const prompt = `iex(${cellNumber})>`;
  return [
    // Lines wrap, so the gutter need not be sticky, which would make it a layer to composite.
    gutters({ fixed: false }),
    // Padded, so that the gutter keeps its width when the first line is too far away to be drawn.
    lineNumbers({ formatNumber: (line) => (line === 1 ? prompt : `${line} `.padStart(prompt.length)) }),
  ];
}
