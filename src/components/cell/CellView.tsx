import { lazy, useLayoutEffect, useRef } from "react";
import { clearFocusRequest, useFocus } from "../../state/focus";
import { useCell, useNotebook } from "../../state/notebookStore";
import { MarkdownCell } from "../markdown/MarkdownCell";
import { Guard } from "../ui/Guard";
import { pressOnTool, ToolPanel } from "../tools/ToolPanel";
import { ToolTabs } from "../tools/ToolTabs";
import { CellActions } from "./CellActions";
import { CodeCellView } from "./CodeCellView";
import { pressOnFrame } from "./frameKeys";
import "./cell.css";

const ExercisePanel = lazy(() => import("../exercise/ExercisePanel"));

/** A cell of either kind, in the frame that takes its keys and holds its buttons. */
export function CellView({ id }: { id: string }) {
  const frame = useRef<HTMLDivElement>(null);
  const cell = useCell(id);
  const number = useNotebook((state) => state.layout.numbers.get(id));
  const request = useFocus((state) => (state.frameRequest?.id === id ? state.frameRequest : undefined));

  useLayoutEffect(() => {
    if (!request) return;
    frame.current?.focus();
    clearFocusRequest();
  }, [request]);

  if (!cell) return null;
  return (
    <div
      ref={frame}
      className={`cell cell-${cell.kind}`}
      role="group"
      aria-label={cell.kind === "code" ? `Cell ${number}` : "Text cell"}
      tabIndex={-1}
      onFocus={() => useFocus.setState({ current: id })}
      onKeyDown={(event) => {
        pressOnFrame(id, event);
        pressOnTool(id, event);
      }}
    >
      {cell.kind === "code" ? <CodeCellView cell={cell} /> : <MarkdownCell cell={cell} />}
      {cell.kind === "code" && cell.exercise && (
        <Guard>
          <ExercisePanel id={id} source={cell.source} exercise={cell.exercise} />
        </Guard>
      )}
      <div className="cell-footer">
        {cell.kind === "code" && cell.source !== "" && <ToolTabs id={id} open={cell.view?.tool?.name} />}
        <CellActions id={id} />
      </div>
      {cell.kind === "code" && cell.view?.tool && <ToolPanel cell={cell} tool={cell.view.tool} />}
    </div>
  );
}
