// Items one after another, with their comments and the blank lines among them.

import {
  type Doc,
  LINE,
  NOTHING,
  collapseLines,
  concat,
  flexGlue,
  fold,
  forceUnfit,
  glue,
  group,
  line,
  softBreak,
  text,
} from "../../algebra";
import type { Code, Paragraph } from "../tree";
import { joined } from "./shapes";

/** The space under something: a blank line, one if either neighbour takes several lines, or none. */
export const GAPS = { blank: LINE, "if tall": softBreak(""), none: NOTHING } as const;
export type Gap = keyof typeof GAPS;

interface Cell {
  readonly doc: Doc;
  readonly gap: Gap;
  readonly hasBlankAbove?: boolean;
}

const commentCell = ({ lines, hasBlankAbove, hasBlankBelow }: Paragraph): Cell => ({
  doc: fold(lines.map(text), line),
  gap: hasBlankBelow ? "blank" : "none",
  hasBlankAbove,
});

/** One document for each item and each paragraph of comments. `docs` are the items' own. */
export function withComments(
  items: readonly Code[],
  docs: readonly Doc[],
  closing: readonly Paragraph[] = [],
  gapUnder: (item: Code) => Gap = () => "none",
): Doc[] {
  const cells = items
    .flatMap((item, index): Cell[] => [
      ...(item.commentsAbove ?? []).map(commentCell),
      { doc: docs[index], gap: gapUnder(item) },
    ])
    .concat(closing.map(commentCell));
  const gaps = cells.slice(1).map((below, index) => GAPS[below.hasBlankAbove ? "blank" : cells[index].gap]);
  // Each neighbour writes the gap, since either may be the tall one, and the two collapse into one.
  return cells.map(({ doc }, index) => {
    const [above = NOTHING, below = NOTHING] = [gaps[index - 1], gaps[index]];
    return group(below === NOTHING ? concat(above, doc) : concat(above, doc, collapseLines(2), below));
  });
}

export const onePerLine = (docs: readonly Doc[]): Doc => forceUnfit(joined(docs, line));

/** `lines`: each on its own line. `all or none`: that, unless all fit on one. `fill`: as many as fit on each. */
export type Flow = "lines" | "all or none" | "fill";

export function flowed(docs: readonly Doc[], flow: Flow): Doc {
  if (docs.length === 0) return NOTHING;
  return flow === "lines" ? onePerLine(docs) : joined(docs, flow === "fill" ? flexGlue : glue);
}

/** Whether each of several items had a line of its own in the source. */
export function hadOwnLines(items: readonly Code[]): boolean {
  const lines = items.flatMap(({ line }) => line ?? []);
  return lines.length > 1 && new Set(lines).size === lines.length;
}
