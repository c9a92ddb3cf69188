// How much of the page an output takes.

import { type Raised, limitReached } from "../../runtime";
import { type Drawn, MAX_DRAWN, type RichOutput } from "../../runtime/rich-output";

// What is slow to draw counts as more bytes than it has: each part of a layout, and text that gets colours or formats.
const PART_SIZE = 8000;
export const MAX_PARTS = MAX_DRAWN.size / PART_SIZE;
const CHARACTER_SIZE = 100;
/** More of one text than this is drawn a page at a time. */
const PAGE_LENGTH = 6000;
const MAX_NESTING = 50;
/** Text up to this long reads well in a narrow pane. */
const SHORT_TEXT = 240;
const LONG_LINE = /^.{40}/m;

function sizeOfData(data: unknown): number {
  if (typeof data === "string") return data.length;
  if (typeof data !== "object" || data === null) return 8;
  return Object.values(data).reduce((size: number, part) => size + sizeOfData(part), 8);
}

function sizeOf(output: RichOutput, depth: number): number {
  if (depth > MAX_NESTING) throw limitReached(`layouts may be nested at most ${MAX_NESTING} deep`);
  const marked = "text" in output && output.kind !== "text" ? Math.min(output.text.length, PAGE_LENGTH) : 0;
  const size =
    "outputs" in output
      ? output.outputs.reduce((sum, part) => sum + sizeOf(part, depth + 1), 0)
      : sizeOfData(output) + marked * CHARACTER_SIZE;
  return Math.max(size, PART_SIZE);
}

function isWide(output: RichOutput): boolean {
  switch (output.kind) {
    case "note":
    case "term":
    case "download":
    case "button":
    case "keyboard":
      return false;
    case "terminal":
      return LONG_LINE.test(output.text);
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

export const tooLarge = (): Raised =>
  limitReached(
    `this output is too large to draw\nOne may hold ${MAX_DRAWN.size / 1e6} MB, ${MAX_PARTS.toLocaleString("en")} parts, or ${(MAX_DRAWN.size / CHARACTER_SIZE).toLocaleString("en")} characters in its parts.`,
  );

export function measured(output: RichOutput): Drawn {
  const size = sizeOf(output, 0);
  if (size > MAX_DRAWN.size) throw tooLarge();
  return { output, size, isWide: isWide(output) };
}
