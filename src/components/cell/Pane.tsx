import { ChevronsLeftRight, ChevronsRightLeft, EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import type { FoldablePane } from "../../state/notebook/notebook";
import { findCell, setView, useNotebook } from "../../state/notebook/notebookStore";
import { Button } from "../ui/Button";

const NAMES = { source: "Source", ast: "Quoted AST", result: "Result" };

interface PaneProps {
  readonly id: string;
  readonly pane: keyof typeof NAMES;
  readonly isFolded?: boolean;
  /** A prediction hides what it holds. */
  readonly isCovered?: boolean;
  /** Shown at the right of the name. */
  readonly controls?: ReactNode;
  readonly children: ReactNode;
}

function toggleFold(id: string, pane: FoldablePane): void {
  const cell = findCell(id);
  const folded = new Set(cell?.kind === "code" ? cell.view?.folded : []);
  if (!folded.delete(pane)) folded.add(pane);
  setView(id, { folded: folded.size > 0 ? [...folded].sort() : undefined });
}

export function Pane({ id, pane, isFolded, isCovered, controls, children }: PaneProps) {
  const number = useNotebook((state) => state.layout.numbers.get(id));
  const isPrompt = useNotebook((state) => state.prompt.id === id);
  return (
    <section
      className={`pane pane-${pane}`}
      aria-label={`${NAMES[pane]}, cell ${number}`}
      data-folded={isFolded ? "" : undefined}
    >
      <div className="pane-bar">
        <span className="pane-name" data-name={isFolded && pane === "ast" ? "AST" : NAMES[pane]} />
        {!isFolded && !isCovered && controls}
        {pane !== "source" && (isFolded || !isPrompt) && (
          <Button
            small
            className={isFolded ? "fold-button" : "fold-button on-demand"}
            icon={isFolded ? ChevronsLeftRight : ChevronsRightLeft}
            label={isFolded ? "Unfold the pane" : "Fold the pane"}
            onClick={() => toggleFold(id, pane)}
          />
        )}
      </div>
      {!isFolded && !isCovered && children}
      {!isFolded && isCovered && (
        <p className="pane-body pane-cover">
          <EyeOff aria-hidden /> Guess first
        </p>
      )}
    </section>
  );
}
