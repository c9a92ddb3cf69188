import { useEffect } from "react";
import { selectCell, useFocus } from "../../state/page/focus";
import { LANGUAGE_NAMES } from "../../state/formats/foreign-cell";
import type { ForeignCell } from "../../state/notebook/notebook";
import { Code } from "../code/Code";
import "./livebook-cells.css";

const noColours = () => [];

export default function ForeignCellView({ cell: { id, language, source } }: { cell: ForeignCell }) {
  const isRequested = useFocus((state) => state.request?.id === id);
  // It has no editor to take the focus.
  useEffect(() => {
    if (isRequested) selectCell(id);
  }, [id, isRequested]);
  return (
    <div className="card foreign-cell">
      <p className="foreign-bar">
        <strong>{LANGUAGE_NAMES[language]}</strong>
        <span>This cell does not run here. It is kept for Livebook.</span>
      </p>
      <div className="pane-body">
        <Code source={source} colours={noColours} />
      </div>
    </div>
  );
}
