import { show } from "../../print";
import { type Crash, type Process, type Raised, currentProcess, sitesOf } from "../../runtime";
import { log, logging, severity } from "../io/logging";

export const crashes = new WeakMap<Process, Crash>();

/**
 * Logs the report of the running process's crash. That is printed at the cell that started the process, so the cell
 * whose work it was doing, and any that is running, is told as well.
 */
export function logCrash(error: Raised, report: string): void {
  log("error", report);
  const self = currentProcess();
  const name = self.name ?? self.title;
  const crash = {
    process: `${name === undefined ? "The process" : show(name)} ${show(self)}`,
    report,
    place: sitesOf(error).find(({ place }) => place)?.place,
  };
  crashes.set(self, crash);
  const { threshold, captures } = logging();
  if (captures.size > 0 || severity(threshold) > severity("error")) return;
  for (const [cellId, recording] of self.world.recordings)
    if (cellId !== self.cellId && (recording.isRunning || recording.cell === self.recording?.cell))
      recording.addCrash(crash);
}
