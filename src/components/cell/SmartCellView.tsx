import { ChevronDown, ChevronRight } from "lucide-react";
import { useLayoutEffect, useMemo, useRef, useState } from "react";
import { selectCell, useFocus } from "../../state/focus";
import { currentSmartCell, smartTitle } from "../../state/formats/smart-cell";
import type { CodeCell, SmartCell } from "../../state/notebook";
import { useIsCovered } from "../../state/prediction";
import { Button } from "../ui/Button";
import { CodeCellView } from "./CodeCellView";
import { ResultPane } from "./ResultPane";
import { RunButton } from "./SourcePane";
import "./livebook-cells.css";

/** A title and a result. Unfolded, it is a code cell like any other. */
export default function SmartCellView({ cell, smart }: { cell: CodeCell; smart: SmartCell }) {
  const { id } = cell;
  const root = useRef<HTMLDivElement>(null);
  // What a teacher has added to the cell is about its code.
  const [isOpen, setOpen] = useState(Boolean(cell.exercise ?? cell.prediction ?? cell.view?.tool));
  const title = useMemo(() => smartTitle(smart), [smart]);
  const request = useFocus((state) => (state.request?.id === id ? state.request : undefined));

  useLayoutEffect(() => {
    if (!request || isOpen) return;
    // Enter on the cell asks for its code, and so does a place in a stack trace. Passing through does not.
    if (typeof request.cursor === "number" || document.activeElement === root.current!.parentElement)
      setOpen(true);
    else selectCell(id);
  }, [id, request, isOpen]);

  return (
    <div ref={root} className="card smart-cell" data-open={isOpen || undefined}>
      <div className="smart-bar">
        <strong onDoubleClick={() => setOpen(!isOpen)}>{title}</strong>
        {!isOpen && <RunButton id={id} />}
        <Button
          small
          icon={isOpen ? ChevronDown : ChevronRight}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          {isOpen ? "Hide code" : "Show code"}
        </Button>
      </div>
      {isOpen ? <CodeCellView cell={cell} /> : <FoldedResult cell={cell} />}
      {isOpen && !currentSmartCell(cell) && (
        <p className="smart-note">
          Livebook’s form would overwrite this code, so it is exported as a plain cell.
        </p>
      )}
    </div>
  );
}

function FoldedResult({ cell }: { cell: CodeCell }) {
  return <ResultPane id={cell.id} isFolded={false} isCovered={useIsCovered(cell, "result")} />;
}
