import { CircleStop } from "lucide-react";
import { memo } from "react";
import { bannerOf } from "../../engine/shell/failure-text";
import type { Outcome } from "../../engine/shell/protocol";
import { isAllPrinted, isDrawn } from "../../state/running/output";
import { useOverlays } from "../../state/page/overlays";
import { interrupt } from "../../state/running/running";
import type { CellRun } from "../../state/running/runStore";
import { Code } from "../code/Code";
import { valueColours } from "../code/language";
import { Button } from "../ui/Button";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";
import { Printed } from "./Printed";
import { Problem } from "./Problem";
import { QuestionForm } from "./QuestionForm";
import "./result.css";

const MixedOutputs = lazy(() => import("./MixedOutputs"));
const Interrupted = lazy(() => import("../kino/Interrupted"));
const GrowthNote = lazy(() => import("./GrowthNote"));
const CrashNotes = lazy(() => import("../processes/CrashNotes"));

/** What `defmodule` gives is mostly bytecode, which tells a reader nothing. */
function Value({ text }: { text: string }) {
  const presenting = useOverlays((state) => state.presenting);
  const moduleHead = /^\{:module, [^\s,]+,(?=\s+<<70, 79, 82, 49,)/.exec(text)?.[0];
  return (
    <div className="value" data-dimmed={moduleHead && ""}>
      <Code source={moduleHead && presenting ? `${moduleHead} …}` : text} colours={valueColours} />
    </div>
  );
}

function Ending({ id, outcome }: { id: string; outcome: Outcome }) {
  if (outcome.status === "stopped") return <p className="result-note">Stopped.</p>;
  if (outcome.status === "error") {
    const { kind, message, place, trace, tried, more = [], variant } = outcome.failure;
    if (variant)
      return (
        <Guard>
          <Interrupted id={id} message={message} variant={variant} />
        </Guard>
      );
    return (
      <>
        <Problem
          tone="error"
          message={bannerOf({ kind, message })}
          place={place}
          trace={trace}
          tried={tried}
        />
        {more.map((error, index) => (
          <Problem key={index} {...error} tone="error" message={`error: ${error.message}`} />
        ))}
      </>
    );
  }
  return <Value text={outcome.text} />;
}

export const Result = memo(function Result({ id, run }: { id: string; run: CellRun }) {
  const { output, warnings, questions, outcome, waiting, listening } = run;
  const { chunks, truncated } = output;
  const isValueDrawn =
    outcome?.status === "value" &&
    chunks.some((chunk) => isDrawn(chunk) && (chunk.isValue || outcome.text === ""));
  return (
    <>
      {warnings.map(({ message, place }, index) => (
        <Problem key={index} tone="warning" message={`warning: ${message}`} place={place} />
      ))}
      {isAllPrinted(chunks) ? (
        chunks.length > 0 && <Printed chunks={chunks} truncated={truncated} />
      ) : (
        <Guard>
          <MixedOutputs output={output} />
        </Guard>
      )}
      {questions.length > 0 && <QuestionForm question={questions[0]} />}
      {outcome && !isValueDrawn && <Ending id={id} outcome={outcome} />}
      <Guard>{run.processes?.crashes[0] && <CrashNotes activity={run.processes} />}</Guard>
      {!outcome && questions.length === 0 && (
        <p className="result-note result-progress">
          <span className="pulse" />
          {listening ? "listening, until another cell runs" : waiting ? "waiting for a message" : "running"}
          <Button
            variant="outline"
            small
            icon={CircleStop}
            label="Interrupt"
            onClick={() => interrupt(run.branch)}
          />
        </p>
      )}
      <Guard>{!outcome && !!run.growing && <GrowthNote megabytes={run.growing} />}</Guard>
    </>
  );
});
