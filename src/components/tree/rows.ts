import type { OutlineNode } from "../../engine/syntax";

/** A node that is on show: none above it is folded. */
export interface Row {
  readonly node: OutlineNode;
  /** Child indexes from the root, which name the same place after an edit. */
  readonly path: string;
  readonly depth: number;
  /** The index of the parent's row; -1 for the root. */
  readonly parent: number;
  readonly position: number;
  readonly siblings: number;
  /** Absent on a leaf. */
  readonly expanded: boolean | undefined;
}

export function visibleRows(root: OutlineNode, folded: ReadonlySet<string>): Row[] {
  const rows: Row[] = [];
  const waiting = [{ node: root, path: "0", depth: 0, parent: -1, position: 1, siblings: 1 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, path, depth, parent, position, siblings } = next;
    const { children } = node;
    const expanded = children.length > 0 ? folded.size === 0 || !folded.has(path) : undefined;
    rows.push({ node, path, depth, parent, position, siblings, expanded });
    for (let index = expanded ? children.length - 1 : -1; index >= 0; index--) {
      waiting.push({
        node: children[index],
        path: `${path}.${index}`,
        depth: depth + 1,
        parent: rows.length - 1,
        position: index + 1,
        siblings: children.length,
      });
    }
  }
  return rows;
}

/** The index of the innermost row whose source touches the offset, or -1. */
export function rowAt(rows: readonly Row[], offset: number): number {
  let best = -1;
  let bestLength = Infinity;
  rows.forEach(({ node: { from, to } }, index) => {
    if (from < to && from <= offset && offset <= to && to - from <= bestLength) {
      best = index;
      bestLength = to - from;
    }
  });
  return best;
}

/** Where a key leads from a row, by the ARIA tree pattern; `undefined` for a key with no meaning. */
export function navigate(rows: readonly Row[], index: number, key: string): number | "toggle" | undefined {
  const { expanded, parent } = rows[index];
  switch (key) {
    case "ArrowDown":
      return Math.min(index + 1, rows.length - 1);
    case "ArrowUp":
      return Math.max(index - 1, 0);
    case "ArrowRight":
      return expanded === false ? "toggle" : expanded ? index + 1 : index;
    case "ArrowLeft":
      return expanded ? "toggle" : Math.max(parent, 0);
    case "Home":
      return 0;
    case "End":
      return rows.length - 1;
    case " ":
      return expanded === undefined ? index : "toggle";
  }
  if (key.length > 1) return undefined;
  const matches = (row: Row) => row.node.label.toLowerCase().startsWith(key.toLowerCase());
  const below = rows.findIndex((row, other) => other > index && matches(row));
  const found = below >= 0 ? below : rows.findIndex(matches);
  return found >= 0 ? found : undefined;
}
