import { type CSSProperties, memo } from "react";
import { hygieneLook, markWords } from "../code/nodeMarks";
import type { Row } from "./rows";

interface TreeRowProps {
  readonly id: string;
  readonly row: Row;
  readonly index: number;
  readonly selected: boolean;
}

const MAX_LABEL_LENGTH = 120;

const DRAWN_OF_ROW = ["depth", "position", "siblings", "expanded"] as const;
const DRAWN_OF_NODE = ["key", "label", "syntax", "detail", "fromDoBlock", "run"] as const;

/** Every keystroke makes a new tree, in which most rows look as they did. */
const looksTheSame = (before: TreeRowProps, after: TreeRowProps): boolean =>
  before.id === after.id &&
  before.selected === after.selected &&
  markWords(before.row.node.mark) === markWords(after.row.node.mark) &&
  DRAWN_OF_ROW.every((field) => before.row[field] === after.row[field]) &&
  DRAWN_OF_NODE.every((field) => before.row.node[field] === after.row.node[field]);

/** The index of the row that an event happened in. */
export function rowIndexOf({ target }: { target: EventTarget }): number | undefined {
  const index = (target as Element).closest<HTMLElement>(".tree-row")?.dataset.index;
  return index === undefined ? undefined : Number(index);
}

export const TreeRow = memo(function TreeRow({ id, row, index, selected }: TreeRowProps) {
  const { key, label, syntax, detail, fromDoBlock, mark, run } = row.node;
  const variable = hygieneLook(mark);
  return (
    <div
      id={id}
      role="treeitem"
      className="tree-row"
      style={{ "--depth": row.depth } as CSSProperties}
      aria-level={row.depth + 1}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={row.expanded}
      aria-selected={selected}
      data-highlighted={mark?.highlight ? "" : undefined}
      data-run={run?.state}
      data-index={index}
    >
      <span className="tree-twisty" />
      {key && <span className="syntax-atom">{key} </span>}
      <span className={variable?.className ?? `syntax-${syntax}`} data-badge={variable?.badge}>
        {label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH)}…` : label}
      </span>{" "}
      {run?.count && <span className="tree-count">{run.count}</span>}
      {run?.value ? (
        <span className="tree-value">{run.value}</span>
      ) : (
        <span className="tree-detail">{detail}</span>
      )}
      {run?.state === "never" && <span className="visually-hidden">, never ran</span>}
      {fromDoBlock && <span className="tree-tag"> from a do-block</span>}
      {mark && <span className="visually-hidden">, {markWords(mark)}</span>}
    </div>
  );
}, looksTheSame);
