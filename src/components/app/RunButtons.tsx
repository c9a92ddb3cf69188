import { FastForward, CircleStop } from "lucide-react";
import { runAll, stop } from "../../state/running/running";
import { isBusy, useRuns } from "../../state/running/runStore";
import { QUICK_RUN_MS } from "../result/useShownRun";
import { Button } from "../ui/Button";
import { useSettled } from "../ui/useSettled";

export function RunButtons() {
  const busy = useRuns(isBusy);
  const wasBusy = useSettled(busy, QUICK_RUN_MS);
  return (
    <>
      <Button icon={FastForward} onClick={() => void runAll()}>
        Run all
      </Button>
      <Button className={busy && wasBusy ? "stop-button" : "muted"} icon={CircleStop} onClick={stop}>
        Stop
      </Button>
    </>
  );
}
