import { type GuessProps, reveal, useReveals } from "../../../state/exercise/prediction";
import { selectCell } from "../../../state/page/focus";
import { useOverlays } from "../../../state/page/overlays";
import { useRoom } from "../../../state/room/connection";
import { markSeen, ownReport, record, useJournal } from "../../../state/room/tasks/journal";
import { isTakingPart } from "../../../state/room/tasks/reporting";
import { GuessForm } from "../../prediction/GuessForm";
import { OwnGuess } from "../../prediction/OwnGuess";
import { Button } from "../../ui/Button";
import { BarChart } from "./BarChart";
import { Revealed } from "./Revealed";
import { useRoomTask } from "./useRoomTask";

/** A guess goes to the teacher, and can be changed until the learner has seen the answer. */
export function LearnerGuess(props: GuessProps) {
  const { id, prediction, questionId } = props;
  const task = useRoomTask(id);
  const revealed = useReveals((reveals) => reveals.get(id));
  const journal = useJournal();
  const isOnline = useRoom(({ status }) => status === "online");
  const isInRoom = useRoom(isTakingPart);
  // On a slide, the room waits for the teacher.
  const mayLook = !useOverlays((state) => state.presenting);
  if (!task || !isInRoom) return <OwnGuess {...props} />;
  const guess = ownReport(task.key, journal)?.guess;
  const isTooLate = task.chart !== undefined || journal.seen.includes(task.key);
  const look = (): void => {
    if (!isTooLate) markSeen(task.key);
    reveal(id);
    selectCell(id);
  };
  return (
    <>
      {!revealed && !isTooLate && (
        <GuessForm
          key={task.key}
          choices={prediction.choices}
          questionId={questionId}
          action="Send guess"
          needsGuess
          firstGuess={guess}
          onSubmit={(guess) => record(task.key, { guess })}
        />
      )}
      {!revealed && isTooLate && (
        <Button small variant="primary" onClick={look}>
          Reveal
        </Button>
      )}
      <div className="guess-outcome" role="status">
        {revealed && (
          <Revealed id={id} prediction={prediction} revealed={{ ...revealed, guess }} chart={task.chart} />
        )}
        {!revealed && !isTooLate && guess !== undefined && (
          <>
            <span className="guess">
              <span className="muted">Your guess</span> <code>{guess}</code>
            </span>
            <span className="muted">
              {isOnline
                ? "Sent. The teacher will reveal the answer."
                : "It is sent once you are connected again."}
            </span>
            {(mayLook || !isOnline) && (
              <Button small onClick={look}>
                Look now
              </Button>
            )}
          </>
        )}
      </div>
      {revealed && task.chart && <BarChart chart={task.chart} />}
    </>
  );
}
