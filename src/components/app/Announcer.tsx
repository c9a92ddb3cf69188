import { findCell, useNotebook } from "../../state/notebook/notebookStore";
import { isCovered } from "../../state/exercise/prediction";
import { type CellRun, type RunState, useRuns } from "../../state/running/runStore";

const MAX_SPOKEN_LENGTH = 300;

function spoken({ outcome, waiting, doctests }: CellRun): string {
  if (!outcome) return waiting ? "waits to receive" : "";
  if (outcome.status === "stopped") return "was interrupted";
  if (outcome.status === "error") return `failed with ${outcome.failure.kind}: ${outcome.failure.message}`;
  if (doctests)
    return `passed ${doctests.filter(({ result }) => result?.status === "passed").length} of ${doctests.length} doctests`;
  return outcome.text === "" ? "has finished" : `gave ${outcome.text}`;
}

function latestNews({ runs, latestId = "", busyLines }: RunState): string {
  const latest = runs.get(latestId);
  if (!latest || (busyLines.has(latest.branch) && !latest.waiting)) return "";
  const number = useNotebook.getState().layout.numbers.get(latestId);
  const news = isCovered(findCell(latestId), "result") ? "" : spoken(latest);
  return number && news ? `Cell ${number} ${news.slice(0, MAX_SPOKEN_LENGTH)}` : "";
}

/** Tells screen readers how a run ended: only its last cell, so that Run all does not read out the notebook. */
export function Announcer() {
  return (
    <div className="visually-hidden" role="log" aria-label="Announcements" aria-live="polite">
      {useRuns(latestNews)}
    </div>
  );
}
