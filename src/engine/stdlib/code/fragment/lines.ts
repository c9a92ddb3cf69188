// An expression goes on over a line end beside a dot or after an opening parenthesis.

export const linesOf = (text: string): string[] =>
  text.split("\n").map((line, index, all) => (index < all.length - 1 ? `${line}\n` : line));

/** Spaces stand in for a comment and the line end, so that offsets stay. */
const blanked = (line: string): string =>
  line.replace(/(?:(?<!\?)#(?!\{).*)?\r?\n$/, (rest) => " ".repeat(rest.length));

const goesOn = (above: string, below: string): boolean =>
  /[.(]$/.test(above.trimEnd().slice(-1)) || below.trimStart().startsWith(".");

/** The lines that one line forms an expression with, as one text; `first` is the index of the first of them. */
export function joinedLines(lines: readonly string[], index: number): { text: string; first: number } {
  let text = lines[index].replace(/\r?\n$/, (end) => " ".repeat(end.length));
  let first = index;
  for (let above = index - 1, gap = ""; above >= 0; above--) {
    gap = blanked(lines[above]) + gap;
    if (gap.trim() === "") continue;
    if (!goesOn(gap, text)) break;
    [text, first, gap] = [gap + text, above, ""];
  }
  let own = blanked(lines[index]);
  for (let below = index + 1, gap = ""; below < lines.length; below++) {
    gap += blanked(lines[below]);
    if (gap.trim() === "") continue;
    if (!goesOn(own, gap)) break;
    [text, own, gap] = [text.slice(0, text.length - own.length) + own + gap, gap, ""];
  }
  return { text, first };
}
