// Trials of answers in the page's engine.
import type { Trial } from "../../engine/shell/protocol";
import { EngineGone } from "../engine/client";
import { engine } from "../engine/connection";
import { findCell, lineages } from "../notebook/notebookStore";
import { useRuns } from "../running/runStore";
import { ancestorsOf, requestAt } from "../notebook/sections";
import { randomId } from "../storage/id";
import { isWorthRepeating } from "./cells-above";
import type { TryOut } from "./check";

const STOPPED: Trial = { outcome: { status: "stopped" }, tests: [] };

/** Tries answers in the place of cell `id`, below the cells as they now stand, until `ended`. */
export function tryOutAt(id: string, ended: AbortSignal): TryOut {
  const owner = randomId();
  const client = engine();
  const unlessGone = (error: unknown): Trial => {
    if (error instanceof EngineGone) return STOPPED;
    throw error;
  };
  ended.addEventListener(
    "abort",
    () => void client.call(({ shell }) => shell.endTrials(owner)).catch(unlessGone),
  );
  return async (source, checks) => {
    const lineage = lineages().get(id);
    if (ended.aborted || !lineage) return STOPPED;
    const { runs } = useRuns.getState();
    const above = ancestorsOf(lineage)
      .reverse()
      .map((each) => requestAt(each, findCell(each.cellId)!.source));
    const cells = [
      ...above.filter(
        ({ cellId, source }) =>
          runs.get(cellId)?.source !== source || isWorthRepeating(runs.get(cellId)?.outcome),
      ),
      requestAt(lineage, source),
    ];
    return client.call(({ shell }) => shell.trial({ owner, cells, ...checks })).catch(unlessGone);
  };
}
