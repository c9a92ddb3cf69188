import { useCallback, useMemo } from "react";
import type { OutputOf } from "../../engine/runtime/rich-output";
import { Code } from "../code/Code";
import { noColours, valueColours } from "../code/language";
import { readAnsi } from "../result/ansi";
import { visibleRows } from "../tree/rows";
import { Tree } from "../tree/Tree";

export function TermView({ output: { text, label } }: { output: OutputOf<"term"> }) {
  const lead = label === undefined ? "" : `${label}: `;
  const colours = useCallback(
    (shown: string) =>
      valueColours(shown.slice(lead.length)).map((mark) => ({
        ...mark,
        from: mark.from + lead.length,
        to: mark.to + lead.length,
      })),
    [lead],
  );
  return (
    <div className="value">
      <Code source={lead + text} colours={colours} />
    </div>
  );
}

export function TerminalView({ output }: { output: OutputOf<"terminal"> }) {
  const { text, marks } = useMemo(() => readAnsi(output.text), [output]);
  const colours = useCallback((shown: string) => marks.filter(({ from }) => from < shown.length), [marks]);
  return <Code source={text} colours={colours} />;
}

export function TextView({ output: { text, style } }: { output: OutputOf<"text"> }) {
  return (
    <div className="kino-text" style={style}>
      <Code source={text} colours={noColours} />
    </div>
  );
}

const TREE_ROWS = 16;

/** Only its first level is open at first. */
export function TreeView({ output: { root } }: { output: OutputOf<"tree"> }) {
  const folded = useMemo(
    () =>
      new Set(
        visibleRows(root, new Set()).flatMap(({ depth, expanded, path }) =>
          depth > 0 && expanded ? [path] : [],
        ),
      ),
    [root],
  );
  return <Tree root={root} label="Term" height={TREE_ROWS} foldedAtFirst={folded} />;
}
