import { Hand, Users } from "lucide-react";
import { createPortal } from "react-dom";
import { useRoom } from "../../../state/room/connection";
import { setPanelOpen, useViewing } from "../../../state/room/teacher/viewing";
import { Button } from "../../ui/Button";
import { Guard } from "../../ui/Guard";
import { OpenedAnswer, Projector } from "./AnswerScreens";
import { RoomPanel } from "./RoomPanel";
import "./panel.css";

/** The teacher's way into the panel. It counts the raised hands, so that the panel can stay closed. */
export function RoomButton() {
  const { isOpen, opened, projected } = useViewing();
  const hands = useRoom(({ learners }) => [...learners.values()].filter(({ help }) => help).length);
  // Behind the projector's view there is no panel, and so no name.
  const screens =
    projected !== undefined ? (
      <Projector key={projected} json={projected} />
    ) : (
      <>
        {isOpen && <RoomPanel />}
        {opened && <OpenedAnswer work={opened} />}
      </>
    );
  return (
    <>
      <Button icon={Users} aria-expanded={isOpen} onClick={() => setPanelOpen(!isOpen)}>
        Room
      </Button>
      <span className="room-hands" role="status">
        {hands > 0 && (
          <>
            <Hand aria-hidden /> {hands} <span className="visually-hidden">asking for help</span>
          </>
        )}
      </span>
      {createPortal(<Guard retryOn={isOpen}>{screens}</Guard>, document.body)}
    </>
  );
}
