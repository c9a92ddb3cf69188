import { CirclePause, Radio, TriangleAlert } from "lucide-react";
import { useRoom } from "../../state/room/connection";
import { lead, stopLeading, useLeading } from "../../state/room/lead/leading";
import { Button } from "../ui/Button";
import { RoomBar, type Standing } from "./RoomBar";

function useStanding(): Standing {
  const { mode, isTooLarge, withholdsAnswers } = useLeading();
  if (mode === "paused") return { text: "Not leading. Learners keep what they last saw.", icon: CirclePause };
  if (mode !== "leading") return { text: "Learners follow another tab of yours.", icon: CirclePause };
  if (isTooLarge)
    return {
      text: "This notebook is too large for learners to follow.",
      icon: TriangleAlert,
      tone: "warning",
    };
  const answers = withholdsAnswers ? ", without your earlier answers to exercises until you edit them" : "";
  return { text: `Leading. Learners see this notebook${answers}.`, icon: Radio, tone: "live" };
}

export function TeacherBar() {
  const mode = useLeading((state) => state.mode);
  const isRefused = useRoom(({ status }) => status === "refused");
  const isLeading = mode === "leading";
  return (
    <RoomBar standing={useStanding()}>
      {mode && !isRefused && (
        <Button variant={isLeading ? "quiet" : "primary"} onClick={isLeading ? stopLeading : lead}>
          {isLeading ? "Stop leading" : "Lead from here"}
        </Button>
      )}
    </RoomBar>
  );
}
