import { counted } from "../../../engine/print/plural";
import { type GuessProps, reveal, useReveals } from "../../../state/exercise/prediction";
import { selectCell } from "../../../state/page/focus";
import { useRoom } from "../../../state/room/connection";
import { OwnGuess } from "../../prediction/OwnGuess";
import { Button } from "../../ui/Button";
import { BarChart } from "./BarChart";
import { Revealed } from "./Revealed";
import { useRoomTask } from "./useRoomTask";

/** The room may be looking at this, so until the reveal it shows only how many have guessed. */
export function TeacherGuess(props: GuessProps) {
  const { id, prediction } = props;
  const task = useRoomTask(id);
  const revealed = useReveals((reveals) => reveals.get(id));
  const learners = [...useRoom((state) => state.learners).values()];
  if (!task) return <OwnGuess {...props} />;
  const guessed = learners.filter(({ reports }) => reports.has(task.key)).length;
  return (
    <>
      {!revealed && (
        <div className="guess-form">
          {prediction.choices?.map((choice, index) => (
            <code key={index} className="room-choice">
              {choice}
            </code>
          ))}
          <span className="muted">
            {guessed} of {counted(learners.length, "learner")} guessed
          </span>
          <Button
            small
            variant="primary"
            onClick={() => {
              reveal(id);
              selectCell(id);
            }}
          >
            Reveal to all
          </Button>
        </div>
      )}
      <div className="guess-outcome" role="status">
        {revealed && <Revealed id={id} prediction={prediction} revealed={revealed} chart={task.chart} />}
      </div>
      {revealed && task.chart && <BarChart chart={task.chart} />}
    </>
  );
}
