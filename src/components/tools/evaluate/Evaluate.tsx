import { ArrowUpFromDot, Play, RedoDot } from "lucide-react";
import { type MouseEvent, useCallback, useLayoutEffect, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import { splitMessage } from "../../../engine/shell/failure-text";
import type { Outcome } from "../../../engine/shell/protocol";
import type { MarkedCell, Moment, Playback } from "../../../engine/shell/recording/protocol";
import { cutNote } from "../../../engine/shell/recording/wording";
import { parseCell } from "../../../engine/syntax";
import type { Request } from "../../../state/engine/client";
import { useAnswer } from "../../../state/engine/useAnswer";
import type { CodeCell, OpenTool } from "../../../state/notebook/notebook";
import { runCell } from "../../../state/running/running";
import { useIsStale, useRuns } from "../../../state/running/runStore";
import { Button } from "../../ui/Button";
import { paneMarks } from "../paneMarks";
import { StepButtons } from "../StepButtons";
import { stepBy, useJumps, useStep } from "../steps";
import { Details } from "./Details";
import "./evaluate.css";
import { Excerpt } from "./Excerpt";
import { Headline } from "./Headline";
import { annotated, sourceMarks } from "./marks";

/** From here on, the step may have scrolled out of sight in the cell itself. */
const TALL_LINES = 18;

/** `** (ArgumentError)`, for a step that raised. */
const errorOf = (moment: Moment | undefined): string | undefined =>
  moment?.kind === "raise" ? moment.value.slice(0, moment.value.indexOf(")") + 1) : undefined;

function Offer({ id, children }: { id: string; children: string }) {
  function record({ currentTarget }: MouseEvent): void {
    // The button is about to go, and the arrow keys would go with it.
    currentTarget.closest<HTMLElement>(".tool")!.focus();
    void runCell(id);
  }
  return (
    <p className="tool-message">
      {children}
      <Button variant="outline" small icon={Play} onClick={record}>
        Run and record
      </Button>
    </p>
  );
}

function footnotes({ cell, moment, count, cut, leftProcesses }: Playback, outcome: Outcome): string[] {
  const isLast = (moment?.index ?? -1) === count - 1;
  const hasFailedLater = outcome.status === "error" && isLast && moment?.kind !== "raise";
  const failure = hasFailedLater && splitMessage(outcome.failure.message)[0];
  return [
    cell && count === 0 && "There is no step to show: literals and definitions need none.",
    failure && `${cell ? "Then the cell failed" : "None of the code ran"}: ${failure}`,
    cut && `${cutNote(cut, count)} Grey code and counts are those of the whole run.`,
    outcome.status === "stopped" && "The run was stopped.",
    leftProcesses && "What its processes did after the cell ended is not recorded.",
  ].filter((note) => typeof note === "string");
}

function Controls({
  id,
  index,
  count,
  moment,
}: {
  id: string;
  index: number;
  count: number;
  moment: Moment;
}) {
  const jump = (target: number) => ({
    "aria-disabled": target === moment.index,
    onClick: () => stepBy(id, target - index),
  });
  return (
    <div className="tool-bar">
      <StepButtons id={id} noun="step" step={index} count={count} />
      <input
        className="run-scrubber"
        type="range"
        aria-label="Step"
        min={1}
        max={count}
        value={index + 1}
        onChange={({ target }) => stepBy(id, target.valueAsNumber - 1 - index)}
      />
      <div className="tool-options">
        <Button
          small
          icon={RedoDot}
          title="Go on without entering a call (Shift →)"
          {...jump(moment.jumps.over)}
        >
          Step over
        </Button>
        <Button
          small
          icon={ArrowUpFromDot}
          title="Go on to the end of this call (Shift ↑)"
          {...jump(moment.jumps.out)}
        >
          Step out
        </Button>
      </div>
    </div>
  );
}

/** The record `isWhole` unless processes went on after it. */
function Legend({ cells, isWhole }: { cells: readonly MarkedCell[]; isWhole: boolean }) {
  return (
    <p className="tool-message run-legend">
      <span>Opening Evaluate runs the cell again, to record it.</span>
      {cells.some(({ never }) => never.length > 0) && (
        <span>
          <code className="run-never">grey code</code> {isWhole ? "never ran" : "had not run by then"}
        </span>
      )}
      {cells.some(({ counts }) => counts.length > 0) && (
        <span>
          <code className="run-count">×2</code> ran twice
        </span>
      )}
    </p>
  );
}

interface RecordingProps {
  readonly cell: CodeCell;
  readonly wanted: number;
  readonly outcome: Outcome;
}

function Recording({ cell: { id, view }, wanted, outcome }: RecordingProps) {
  const request: Request<Playback | null> = useCallback(
    async ({ shell }) => (await shell.playback(id, wanted)) ?? null,
    [id, wanted],
  );
  const { answer, error } = useAnswer(request);
  const { cell, moment, count = 0 } = answer ?? {};
  const { over, back, out } = moment?.jumps ?? {};
  const index = useStep(id, wanted, count);
  useJumps(id, { "Shift+ArrowRight": over, "Shift+ArrowLeft": back, "Shift+ArrowUp": out });
  const isStale = useIsStale(id);
  const raised = errorOf(moment);

  useLayoutEffect(() => {
    if (!cell) return;
    const inSource = sourceMarks(cell, raised !== undefined);
    paneMarks.setState({
      [id]: { source: cell.source, inSource, onTree: (root) => annotated(root, cell, raised) },
    });
    return () => paneMarks.setState({ [id]: undefined });
  }, [id, cell, raised]);

  if (answer === null) return <Offer id={id}>The steps come from a recorded run of this code.</Offer>;
  if (!answer) return <p className="tool-message">{error ?? "Loading…"}</p>;
  const isTall = cell !== undefined && cell.source.split("\n").length > TALL_LINES;
  return (
    <div className="run" data-tall={isTall ? "" : undefined}>
      {cell && moment && (
        <>
          <Controls id={id} index={index} count={count} moment={moment} />
          <Headline moment={moment} />
          <Excerpt
            cell={moment.elsewhere ?? cell}
            excerpt={moment.excerpt}
            error={raised}
            isElsewhere={moment.elsewhere !== undefined}
            wantsTree={(isTall || moment.elsewhere !== undefined) && !view?.folded?.includes("ast")}
          />
          <Details moment={moment} />
        </>
      )}
      {isStale && <Offer id={id}>A cell above has changed since this was recorded.</Offer>}
      {footnotes(answer, outcome).map((note) => (
        <p key={note} className="tool-message">
          {note}
        </p>
      ))}
      {cell && <Legend cells={[cell, moment?.elsewhere ?? cell]} isWhole={!answer.leftProcesses} />}
    </div>
  );
}

export default function Evaluate({ cell, tool }: { cell: CodeCell; tool: OpenTool }) {
  const { id, source } = cell;
  const run = useRuns(
    useShallow(({ runs, queued }) => {
      const { serial, outcome, parent, source: ran } = runs.get(id) ?? {};
      return { serial, outcome, ran, isKept: parent !== undefined, isQueued: queued.has(id) };
    }),
  );
  const parsed = useMemo(() => parseCell(source), [source]);
  if (!parsed.ok)
    return (
      <p className="tool-message">The code must parse first: {splitMessage(parsed.error.description)[0]}</p>
    );
  if (run.isQueued || (run.ran !== undefined && !run.outcome))
    return (
      <p className="tool-message">
        The cell is running again, to be recorded. If you stop it, the steps so far are kept.
      </p>
    );
  if (!run.outcome || !run.isKept)
    return <Offer id={id}>The steps come from a recorded run of this code.</Offer>;
  if (run.ran !== source) return <Offer id={id}>The code has changed since it was recorded.</Offer>;
  return <Recording key={run.serial} cell={cell} wanted={tool.step} outcome={run.outcome} />;
}
