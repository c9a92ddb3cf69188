import { ChevronDown, ChevronRight } from "lucide-react";
import { useLayoutEffect, useMemo, useRef } from "react";
import { create } from "zustand";
import { selectCell, useFocus } from "../../state/page/focus";
import { currentSmartCell, smartTitle } from "../../state/formats/smart-cell";
import type { CodeCell, SmartCell } from "../../state/notebook/notebook";
import { useIsCovered } from "../../state/exercise/prediction";
import { Button } from "../ui/Button";
import { CodeCellView } from "./CodeCellView";
import { ResultPane } from "./ResultPane";
import { RunButton } from "./SourcePane";
import "./livebook-cells.css";

/** By cell. It outlasts a cell's view, which goes when the cell is far from the window. */
const useOpened = create<Readonly<Record<string, boolean | undefined>>>(() => ({}));

const setOpen = (id: string, isOpen: boolean): void => useOpened.setState({ [id]: isOpen });

/** A title and a result. Unfolded, it is a code cell like any other. */
export default function SmartCellView({ cell, smart }: { cell: CodeCell; smart: SmartCell }) {
  const { id } = cell;
  const root = useRef<HTMLDivElement>(null);
  // An exercise, a prediction and a tool are all about the code.
  const isOpen =
    useOpened((opened) => opened[id]) ?? Boolean(cell.exercise ?? cell.prediction ?? cell.view?.tool);
  const isCovered = useIsCovered(cell, "result");
  const title = useMemo(() => smartTitle(smart), [smart]);
  const request = useFocus((state) => (state.request?.id === id ? state.request : undefined));

  useLayoutEffect(() => {
    if (!request || isOpen) return;
    // Enter on the cell asks for its code, and so does a place in a stack trace. Passing through does not.
    if (typeof request.cursor === "number" || document.activeElement === root.current!.parentElement)
      setOpen(id, true);
    else selectCell(id);
  }, [id, request, isOpen]);

  return (
    <div ref={root} className="card smart-cell" data-open={isOpen || undefined}>
      <div className="smart-bar">
        <strong onDoubleClick={() => setOpen(id, !isOpen)}>{title}</strong>
        {!isOpen && <RunButton id={id} />}
        <Button
          small
          icon={isOpen ? ChevronDown : ChevronRight}
          aria-expanded={isOpen}
          onClick={() => setOpen(id, !isOpen)}
        >
          {isOpen ? "Hide code" : "Show code"}
        </Button>
      </div>
      {isOpen ? <CodeCellView cell={cell} /> : <ResultPane id={id} isFolded={false} isCovered={isCovered} />}
      {isOpen && !currentSmartCell(cell) && (
        <p className="smart-note">
          Livebook’s form would overwrite this code, so it is exported as a plain cell.
        </p>
      )}
    </div>
  );
}
