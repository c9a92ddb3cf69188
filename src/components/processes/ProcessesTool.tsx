import { Network } from "lucide-react";
import { useCallback } from "react";
import type { Sequence, SequenceStep } from "../../engine/runtime/pictures";
import type { Outcome } from "../../engine/shell/protocol";
import type { Request } from "../../state/engine/client";
import type { CodeCell, OpenTool } from "../../state/notebook/notebook";
import { setView } from "../../state/notebook/notebookStore";
import { useOverlays } from "../../state/page/overlays";
import { useRuns } from "../../state/running/runStore";
import { Code } from "../code/Code";
import { noColours, valueColours } from "../code/language";
import { InlineCode } from "../markdown/InlineCode";
import { useShownRun } from "../result/useShownRun";
import { RunFirst } from "../tools/RunFirst";
import { StepButtons } from "../tools/StepButtons";
import { useFollowStep, useStep } from "../tools/steps";
import { Button } from "../ui/Button";
import { PlaceLink } from "./PlaceLink";
import { SequenceDiagram } from "./SequenceDiagram";
import { usePolled } from "./usePolled";

/** The engine prints the messages of one part at a time. */
const STEPS_PER_PART = 50;
const ROWS_ON_A_SLIDE = 6;

const FATES: Record<NonNullable<SequenceStep["fate"]>, string> = {
  "still in the mailbox": "It lies in the mailbox: no receive has taken it yet.",
  "never received": "The process ended with this in its mailbox.",
  "sent too late": "The process had ended already, so this was dropped.",
};

function StepDetails({ step: { sentence, text, fate, place } }: { step: SequenceStep }) {
  const line = useRuns(
    ({ runs }) => place && runs.get(place.cellId)?.source.split("\n")[place.line - 1]?.trim(),
  );
  return (
    <>
      <div aria-live="polite">
        <p>
          <InlineCode text={sentence} />
          {text ? ":" : "."}
        </p>
        {text && <Code source={text} colours={text.startsWith("** ") ? noColours : valueColours} />}
        {fate && <p className="muted">{FATES[fate]}</p>}
      </div>
      {place && (
        <div className="step-origin">
          <PlaceLink place={place} />
          {line && <Code source={line} />}
        </div>
      )}
    </>
  );
}

function Steps({ id, wanted, outcome }: { id: string; wanted: number; outcome: Outcome | undefined }) {
  const presenting = useOverlays((state) => state.presenting);
  const first = wanted - (wanted % STEPS_PER_PART);
  const request: Request<Sequence | undefined> = useCallback(
    ({ shell }) => shell.sequence(id, first, STEPS_PER_PART),
    [id, first],
  );
  const { answer, error } = usePolled(request, outcome);
  const index = useStep(id, wanted, answer?.count ?? 0);
  const body = useFollowStep<HTMLDivElement>(index);
  const select = useCallback((step: number) => setView(id, { tool: { name: "processes", step } }), [id]);
  if (!answer) return <p className="tool-message">{error ?? "Loading…"}</p>;

  const { lanes, steps, count, summary } = answer;
  const [start, end] = [steps[0].index, steps.at(-1)!.index];
  const top = Math.max(0, Math.min(index - start + 2, steps.length) - ROWS_ON_A_SLIDE);
  const current = steps[index - start] as SequenceStep | undefined;
  return (
    <>
      <div className="tool-bar">
        <StepButtons id={id} noun="step" step={index} count={count} />
        {count > STEPS_PER_PART && !presenting && (
          <div className="sequence-parts">
            <Button
              small
              aria-disabled={start === 0}
              onClick={() => start > 0 && select(start - STEPS_PER_PART)}
            >
              Previous {STEPS_PER_PART}
            </Button>
            <Button
              small
              aria-disabled={end === count - 1}
              onClick={() => end < count - 1 && select(end + 1)}
            >
              Next {STEPS_PER_PART}
            </Button>
          </div>
        )}
        <div className="tool-options">
          <Button small icon={Network} onClick={() => useOverlays.setState({ liveProcesses: true })}>
            Live processes
          </Button>
        </div>
      </div>
      {summary && <p className="tool-message">{summary}</p>}
      <div ref={body} className="sequence-tool">
        <SequenceDiagram
          lanes={lanes}
          steps={presenting ? steps.slice(top, top + ROWS_ON_A_SLIDE) : steps}
          current={index}
          onSelect={select}
        />
        <div className="step-details">{current && <StepDetails step={current} />}</div>
      </div>
    </>
  );
}

export default function ProcessesTool({ cell: { id, source }, tool }: { cell: CodeCell; tool: OpenTool }) {
  const run = useShownRun(id);
  const isQueued = useRuns(({ queued }) => queued.has(id));
  const isCurrent = run?.source === source && run.parent !== undefined;
  if (isCurrent && run.processes?.hasEvents)
    return <Steps id={id} outcome={run.outcome} wanted={tool.step} />;
  if (isQueued || (run && !run.outcome))
    return <p className="tool-message">The steps will show as the cell runs.</p>;
  if (isCurrent)
    return <p className="tool-message">This run spawned no process, and sent and received no message.</p>;
  return <RunFirst id={id} />;
}
