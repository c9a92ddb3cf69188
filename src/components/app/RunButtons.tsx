import { FastForward, CircleStop } from "lucide-react";
import { runAll, stop } from "../../state/running";
import { useRuns } from "../../state/runStore";
import { Button } from "../ui/Button";

export function RunButtons() {
  const busy = useRuns((state) => state.busy);
  return (
    <>
      <Button icon={FastForward} onClick={() => void runAll()}>
        Run all
      </Button>
      <Button className={busy ? "stop-button" : "muted"} icon={CircleStop} onClick={stop}>
        Stop
      </Button>
    </>
  );
}
