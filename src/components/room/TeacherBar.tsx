import { CirclePause, Radio, TriangleAlert } from "lucide-react";
import { useOverlays } from "../../state/page/overlays";
import { useRoom } from "../../state/room/connection";
import { lead, stopLeading, useLeading } from "../../state/room/lead/leading";
import { useSession } from "../../state/session/sessionStore";
import { Button } from "../ui/Button";
import { RoomBar, type Standing } from "./RoomBar";

function useStanding(): Standing {
  const { mode, isTooLarge, withholdsAnswers } = useLeading();
  const hasFiles = useSession(({ files }) => files.size > 0);
  if (mode === "paused") return { text: "Not leading. Learners keep what they last saw.", icon: CirclePause };
  if (mode !== "leading") return { text: "Learners follow another tab of yours.", icon: CirclePause };
  if (isTooLarge)
    return {
      text: "This notebook is too large for learners to follow.",
      icon: TriangleAlert,
      tone: "warning",
    };
  const unseen = [
    hasFiles && "They do not get its files.",
    withholdsAnswers && "Your earlier answers to exercises stay hidden until you edit them.",
  ];
  return {
    text: ["Leading. Learners see this notebook.", ...unseen.filter(Boolean)].join(" "),
    icon: Radio,
    tone: "live",
  };
}

export function TeacherBar() {
  const mode = useLeading((state) => state.mode);
  const status = useRoom((state) => state.status);
  const isPresenting = useOverlays((state) => state.presenting);
  const standing = useStanding();
  const isLeading = mode === "leading";
  // While all is well, the projector is for the slide.
  if (isPresenting && status === "online" && standing.tone === "live") return null;
  return (
    <RoomBar standing={standing}>
      {mode && status !== "refused" && (
        <Button variant={isLeading ? "quiet" : "primary"} onClick={isLeading ? stopLeading : lead}>
          {isLeading ? "Stop leading" : "Lead from here"}
        </Button>
      )}
    </RoomBar>
  );
}
