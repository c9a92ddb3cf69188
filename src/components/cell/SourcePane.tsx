import { Play } from "lucide-react";
import { Suspense, memo, useMemo } from "react";
import type { ParseResult } from "../../engine/syntax";
import { isPrompt } from "../../state/notebook/notebookStore";
import { submitPrompt } from "../../state/editing/prompt";
import { runCell } from "../../state/running/running";
import { useRuns } from "../../state/running/runStore";
import { useShallow } from "zustand/react/shallow";
import { CellEditor } from "../editor/CellEditor";
import { FormatButton } from "../editor/format/FormatButton";
import { usePaneMarks } from "../tools/paneMarks";
import { Button } from "../ui/Button";
import { lazy } from "../ui/lazy";
import { Pane } from "./Pane";
import { runProblems, syntaxProblems } from "./problems";
import { useSettled } from "../ui/useSettled";

/** Code is mostly broken in the middle of a word, so the explanation waits for a pause. */
const EXPLAIN_AFTER_MS = 600;

/** If it cannot be fetched, the underline and the Result pane still tell of the error. */
const MistakeNote = lazy(() => import("./MistakeNote"));

export const RunButton = memo(function RunButton({ id }: { id: string }) {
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
  const fromTool = usePaneMarks(id, source)?.inSource;
  const problems = useMemo(
    () =>
      fromTool ?? [
        ...syntaxProblems(source, parsed),
        ...(run && parsed?.ok ? runProblems(id, source, run) : []),
      ],
    [id, source, parsed, run, fromTool],
  );
  const unparsed = useMemo(
    () => (parsed?.ok === false ? { source, error: parsed.error } : undefined),
    [source, parsed],
  );
  const settled = useSettled(unparsed, EXPLAIN_AFTER_MS);
  const explained = run?.source === source;
  const fix = explained && parsed?.ok && run.outcome?.status === "error" && run.outcome.failure.fix;
  const mistake = fix ? { source, fix } : unparsed && settled;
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
      <CellEditor id={id} source={source} problems={problems} showsRun={showsRun} />
      {mistake && (
        <Suspense>
          <MistakeNote id={id} {...mistake} explained={explained} isCurrent={mistake.source === source} />
        </Suspense>
      )}
    </Pane>
  );
}
