import { counted } from "../../../engine/print/plural";
import { type Task, labelOf } from "../../../state/room/tasks/tasks";
import { chartOf } from "../../../state/room/teacher/groups";
import type { Row } from "../../../state/room/teacher/roster";
import { setRevealed } from "../../../state/room/teacher/start";
import { InlineCode } from "../../markdown/InlineCode";
import { Button } from "../../ui/Button";
import { BarChart } from "../guessing/BarChart";

function Prediction({ roster, task }: { roster: readonly Row[]; task: Task }) {
  const guessed = roster.filter(({ reports }) => reports.get(task.key)?.guess !== undefined).length;
  return (
    <section className="room-prediction" aria-label={labelOf(task)}>
      <h3>
        <span className="muted">{labelOf(task)}</span> <InlineCode text={task.summary} />
      </h3>
      <BarChart chart={chartOf(roster, task)} />
      <div className="room-buttons">
        <span className="muted">
          {guessed} of {counted(roster.length, "learner")} guessed
        </span>
        <Button
          variant={task.chart ? "outline" : "primary"}
          onClick={() => setRevealed(task.key, !task.chart)}
        >
          {task.chart ? "Cover again" : "Reveal to all"}
        </Button>
      </div>
    </section>
  );
}

export function Guesses({ roster, predictions }: { roster: readonly Row[]; predictions: readonly Task[] }) {
  if (predictions.length === 0) return <p className="muted">This notebook has no predictions.</p>;
  return predictions.map((task) => <Prediction key={task.key} roster={roster} task={task} />);
}
