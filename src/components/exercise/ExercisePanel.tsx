import { CircleCheck, CircleDashed, CircleX, Lightbulb, RotateCcw } from "lucide-react";
import { useState } from "react";
import type { Problem } from "../../state/exercise/check";
import { wasSolved } from "../../state/exercise/progress";
import type { Exercise } from "../../state/notebook";
import { setSource } from "../../state/notebookStore";
import { runCell } from "../../state/running";
import { showToast } from "../../state/toasts";
import { Code } from "../code/Code";
import { InlineCode } from "../markdown/InlineCode";
import { Button } from "../ui/Button";
import "./exercise.css";
import { useVerdict } from "./useVerdict";

const STATES = {
  open: { Icon: CircleDashed, text: "Exercise" },
  solvedBefore: { Icon: CircleCheck, text: "Exercise, solved before" },
  failed: { Icon: CircleX, text: "Not yet" },
  solved: { Icon: CircleCheck, text: "Solved" },
};

function stateOf(exercise: Exercise, problems: Problem[] | undefined): keyof typeof STATES {
  if (problems) return problems.length === 0 ? "solved" : "failed";
  return wasSolved(exercise) ? "solvedBefore" : "open";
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
  const problems = useVerdict(id, source, exercise, isEdited || wasAsked);
  const state = stateOf(exercise, problems);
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
    <div className="exercise" data-state={state} role="group" aria-label="Exercise">
      <div className="exercise-verdict" role="status">
        <strong>
          <Icon aria-hidden /> {text}
        </strong>
        {problems?.map((problem) => (
          <ProblemView key={problem.text} {...problem} />
        ))}
      </div>
      <div className="exercise-actions">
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

function ProblemView({ text, values }: Problem) {
  return (
    <div className="exercise-problem">
      <InlineCode text={text} />
      {values && (
        <dl>
          <dt>Expected</dt>
          <dd>
            <Code source={values.expected} />
          </dd>
          <dt>Yours</dt>
          <dd>
            <Code source={values.actual} />
          </dd>
        </dl>
      )}
    </div>
  );
}
