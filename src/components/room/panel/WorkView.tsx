import { CircleStop, Play } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { counted } from "../../../engine/print/plural";
import { bannerOf, splitMessage } from "../../../engine/shell/failure-text";
import type { Failure } from "../../../engine/shell/protocol";
import { outline, parseCell } from "../../../engine/syntax";
import { type RunApart, runApart } from "../../../state/room/teacher/runApart";
import { type Work, cellsBefore } from "../../../state/room/teacher/viewing";
import { type PrintedChunk, isDrawn } from "../../../state/running/output";
import { Code } from "../../code/Code";
import { valueColours } from "../../code/language";
import { Printed } from "../../result/Printed";
import { Problem } from "../../result/Problem";
import { Tree } from "../../tree/Tree";
import { Button } from "../../ui/Button";
import { Guard } from "../../ui/Guard";
import "./work.css";

const TREE_ROWS = 40;

function WorkTree({ source }: { source: string }) {
  const tree = useMemo(() => {
    const parsed = parseCell(source);
    return parsed.ok ? outline(parsed) : splitMessage(parsed.error.description)[0];
  }, [source]);
  if (typeof tree === "string") return <p className="result-note">It does not parse: {tree}</p>;
  return <Tree root={tree} label="Syntax tree" height={TREE_ROWS} />;
}

/** A limit's hints speak of a notebook's buttons and bindings, which an answer lacks. */
const failureText = (failure: Failure): string =>
  failure.kind === "Playground.LimitError" ? splitMessage(bannerOf(failure))[0] : bannerOf(failure);

/** Kino's outputs are left out, since they would speak to the notebook's engine. */
function WorkResult({ run: { output, outcome } }: { run: RunApart }) {
  const printed = useMemo(
    () => output.chunks.filter((chunk): chunk is PrintedChunk => !isDrawn(chunk)),
    [output],
  );
  return (
    <>
      {printed.length > 0 && <Printed chunks={printed} truncated={output.truncated} />}
      {printed.length < output.chunks.length && (
        <p className="result-note">What it draws is not shown here.</p>
      )}
      {!outcome && (
        <p className="result-note result-progress">
          <span className="pulse" /> running
        </p>
      )}
      {outcome?.status === "stopped" && <p className="result-note">Stopped.</p>}
      {outcome?.status === "error" && <Problem tone="error" message={failureText(outcome.failure)} />}
      {outcome?.status === "value" && (
        <div className="value">
          <Code source={outcome.text} colours={valueColours} />
        </div>
      )}
    </>
  );
}

function WorkPane({ name, children }: { name: string; children: ReactNode }) {
  return (
    <section className="room-pane" aria-label={name}>
      <div className="pane-bar">
        <span className="pane-name" data-name={name} />
      </div>
      <div className="pane-body">
        <Guard>{children}</Guard>
      </div>
    </section>
  );
}

function howItRuns({ isCut }: Work, above: readonly string[] | undefined): string {
  if (isCut) return "Only the start of this long answer was sent, so it cannot run.";
  if (!above) return "It runs alone: open its notebook to run it after the cells above.";
  return `It runs apart from your notebook${above.length > 0 ? `, after a copy of ${counted(above.length, "cell")} above` : ""}.`;
}

/** A learner's code as source, tree and result. Nothing runs until Run is pressed, and closing ends it. */
export function WorkView({ work, children }: { readonly work: Work; readonly children?: ReactNode }) {
  const [above] = useState(() => cellsBefore(work));
  const [run, setRun] = useState<RunApart>();
  const ending = useRef<AbortController>(undefined);
  useEffect(() => () => ending.current?.abort(), []);
  const isRunning = run !== undefined && !run.outcome;
  function runOrStop(): void {
    if (isRunning) return ending.current?.abort();
    ending.current = new AbortController();
    void runApart(above ?? [], work.source, ending.current.signal, setRun);
  }
  return (
    <>
      <div className="room-work">
        <WorkPane name="Source">
          <Code source={work.source} />
        </WorkPane>
        <WorkPane name="Quoted AST">
          <WorkTree source={work.source} />
        </WorkPane>
        <WorkPane name="Result">
          <div className="result" aria-live="polite">
            {run ? <WorkResult run={run} /> : <p className="result-note">Not run yet.</p>}
          </div>
        </WorkPane>
      </div>
      <div className="room-buttons">
        <span className="muted">{howItRuns(work, above)}</span>
        {children}
        <Button
          variant="primary"
          icon={isRunning ? CircleStop : Play}
          disabled={work.isCut}
          onClick={runOrStop}
        >
          {isRunning ? "Stop" : "Run"}
        </Button>
      </div>
    </>
  );
}
