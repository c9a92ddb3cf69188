// The page's way into a room. Only a page at the room's address loads this, and through it the rest.
import { useGuessSlot } from "../../state/exercise/prediction";
import { useNotebook } from "../../state/notebook/notebookStore";
import { useRoomSlots } from "../../state/page/roomSlots";
import { enterRoom, useRoom } from "../../state/room/connection";
import { awaitStage, startFollowing } from "../../state/room/follow/following";
import { startLeading } from "../../state/room/lead/leading";
import { stockUp } from "../../state/room/stock";
import { startReporting } from "../../state/room/tasks/reporting";
import { startTeaching } from "../../state/room/teacher/start";
import { LearnerGuess } from "./guessing/LearnerGuess";
import { TeacherGuess } from "./guessing/TeacherGuess";
import { LearnerBar } from "./LearnerBar";
import { keepUndoOwn } from "./ownUndo";
import { RoomButton } from "./panel/RoomButton";
import { TeacherBar } from "./TeacherBar";

function openAsTeacher(): void {
  startLeading();
  startTeaching();
  useRoomSlots.setState({ bar: <TeacherBar />, button: <RoomButton /> });
  useGuessSlot.setState({ Guess: TeacherGuess });
}

function openAsLearner(): void {
  startFollowing();
  keepUndoOwn();
  startReporting();
  const showSlots = () =>
    useRoomSlots.setState({ isLearner: ["online", "offline"].includes(useRoom.getState().status) });
  useRoom.subscribe(({ status }, before) => status !== before.status && showSlots());
  showSlots();
  useRoomSlots.setState({ bar: <LearnerBar /> });
  useGuessSlot.setState({ Guess: LearnerGuess });
}

/** The session starts once it resolves. The room takes its part once the session has opened a notebook. */
export function openRoom(): Promise<void> {
  enterRoom();
  void stockUp();
  const unsubscribe = useNotebook.subscribe(({ loads }) => {
    if (loads === 0) return;
    unsubscribe();
    // The session has yet to say whose notebook it is.
    queueMicrotask(useRoom.getState().role === "teacher" ? openAsTeacher : openAsLearner);
  });
  return awaitStage();
}
