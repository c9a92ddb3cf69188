// How much of the page an output takes.

import { limitReached } from "../../runtime";
import { type Drawn, MAX_DRAWN, type RichOutput } from "../../runtime/rich-output";

/** A part of a layout counts as many bytes, since drawing it is what costs. */
const PART_SIZE = 8000;
export const MAX_PARTS = MAX_DRAWN.size / PART_SIZE;
const MAX_NESTING = 50;
/** Text up to this long reads well in a narrow pane. */
const SHORT_TEXT = 240;

function sizeOfData(data: unknown): number {
  if (typeof data === "string") return data.length;
  if (typeof data !== "object" || data === null) return 8;
  return Object.values(data).reduce((size: number, part) => size + sizeOfData(part), 8);
}

function sizeOf(output: RichOutput, depth: number): number {
  if (depth > MAX_NESTING) throw limitReached(`layouts may be nested at most ${MAX_NESTING} deep`);
  if (!("outputs" in output)) return sizeOfData(output);
  return output.outputs.reduce((size, part) => size + Math.max(sizeOf(part, depth + 1), PART_SIZE), 0);
}

function isWide(output: RichOutput): boolean {
  switch (output.kind) {
    case "note":
    case "term":
    case "terminal":
    case "tree":
    case "download":
    case "button":
    case "keyboard":
      return false;
    case "markdown":
    case "html":
    case "text":
      return output.text.length > SHORT_TEXT || /\|\s*:?-|<table|<img|!\[|mermaid/.test(output.text);
    case "input":
      return output.field.type === "textarea";
    case "form":
      return output.fields.some(({ type }) => type === "textarea");
    case "grid":
      return output.columns !== 1 || output.outputs.some(isWide);
    default:
      return true;
  }
}

export const tooLarge = () =>
  limitReached(
    `an output may hold at most ${MAX_DRAWN.size / 1e6} MB, in ${MAX_PARTS.toLocaleString("en")} parts`,
  );

export function measured(output: RichOutput): Drawn {
  const size = sizeOf(output, 0);
  if (size > MAX_DRAWN.size) throw tooLarge();
  return { output, size, isWide: isWide(output) };
}
