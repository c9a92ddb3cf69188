import { EditorView, placeholder } from "@codemirror/view";
import { Check, X } from "lucide-react";
import { useDeferredValue, useLayoutEffect, useMemo, useRef } from "react";
import { compareSources, type Comparison } from "../../engine/desugar";
import { splitMessage } from "../../engine/shell/failure-text";
import { parseCell } from "../../engine/syntax";
import { clearFocusRequest, useFocus } from "../../state/page/focus";
import type { CodeCell, OpenTool } from "../../state/notebook/notebook";
import { setView } from "../../state/notebook/notebookStore";
import { syntaxProblems } from "../cell/problems";
import { Code } from "../code/Code";
import { InlineCode } from "../markdown/InlineCode";
import { Editor } from "../editor/Editor";
import { Tree } from "../tree/Tree";
import { StepButtons } from "./StepButtons";
import { useStep } from "./steps";

const TREE_ROWS = 16;

const extensions = [
  placeholder("Type the same thing another way"),
  EditorView.contentAttributes.of({ "aria-label": "Another spelling", tabindex: "0" }),
];

function Verdict({ comparison, step }: { comparison: Comparison | undefined; step: number }) {
  if (!comparison) return <span className="muted">Do two spellings give the same tree?</span>;
  if (!comparison.ok) {
    const side = comparison.side === "left" ? "The cell" : "The other spelling";
    return (
      <span className="muted">
        {side} does not parse yet: {splitMessage(comparison.error.description)[0]}
      </span>
    );
  }
  if (comparison.same) {
    return (
      <span className="verdict verdict-same">
        <Check aria-hidden /> same AST
      </span>
    );
  }
  return (
    <>
      <span className="verdict verdict-different">
        <X aria-hidden /> different AST
      </span>
      <span>
        <InlineCode text={comparison.differences[step]?.text ?? ""} />
      </span>
    </>
  );
}

export default function Compare({ cell, tool }: { cell: CodeCell; tool: OpenTool & { name: "compare" } }) {
  const { id } = cell;
  const { other } = tool;
  const viewRef = useRef<EditorView>(null);
  const isWanted = useFocus((state) => state.spellingRequest === id);
  useLayoutEffect(() => {
    if (!isWanted) return;
    viewRef.current!.focus();
    clearFocusRequest();
  }, [isWanted]);
  const source = useDeferredValue(cell.source);
  const comparison = useMemo(
    () => (other.trim() === "" ? undefined : compareSources(source, other)),
    [source, other],
  );
  const differences = comparison?.ok ? comparison.differences : [];
  const step = useStep(id, tool.step, differences.length);
  const difference = differences.at(step);
  const marks = useMemo(
    () =>
      difference
        ? [{ ...difference.right, className: "mark-changed" }]
        : syntaxProblems(other, parseCell(other)),
    [difference, other],
  );
  return (
    <>
      <div className="tool-bar">
        <div className="tool-summary" aria-live="polite">
          <Verdict comparison={comparison} step={step} />
        </div>
        {differences.length > 1 && (
          <StepButtons id={id} noun="difference" step={step} count={differences.length} />
        )}
      </div>
      <div className="sides">
        <div className="side side-beside-editor">
          <p className="side-name">This cell</p>
          <Code source={source} marks={difference && [{ ...difference.left, className: "mark-changed" }]} />
        </div>
        <div className="side side-editable">
          <p className="side-name">Another spelling</p>
          <Editor
            textId={`${id} compared`}
            source={other}
            onChange={(text) => setView(id, { tool: { ...tool, other: text, step: 0 } })}
            extensions={extensions}
            problems={marks}
            viewRef={viewRef}
          />
        </div>
      </div>
      {comparison?.ok && !comparison.same && (
        <div className="sides compared-trees">
          <div className="side">
            <Tree root={comparison.left} label="Tree of this cell" height={TREE_ROWS} />
          </div>
          <div className="side">
            <Tree root={comparison.right} label="Tree of the other spelling" height={TREE_ROWS} />
          </div>
        </div>
      )}
    </>
  );
}
