import type { CSSProperties } from "react";
import { hygieneLook, isHighlighted } from "../code/nodeMarks";
import type { Row } from "./rows";

interface TreeRowProps {
  readonly id: string;
  readonly row: Row;
  readonly selected: boolean;
  readonly onPoint: () => void;
  readonly onClick: () => void;
}

const MAX_LABEL_LENGTH = 120;

export function TreeRow({ id, row, selected, onPoint, onClick }: TreeRowProps) {
  const { key, label, syntax, detail, fromDoBlock, mark } = row.node;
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
      data-highlighted={isHighlighted(mark) ? "" : undefined}
      onMouseMove={onPoint}
      onClick={onClick}
    >
      <span className="tree-twisty" />
      {key && <span className="syntax-atom">{key} </span>}
      <span className={variable?.className ?? `syntax-${syntax}`} data-badge={variable?.badge}>
        {label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH)}…` : label}
      </span>{" "}
      <span className="tree-detail">{detail}</span>
      {fromDoBlock && <span className="tree-tag"> from a do-block</span>}
      {mark && <span className="visually-hidden">, {mark}</span>}
    </div>
  );
}
