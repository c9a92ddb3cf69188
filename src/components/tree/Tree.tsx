import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import type { OutlineNode } from "../../engine/syntax";
import { useOverlays } from "../../state/page/overlays";
import { navigate, rowAt, visibleRows } from "./rows";
import { TreeRow, rowIndexOf } from "./TreeRow";
import "./tree.css";

interface TreeProps {
  readonly root: OutlineNode;
  readonly label: string;
  /** How many rows show before the tree scrolls. */
  readonly height: number;
  /** An offset into the source, whose node is highlighted and kept in view. */
  readonly cursor?: number;
  /** The paths of the rows that start folded. */
  readonly foldedAtFirst?: ReadonlySet<string>;
  readonly onPoint?: (node: OutlineNode | undefined) => void;
  /** Enter on a node, or a click on a leaf. */
  readonly onChoose?: (node: OutlineNode) => void;
}

/** Rows drawn beyond those in view, on each side. The rest of a large tree is never drawn. */
const SPARE_ROWS = 12;

/** A slide fits its type to the whole tree, and no room could read more than this. */
const ROWS_ON_A_SLIDE = 40;

/** A custom property would be inherited, and each change to it would restyle every row. */
const inRows = (count: number) => `calc(${count} * var(--row))`;

export function Tree({
  root,
  label,
  height: usualHeight,
  cursor,
  foldedAtFirst,
  onPoint,
  onChoose,
}: TreeProps) {
  const height = useOverlays((state) => state.presenting) ? ROWS_ON_A_SLIDE : usualHeight;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [folded, setFolded] = useState<ReadonlySet<string>>(foldedAtFirst ?? new Set());
  const [topRow, setTopRow] = useState(0);
  const [keyboardRow, setKeyboardRow] = useState(0);
  const [focused, setFocused] = useState(false);
  const rows = useMemo(() => visibleRows(root, folded), [root, folded]);

  const active = Math.min(keyboardRow, rows.length - 1);
  const selected = focused ? active : cursor === undefined ? -1 : rowAt(rows, cursor);
  const wanted = selected >= 0 ? selected : rows.findIndex((row) => row.node.mark?.highlight);
  const first = Math.max(0, Math.min(topRow, rows.length - height) - SPARE_ROWS);
  const drawn = rows.slice(first, first + height + 2 * SPARE_ROWS);
  const isActiveDrawn = active >= first && active < first + drawn.length;

  const scrolls = rows.length > height;
  useEffect(() => {
    if (!scrolls || wanted < 0) return;
    const element = scroller.current!;
    const rowHeight = parseFloat(getComputedStyle(element).lineHeight);
    const above = wanted - element.scrollTop / rowHeight;
    if (above < 0 || above > height - 1) element.scrollTop = (wanted - Math.floor(height / 3)) * rowHeight;
  }, [scrolls, wanted, height]);

  function toggle(index: number): void {
    const next = new Set(folded);
    if (!next.delete(rows[index].path)) next.add(rows[index].path);
    setFolded(next);
  }

  function point(event: MouseEvent): void {
    const index = rowIndexOf(event);
    if (index !== undefined) onPoint?.(rows[index].node);
  }

  function click(event: MouseEvent): void {
    const index = rowIndexOf(event);
    if (index === undefined) return;
    setKeyboardRow(index);
    if (rows[index].expanded === undefined) onChoose?.(rows[index].node);
    else toggle(index);
  }

  function press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = navigate(rows, active, event.key);
    if (target === "toggle") toggle(active);
    else if (target !== undefined) {
      setKeyboardRow(target);
      onPoint?.(rows[target].node);
    } else if (event.key === "Enter" && !event.shiftKey) onChoose?.(rows[active].node);
    else return;
    setFocused(true);
    event.preventDefault();
  }

  return (
    <div
      ref={scroller}
      role="tree"
      className="tree code"
      style={{ "--height": height } as CSSProperties}
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={focused && isActiveDrawn ? `${id}-${active}` : undefined}
      onKeyDown={press}
      onFocus={(event) => {
        if (!event.target.matches(":focus-visible")) return;
        setFocused(true);
        onPoint?.(rows[active].node);
      }}
      onBlur={() => {
        setFocused(false);
        onPoint?.(undefined);
      }}
      onClick={click}
      onMouseMove={point}
      onMouseLeave={() => onPoint?.(undefined)}
      onScroll={({ currentTarget }) =>
        setTopRow(
          Math.floor(currentTarget.scrollTop / parseFloat(getComputedStyle(currentTarget).lineHeight)),
        )
      }
    >
      <div
        className="tree-rows"
        role="presentation"
        style={{ height: inRows(rows.length), paddingTop: inRows(first) }}
      >
        {drawn.map((row, offset) => (
          <TreeRow
            key={first + offset}
            id={`${id}-${first + offset}`}
            row={row}
            index={first + offset}
            selected={first + offset === selected}
          />
        ))}
      </div>
    </div>
  );
}
