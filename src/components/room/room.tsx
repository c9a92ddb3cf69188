// The page's way into a room. Only a page at the room's address loads this, and through it the rest.
import { useNotebook } from "../../state/notebook/notebookStore";
import { useRoomSlots } from "../../state/page/roomSlots";
import { enterRoom, useRoom } from "../../state/room/connection";
import { startFollowing } from "../../state/room/follow/following";
import { startLeading } from "../../state/room/lead/leading";
import { LearnerBar } from "./LearnerBar";
import { TeacherBar } from "./TeacherBar";

function openAsTeacher(): void {
  startLeading();
  useRoomSlots.setState({ bar: <TeacherBar /> });
}

function openAsLearner(): void {
  startFollowing();
  const showSlots = () =>
    useRoomSlots.setState({ isLearner: ["online", "offline"].includes(useRoom.getState().status) });
  useRoom.subscribe(({ status }, before) => status !== before.status && showSlots());
  showSlots();
  useRoomSlots.setState({ bar: <LearnerBar /> });
}

/** Call it before the session starts. The room takes its part once the session has opened a notebook. */
export function openRoom(): void {
  enterRoom();
  const unsubscribe = useNotebook.subscribe(({ loads }) => {
    if (loads === 0) return;
    unsubscribe();
    // The session has yet to say whose notebook it is.
    queueMicrotask(useRoom.getState().role === "teacher" ? openAsTeacher : openAsLearner);
  });
}
