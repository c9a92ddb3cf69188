import { CirclePause, FileText, Hand, Hourglass, LogOut, PencilLine, Radio, Users } from "lucide-react";
import { useState } from "react";
import { titleOf } from "../../state/notebook/notebook";
import { showToast } from "../../state/page/toasts";
import { leave, ownRecord, useRoom } from "../../state/room/connection";
import {
  backToWork,
  follow,
  handoutIn,
  notebookIn,
  openHandout,
  stopFollowing,
  useFollowing,
} from "../../state/room/follow/following";
import { askAboutCell, takeBackCall, useCall } from "../../state/room/follow/help";
import { Button } from "../ui/Button";
import { JoinDialog } from "./JoinDialog";
import { RoomBar, type Standing } from "./RoomBar";

function useStanding(): Standing {
  const { isFollowing } = useFollowing();
  const name = useRoom((state) => ownRecord(state)?.name ?? state.name);
  const stage = useRoom(({ stage }) =>
    stage.notebook === undefined
      ? "empty"
      : isFollowing && !notebookIn(stage.notebook)
        ? "unreadable"
        : "shown",
  );
  if (stage === "empty") return { text: `You are in, ${name}. Waiting for the teacher…`, icon: Hourglass };
  if (stage === "unreadable")
    return { text: "The teacher's notebook cannot be shown here.", icon: CirclePause, tone: "warning" };
  return isFollowing
    ? { text: "Following the teacher", icon: Radio, tone: "live" }
    : { text: "On your own", icon: CirclePause };
}

function WorkButton() {
  return (
    useFollowing((state) => state.hidesWork) && (
      <Button variant="outline" icon={PencilLine} onClick={() => void backToWork()}>
        Your work
      </Button>
    )
  );
}

function HelpButton() {
  const { call } = useCall();
  function ask(): void {
    askAboutCell();
    const { cell } = useCall.getState().call!;
    const when = useRoom.getState().status === "online" ? "has been sent" : "will be sent";
    showToast(
      `Your call for help ${when} to the teacher, with ${cell ? `cell ${cell}` : "the text you are in"}.`,
    );
  }
  return (
    <Button
      className={call && "room-bar-calling"}
      variant="outline"
      icon={Hand}
      title={call ? undefined : "Sends the teacher the cell that you are in"}
      onClick={call ? takeBackCall : ask}
    >
      {call ? "Cancel help" : "Ask for help"}
    </Button>
  );
}

function JoinedActions() {
  const { isFollowing } = useFollowing();
  const hasStage = useRoom(({ stage }) => stage.notebook !== undefined);
  const handout = useRoom(({ stage }) => handoutIn(stage.handout));
  return (
    <>
      <WorkButton />
      {(hasStage || !isFollowing) && (
        <Button variant={isFollowing ? "quiet" : "primary"} onClick={isFollowing ? stopFollowing : follow}>
          {isFollowing ? "Pause" : "Follow"}
        </Button>
      )}
      {handout && (
        <Button
          variant="outline"
          icon={FileText}
          title={titleOf(handout.notebook)}
          onClick={() => void openHandout()}
        >
          Handout
        </Button>
      )}
      <HelpButton />
    </>
  );
}

export function LearnerBar() {
  const status = useRoom((state) => state.status);
  const hasRoom = useRoom((state) => state.room !== undefined);
  const [isAsking, setAsking] = useState(true);
  const standing = useStanding();
  if (status === "unjoined")
    return (
      <RoomBar
        standing={{ text: "You are not in the room. The teacher sees nothing of yours.", icon: Users }}
      >
        <WorkButton />
        {isAsking ? (
          <JoinDialog onClose={() => setAsking(false)} />
        ) : (
          <Button variant="primary" onClick={() => setAsking(true)}>
            Join the room
          </Button>
        )}
      </RoomBar>
    );
  return (
    <RoomBar standing={standing}>
      {hasRoom && status !== "refused" ? <JoinedActions /> : <WorkButton />}
      <Button
        icon={LogOut}
        label="Leave the room"
        onClick={() => {
          setAsking(false);
          stopFollowing();
          leave();
        }}
      />
    </RoomBar>
  );
}
