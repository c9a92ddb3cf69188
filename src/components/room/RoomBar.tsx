import { type LucideIcon, Radio, TriangleAlert, WifiOff } from "lucide-react";
import type { ReactNode } from "react";
import { REFUSALS } from "../../room/protocol";
import { reconnect, useRoom } from "../../state/room/connection";
import { Button } from "../ui/Button";
import "./bar.css";

export interface Standing {
  readonly text: string;
  readonly icon: LucideIcon;
  readonly tone?: "live" | "warning";
}

function useTrouble(): Standing | undefined {
  const status = useRoom((state) => state.status);
  const refusal = useRoom((state) => state.refusal);
  if (status === "connecting") return { text: "Connecting to the room…", icon: Radio };
  if (status === "offline")
    return { text: "Disconnected. You can keep working. Reconnecting…", icon: WifiOff, tone: "warning" };
  return refusal && { text: REFUSALS[refusal], icon: TriangleAlert, tone: "warning" };
}

/** Says how the page stands with the room. Trouble with the connection comes before `standing`. */
export function RoomBar({ standing, children }: { standing: Standing; children?: ReactNode }) {
  const { text, icon: Icon, tone } = useTrouble() ?? standing;
  const mayRetry = useRoom(
    ({ refusal }) => refusal !== undefined && refusal !== "key" && refusal !== "removed",
  );
  return (
    <section className="room-bar" data-tone={tone} aria-label="Connection to the room">
      <p role="status">
        <Icon aria-hidden />
        <span>{text}</span>
      </p>
      <div className="room-bar-actions">
        {mayRetry && (
          <Button variant="outline" onClick={reconnect}>
            Try again
          </Button>
        )}
        {children}
      </div>
    </section>
  );
}
