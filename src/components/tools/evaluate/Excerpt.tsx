import { useLayoutEffect, useMemo, useRef } from "react";
import type { MarkedCell, Moment } from "../../../engine/shell/recording/protocol";
import { type Span, outline, parseCell } from "../../../engine/syntax";
import { useCell } from "../../../state/notebook/notebookStore";
import { useIsCovered } from "../../../state/exercise/prediction";
import { Code } from "../../code/Code";
import type { Mark } from "../../code/segments";
import { Tree } from "../../tree/Tree";
import { annotated, sourceMarks, subtreeAround } from "./marks";

const TREE_ROWS = 10;

/** The whole lines of `span`, without the indentation that they share, and the marks moved to match. */
function cutOut(source: string, span: Span, marks: readonly Mark[]): { text: string; marks: Mark[] } {
  const start = source.lastIndexOf("\n", span.from - 1) + 1;
  const lines = (source.slice(start, span.to) + source.slice(span.to).split("\n", 1)[0]).split("\n");
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  const dedented = (part: readonly string[]): string => part.map((line) => line.slice(indent)).join("\n");
  const moved = (offset: number): number =>
    dedented(source.slice(start, Math.max(offset, start)).split("\n")).length;
  const inSight = marks.filter(({ from, to }) => from < span.to && to > span.from);
  return {
    text: dedented(lines),
    marks: inSight.map((mark) => ({ ...mark, from: moved(mark.from), to: moved(mark.to) })),
  };
}

interface ExcerptProps {
  readonly cell: MarkedCell;
  readonly excerpt: Moment["excerpt"];
  readonly error: string | undefined;
  readonly isElsewhere: boolean;
  readonly wantsTree: boolean;
}

/** The code around the step. */
export function Excerpt({
  cell,
  excerpt: { lines: span, tree: clause },
  error,
  isElsewhere,
  wantsTree,
}: ExcerptProps) {
  const { source, cellId, cellNumber } = cell;
  const scroller = useRef<HTMLDivElement>(null);
  const hasTree = !useIsCovered(useCell(cellId), "ast") && wantsTree;
  const { text, marks } = cutOut(source, span, sourceMarks(cell, error !== undefined));
  const root = useMemo(() => {
    const parsed = hasTree ? parseCell(source) : undefined;
    return parsed?.ok ? outline(parsed) : undefined;
  }, [hasTree, source]);
  useLayoutEffect(() => {
    const element = scroller.current!;
    const top = element.querySelector<HTMLElement>(".run-current")?.offsetTop ?? 0;
    if (top < element.scrollTop || top > element.scrollTop + element.clientHeight * 0.8)
      element.scrollTop = top - element.clientHeight / 3;
  }, [cell]);
  const name = `In cell ${cellNumber}`;
  return (
    <div className="run-excerpt" data-elsewhere={isElsewhere ? "" : undefined}>
      <div className="side">
        {isElsewhere && <p className="side-name">{name}</p>}
        <div ref={scroller} className="stage" role="group" aria-label={name} tabIndex={0}>
          <Code source={text} marks={marks} />
        </div>
      </div>
      {root && (
        <div className="side run-excerpt-tree">
          <Tree
            root={annotated(subtreeAround(root, clause), cell, error)}
            label={`Syntax tree, in cell ${cellNumber}`}
            height={TREE_ROWS}
          />
        </div>
      )}
    </div>
  );
}
