import type { Place, SourceRange } from "../../engine/shell/protocol";

/** The text that a place points at: its range, or else the rest of its line. */
export function rangeOf({ range, line, column }: Place, source: string): SourceRange {
  if (range) return range;
  const lines = source.split("\n", line);
  const text = lines.pop() ?? "";
  const start = lines.reduce((length, above) => length + above.length + 1, 0);
  const skipped = column === undefined ? text.length - text.trimStart().length : column - 1;
  return { from: start + Math.min(skipped, text.length), to: start + text.length };
}
