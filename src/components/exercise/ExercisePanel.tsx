import { CircleCheck, CircleDashed, CircleStop, CircleX, Lightbulb, RotateCcw } from "lucide-react";
import { useState } from "react";
import { type Verdict, isSolved } from "../../state/exercise/check";
import { useWasSolved } from "../../state/exercise/progress";
import type { Exercise } from "../../state/notebook/notebook";
import { lineages, setSource } from "../../state/notebook/notebookStore";
import { interrupt, runCell } from "../../state/running/running";
import { showToast } from "../../state/page/toasts";
import { Code } from "../code/Code";
import { InlineCode } from "../markdown/InlineCode";
import { Button } from "../ui/Button";
import { useSettled } from "../ui/useSettled";
import "./exercise.css";
import { useVerdict } from "./useVerdict";
import { VerdictView } from "./VerdictView";

/** A quicker check shows only its verdict. */
const SLOW_CHECK_MS = 400;

const STATES = {
  open: { Icon: CircleDashed, text: "Exercise" },
  solvedBefore: { Icon: CircleCheck, text: "Exercise, solved before" },
  checking: { Icon: CircleDashed, text: "Testing your answer…" },
  failed: { Icon: CircleX, text: "Not yet" },
  solved: { Icon: CircleCheck, text: "Solved" },
};

function stateOf(verdict: Verdict | undefined, isChecking: boolean, wasSolved: boolean): keyof typeof STATES {
  if (verdict) return isSolved(verdict) ? "solved" : "failed";
  return isChecking ? "checking" : wasSolved ? "solvedBefore" : "open";
}

export default function ExercisePanel({
  id,
  source,
  exercise,
}: {
  id: string;
  source: string;
  exercise: Exercise;
}) {
  const [wasAsked, setAsked] = useState(false);
  const [shown, setShown] = useState<"hint" | "solution">();
  const isEdited = source !== exercise.start;
  // A lesson runs on opening. Its untouched exercises are no failed attempts.
  const judgement = useVerdict(id, source, exercise, isEdited || wasAsked);
  const { verdict, misconception } = judgement ?? {};
  const isChecking = judgement !== undefined && !verdict;
  const isSlow = useSettled(isChecking, SLOW_CHECK_MS) && isChecking;
  const state = stateOf(verdict, isSlow, useWasSolved(exercise));
  const { Icon, text } = STATES[state];

  const replaceSource = (replacement: string, message: string) => {
    setSource(id, replacement);
    setAsked(false);
    void runCell(id);
    if (isEdited) showToast(message, { action: { label: "Undo", run: () => setSource(id, source) } });
  };
  const disclosure = (part: "hint" | "solution") => ({
    "aria-expanded": shown === part,
    onClick: () => setShown(shown === part ? undefined : part),
  });

  return (
    <div className="card-foot exercise" data-state={state} role="group" aria-label="Exercise">
      <div className="exercise-verdict" role="status">
        <strong>
          <Icon aria-hidden /> {text}
        </strong>
        {misconception && (
          <p className="exercise-misconception">
            <InlineCode text={misconception} />
          </p>
        )}
        {verdict && <VerdictView verdict={verdict} />}
      </div>
      <div className="exercise-actions">
        {isSlow && (
          <Button
            small
            variant="outline"
            icon={CircleStop}
            label="Stop the tests"
            onClick={() => interrupt(lineages().get(id)?.branch)}
          />
        )}
        <Button
          small
          variant="primary"
          onClick={() => {
            setAsked(true);
            void runCell(id);
          }}
        >
          Check
        </Button>
        {exercise.hint && (
          <Button small {...disclosure("hint")}>
            Hint
          </Button>
        )}
        <Button small {...disclosure("solution")}>
          Solution
        </Button>
        <Button
          small
          icon={RotateCcw}
          label="Start over"
          aria-disabled={!isEdited}
          onClick={() => replaceSource(exercise.start, "The exercise is back at its start.")}
        />
      </div>
      {shown === "hint" && (
        <p className="exercise-help exercise-hint">
          <Lightbulb aria-hidden />
          <span>
            <InlineCode text={exercise.hint ?? ""} />
          </span>
        </p>
      )}
      {shown === "solution" && (
        <div className="exercise-help exercise-solution">
          <Code source={exercise.solution} />
          <Button
            small
            variant="outline"
            onClick={() => replaceSource(exercise.solution, "The solution replaced your text.")}
          >
            Use this solution
          </Button>
        </div>
      )}
    </div>
  );
}
