import { Trash2 } from "lucide-react";
import { type Authoring as State, setAuthoring } from "../../state/exercise/authoring";
import { selectCell } from "../../state/page/focus";
import type { CodeCell } from "../../state/notebook/notebook";
import { setSource, setTeaching } from "../../state/notebook/notebookStore";
import { runCell } from "../../state/running/running";
import { showToast } from "../../state/page/toasts";
import { Button } from "../ui/Button";
import { Choice } from "../ui/Choice";
import "./authoring.css";
import { ExerciseForm } from "./ExerciseForm";
import { PredictionForm } from "./PredictionForm";

const TITLES = { exercise: "Exercise editor", prediction: "Prediction editor" };

/** The teacher's editor of a cell's exercise or prediction. */
export default function Authoring({
  cell,
  authoring: { part, asLearner },
}: {
  cell: CodeCell;
  authoring: State;
}) {
  const { id, source, exercise, prediction } = cell;

  /** Learners must find an exercise at its start, whatever was last tried in it. */
  function show(next: State | undefined): void {
    setAuthoring(id, next);
    if (part !== "exercise" || !exercise || next?.asLearner === false) return;
    setSource(id, exercise.start);
    void runCell(id);
    if (![exercise.start, exercise.solution].includes(source))
      showToast("The cell is back at the exercise's start.", {
        action: { label: "Undo", run: () => setSource(id, source) },
      });
  }

  function remove(): void {
    setAuthoring(id, undefined);
    setTeaching(id, { [part]: undefined });
    selectCell(id);
    showToast(`The ${part} is removed.`, {
      action: { label: "Undo", run: () => setTeaching(id, { [part]: cell[part] }) },
    });
  }

  return (
    <div className="card authoring" role="group" aria-label={TITLES[part]}>
      <div className="authoring-bar">
        <strong>{TITLES[part]}</strong>
        <Choice
          label="View"
          options={{ form: "Edit", learner: "View as the learner" }}
          value={asLearner ? "learner" : "form"}
          onChange={(view) => show({ part, asLearner: view === "learner" })}
        />
        <Button small icon={Trash2} label={`Remove the ${part}`} onClick={remove} />
        <Button
          small
          variant="primary"
          onClick={() => {
            show(undefined);
            selectCell(id);
          }}
        >
          Done
        </Button>
      </div>
      {!asLearner && part === "exercise" && exercise && (
        <ExerciseForm id={id} source={source} exercise={exercise} />
      )}
      {!asLearner && part === "prediction" && prediction && (
        <PredictionForm id={id} prediction={prediction} />
      )}
    </div>
  );
}
