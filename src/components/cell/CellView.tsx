import { useLayoutEffect, useRef } from "react";
import { useAuthoring } from "../../state/exercise/authoring";
import { clearFocusRequest, useFocus } from "../../state/page/focus";
import { sectionOf, useCell, useNotebook } from "../../state/notebook/notebookStore";
import { useIsCovered } from "../../state/exercise/prediction";
import { MarkdownCell } from "../markdown/MarkdownCell";
import { Guard } from "../ui/Guard";
import { pressOnTool, ToolPanel } from "../tools/ToolPanel";
import { ToolTabs } from "../tools/ToolTabs";
import { lazy } from "../ui/lazy";
import { CellActions } from "./CellActions";
import { CodeCellView } from "./CodeCellView";
import { pressOnFrame } from "./frameKeys";
import "./cell.css";

const Authoring = lazy(() => import("../authoring/Authoring"));
const BranchMark = lazy(() => import("../sections/BranchMark"));
const ForeignCellView = lazy(() => import("./ForeignCellView"));
const SmartCellView = lazy(() => import("./SmartCellView"));

/** A cell of any kind, in the frame that takes its keys and holds its buttons. */
export function CellView({ id }: { id: string }) {
  const frame = useRef<HTMLDivElement>(null);
  const cell = useCell(id);
  const number = useNotebook((state) => state.layout.numbers.get(id));
  const request = useFocus((state) => (state.frameRequest?.id === id ? state.frameRequest : undefined));
  const authoring = useAuthoring((state) => state[id]);
  const isInBranch = useNotebook((state) => sectionOf(id, state)?.parent !== undefined);
  const isCovered = useIsCovered(cell);

  useLayoutEffect(() => {
    if (!request) return;
    frame.current?.focus();
    clearFocusRequest();
  }, [request]);

  if (!cell) return null;
  const isHidden = authoring?.part === "exercise" && !authoring.asLearner;
  // The tools would show what a prediction covers.
  const hasTools = cell.kind === "code" && !isCovered && !isHidden;
  return (
    <div
      ref={frame}
      className={`cell cell-${cell.kind}${isInBranch ? " cell-branch" : ""}`}
      data-cell={id}
      role="group"
      aria-label={
        cell.kind === "code"
          ? `Cell ${number}`
          : cell.kind === "foreign"
            ? `${cell.language} cell`
            : "Text cell"
      }
      tabIndex={-1}
      onFocus={() => useFocus.setState({ current: id })}
      onKeyDown={(event) => {
        pressOnFrame(id, event);
        pressOnTool(id, event);
      }}
    >
      {(isInBranch || (cell.kind === "markdown" && cell.branchesFrom)) && (
        <Guard>
          <BranchMark id={id} />
        </Guard>
      )}
      {cell.kind === "markdown" && <MarkdownCell cell={cell} />}
      {cell.kind === "code" && authoring && (
        <Guard>
          <Authoring cell={cell} authoring={authoring} />
        </Guard>
      )}
      {cell.kind === "foreign" && (
        <Guard>
          <ForeignCellView cell={cell} />
        </Guard>
      )}
      {cell.kind === "code" &&
        !isHidden &&
        (cell.smart ? (
          <Guard>
            <SmartCellView cell={cell} smart={cell.smart} />
          </Guard>
        ) : (
          <CodeCellView cell={cell} />
        ))}
      <div className="cell-footer">
        {hasTools && cell.source !== "" && <ToolTabs id={id} open={cell.view?.tool?.name} />}
        <CellActions id={id} />
      </div>
      {hasTools && cell.view?.tool && <ToolPanel cell={cell} tool={cell.view.tool} />}
    </div>
  );
}
