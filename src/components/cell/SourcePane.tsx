import { Play, WandSparkles } from "lucide-react";
import { memo, useMemo } from "react";
import type { ParseResult, SyntaxFailure } from "../../engine/syntax";
import { applyEdits } from "../../state/commands";
import { isPrompt } from "../../state/notebookStore";
import { submitPrompt } from "../../state/prompt";
import { runCell } from "../../state/running";
import { useRuns } from "../../state/runStore";
import { useShallow } from "zustand/react/shallow";
import { InlineCode } from "../markdown/InlineCode";
import { CellEditor } from "../editor/CellEditor";
import { FormatButton } from "../editor/format/FormatButton";
import { splitMessage } from "../result/places";
import { Button } from "../ui/Button";
import { Pane } from "./Pane";
import { runProblems, syntaxProblems } from "./problems";
import { useSettled } from "../ui/useSettled";

/** Code is mostly broken in the middle of a word, so the explanation waits for a pause. */
const EXPLAIN_AFTER_MS = 600;

interface SyntaxNoteProps {
  readonly id: string;
  readonly error: SyntaxFailure;
  /** The Result pane gives the same explanation already. */
  readonly explained: boolean;
  /** Whether the error is of the source as it stands, so that its fix fits. */
  readonly isCurrent: boolean;
}

function SyntaxNote({ id, error: { description, fix, incomplete }, explained, isCurrent }: SyntaxNoteProps) {
  const [headline, hints] = splitMessage(description);
  if (explained && !fix) return null;
  return (
    <div className="syntax-note">
      {!explained && (
        <p>
          <span className={incomplete ? undefined : "syntax-note-headline"}>{headline}</span>
          {!incomplete && hints && (
            <>
              <br />
              <InlineCode text={hints.trim()} />
            </>
          )}
        </p>
      )}
      {fix && (
        <Button
          variant="outline"
          small
          icon={WandSparkles}
          disabled={!isCurrent}
          onClick={() => applyEdits(id, fix)}
        >
          Fix it
        </Button>
      )}
    </div>
  );
}

const RunButton = memo(function RunButton({ id }: { id: string }) {
  return (
    <Button
      className="on-demand run-button"
      small
      icon={Play}
      aria-label="Run cell"
      onClick={() => (isPrompt(id) ? submitPrompt() : void runCell(id))}
    >
      Run
    </Button>
  );
});

interface SourcePaneProps {
  readonly id: string;
  readonly source: string;
  readonly parsed: ParseResult | undefined;
  /** Underlines from a run would give a covered result away. */
  readonly showsRun: boolean;
}

export function SourcePane({ id, source, parsed, showsRun }: SourcePaneProps) {
  const run = useRuns(
    useShallow(({ runs }) => {
      const last = showsRun ? runs.get(id) : undefined;
      return last && { source: last.source, warnings: last.warnings, outcome: last.outcome };
    }),
  );
  const problems = useMemo(
    () => [...syntaxProblems(source, parsed), ...(run && parsed?.ok ? runProblems(id, source, run) : [])],
    [id, source, parsed, run],
  );
  const error = parsed?.ok === false ? parsed.error : undefined;
  const settledError = useSettled(error, EXPLAIN_AFTER_MS);
  return (
    <Pane
      id={id}
      pane="source"
      controls={
        <>
          {source && <FormatButton />}
          <RunButton id={id} />
        </>
      }
    >
      <CellEditor id={id} source={source} problems={problems} />
      {error && settledError && (
        <SyntaxNote
          id={id}
          error={settledError}
          explained={run?.source === source}
          isCurrent={error === settledError}
        />
      )}
    </Pane>
  );
}
