// How a step of a recording looks in a cell's text and on its tree.

import type { MarkedCell } from "../../../engine/shell/recording/protocol";
import { isStructure, spanOf } from "../../../engine/shell/recording/written";
import type { OutlineNode, Span } from "../../../engine/syntax";
import type { Mark } from "../../code/segments";

const times = (count: number): string => `×${count.toLocaleString("en")}`;

const holds = (outer: Span, inner: Span): boolean => outer.from <= inner.from && inner.to <= outer.to;

/** A count follows the first line of its expression. */
function countMarks({ counts, source }: MarkedCell): Mark[] {
  const lines: Mark[] = [];
  const badges = new Map<number, string>();
  for (const { from, to, count } of counts) {
    const end = from + source.slice(from, to).split("\n")[0].trimEnd().length;
    const title = count === 1 ? "Ran once" : `Ran ${count.toLocaleString("en")} times`;
    lines.push({ from, to: end, className: "run-counted", title });
    badges.set(end, [times(count), badges.get(end)].filter(Boolean).join(" "));
  }
  const lastCharacter = (end: number): number =>
    end - [...source.slice(Math.max(end - 2, 0), end)].at(-1)!.length;
  return [
    ...lines,
    ...[...badges].map(([to, badge]) => ({ from: lastCharacter(to), to, className: "run-badge", badge })),
  ];
}

export function sourceMarks(cell: MarkedCell, hasRaised: boolean): Mark[] {
  const { current, waiting, never } = cell;
  return [
    ...(current ? [{ ...current, className: hasRaised ? "run-current run-raised" : "run-current" }] : []),
    ...(waiting ? [{ ...waiting, className: "run-waiting", title: "Waits for this step" }] : []),
    ...never.map((span) => ({ ...span, className: "run-never", title: "Never ran" })),
    ...countMarks(cell),
  ];
}

const spanOfRow = (row: OutlineNode): Span => (row.node ? spanOf(row.node) : row);

/** The smallest subtree that holds all of `span`. */
export function subtreeAround(root: OutlineNode, span: Span): OutlineNode {
  const child = root.children.find((row) => holds(spanOfRow(row), span));
  return child ? subtreeAround(child, span) : root;
}

const keyOf = ({ from, to }: Span): string => `${from} ${to}`;

/** `error` names what the current expression raised. */
export function annotated(root: OutlineNode, cell: MarkedCell, error: string | undefined): OutlineNode {
  const values = new Map(cell.values.map((value) => [keyOf(value), value.text]));
  const counts = new Map(cell.counts.map((counted) => [keyOf(counted), counted.count]));
  const never = new Set(cell.never.map(keyOf));
  const current = cell.current && subtreeAround(root, cell.current);
  const waiting = cell.waiting && subtreeAround(root, cell.waiting);

  function annotate(row: OutlineNode, isInGrey: boolean): OutlineNode {
    const key = row.node && !isStructure(row.node) ? keyOf(spanOf(row.node)) : "";
    const hasNotRun = isInGrey || never.has(key);
    const hasRaised = row === current && error !== undefined;
    const count = counts.get(key);
    return {
      ...row,
      mark:
        row === current ? { highlight: "this step" } : row === waiting ? { highlight: "waiting" } : undefined,
      run: {
        value: hasRaised ? error : values.get(key),
        count: count === undefined ? undefined : times(count),
        state: hasRaised ? "raised" : hasNotRun ? "never" : row === waiting ? "waiting" : undefined,
      },
      children: row.children.map((child) => annotate(child, hasNotRun)),
    };
  }
  return annotate(root, false);
}
