import { useCallback, useLayoutEffect, useRef } from "react";
import { splitMessage } from "../../engine/shell/failure-text";
import type { ExpansionStep, ExpansionSteps, Stage } from "../../engine/shell/protocol";
import type { Request } from "../../state/engine/client";
import { useAnswer } from "../../state/engine/useAnswer";
import type { CodeCell, OpenTool } from "../../state/notebook/notebook";
import { setView } from "../../state/notebook/notebookStore";
import { useOverlays } from "../../state/page/overlays";
import { useRuns } from "../../state/running/runStore";
import { Code } from "../code/Code";
import { hygieneLook } from "../code/nodeMarks";
import type { Mark } from "../code/segments";
import { InlineCode } from "../markdown/InlineCode";
import { Tree } from "../tree/Tree";
import { Choice } from "../ui/Choice";
import { Switch } from "../ui/Switch";
import { RunFirst } from "./RunFirst";
import { StepButtons } from "./StepButtons";
import { useFollowStep, useStep } from "./steps";

type ExpandTool = OpenTool & { name: "expand" };

const TREE_ROWS = 16;
/** Enough to show the pattern. Later ones outgrow the screen, and a clicker would have to pass them all. */
const ENDLESS_STEPS_ON_A_SLIDE = 3;

function codeMarks({ ranges }: Stage): Mark[] {
  return ranges.flatMap(({ from, to, mark }) => {
    const looks = [mark.highlight ? { className: "mark-changed" } : undefined, hygieneLook(mark)];
    return looks.flatMap((look) => (look ? { from, to, ...look } : []));
  });
}

function StageCode({ name, stage }: { name: string; stage: Stage }) {
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = scroller.current!;
    element.scrollTop =
      (element.querySelector<HTMLElement>(".mark-changed")?.offsetTop ?? 0) - element.clientHeight / 4;
  }, [stage]);
  return (
    <div ref={scroller} className="stage" role="group" aria-label={name} tabIndex={0}>
      <Code source={stage.code} marks={codeMarks(stage)} />
    </div>
  );
}

function Stages({ step, display }: { step: ExpansionStep; display: ExpandTool["display"] }) {
  const stages = useFollowStep<HTMLDivElement>(step.index);
  return (
    <div ref={stages} className="sides stages">
      {Object.entries({ Before: step.before, After: step.after }).map(([name, stage]) => (
        <div key={name} className="side">
          <p className="side-name">{name}</p>
          {!stage ? (
            <p className="stage-failure">The macro raised an error, so nothing took the call's place.</p>
          ) : display === "code" ? (
            <StageCode name={name} stage={stage} />
          ) : (
            <Tree root={stage.outline} label={name} height={TREE_ROWS} />
          )}
        </div>
      ))}
    </div>
  );
}

function footnotes(
  { step, count, hidden, isCut, notes }: ExpansionSteps,
  failure: string | undefined,
): string[] {
  const isLast = (step?.index ?? -1) === count - 1;
  return [
    !step &&
      (hidden > 0 ? "The switches hide every macro of this cell." : "No macro was expanded in this cell."),
    ...notes,
    step?.after?.ranges.some(({ mark }) => hygieneLook(mark)) &&
      "A numbered variable is a macro's own: it differs from any of the same name with another number, or with none.",
    step?.isExcerpt && "This step is shown without the code around it.",
    isLast && isCut && "There were more steps than the playground keeps.",
    isLast && failure && `Then the cell failed: ${failure}`,
  ].filter((note) => typeof note === "string");
}

export default function Expand({ cell: { id, source }, tool }: { cell: CodeCell; tool: ExpandTool }) {
  const { showKernel, showDefinitions, display } = tool;
  const outcome = useRuns(({ runs }) => runs.get(id)?.outcome);
  const isCurrent = useRuns(
    ({ runs }) => runs.get(id)?.source === source && runs.get(id)?.parent !== undefined,
  );
  const isUnderWay = useRuns(
    ({ runs, queued }) => queued.has(id) || (runs.has(id) && !runs.get(id)?.outcome),
  );
  const isEndless = outcome?.status === "error" && outcome.failure.limit === "endless macro";
  const mostSteps =
    useOverlays((state) => state.presenting) && isEndless ? ENDLESS_STEPS_ON_A_SLIDE : Infinity;
  const wanted = Math.min(tool.step, mostSteps - 1);
  const request: Request<ExpansionSteps | null> = useCallback(
    async ({ shell }) =>
      (outcome && (await shell.expansion(id, { showKernel, showDefinitions }, wanted))) ?? null,
    [id, outcome, showKernel, showDefinitions, wanted],
  );
  const { answer, error } = useAnswer(request);
  const count = Math.min(answer?.count ?? 0, mostSteps);
  const index = useStep(id, tool.step, isCurrent ? count : 0);
  const change = (fields: Partial<ExpandTool>) => setView(id, { tool: { ...tool, ...fields } });

  if (isUnderWay) return <p className="tool-message">The steps will show once the cell has run.</p>;
  if (!isCurrent) return <RunFirst id={id} />;
  const failure = outcome?.status === "error" ? splitMessage(outcome.failure.message)[0] : undefined;
  if (!answer)
    return (
      <p className="tool-message">
        {error ?? (answer === null && failure ? `Nothing was expanded: ${failure}` : "Loading…")}
      </p>
    );
  const { step } = answer;
  const notes = footnotes(answer, failure);
  return (
    <>
      <div className="tool-bar">
        {step && <StepButtons id={id} noun="step" step={index} count={count} />}
        <div className="tool-summary" aria-live="polite">
          {step && (
            <span>
              <code>{step.macro}</code>
              {step.rule && (
                <>
                  {" "}
                  applies its <strong>{step.rule}</strong> rule
                </>
              )}
            </span>
          )}
        </div>
        <div className="tool-options">
          <Switch
            label="Kernel's macros"
            checked={showKernel}
            onChange={(on) => change({ showKernel: on, step: 0 })}
          />
          <Switch
            label="Definitions"
            checked={showDefinitions}
            onChange={(on) => change({ showDefinitions: on, step: 0 })}
          />
          <Choice
            label="Show steps as"
            options={{ code: "Code", tree: "Tree" }}
            value={display}
            onChange={(value) => change({ display: value })}
          />
        </div>
      </div>
      {step && <Stages step={step} display={display} />}
      {notes.map((note) => (
        <p key={note} className="tool-message">
          <span>
            <InlineCode text={note} />
          </span>
        </p>
      ))}
    </>
  );
}
