// Trials of answers in the page's engine.
import type { Trial } from "../../engine/shell/protocol";
import { EngineGone } from "../engine/client";
import { engine } from "../engine/connection";
import { codeCellsAbove, findCell } from "../notebookStore";
import { useRuns } from "../runStore";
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
    if (ended.aborted) return STOPPED;
    const { runs } = useRuns.getState();
    const above = codeCellsAbove(id)
      .reverse()
      .map((cellId, index) => ({ cellId, number: index + 1, source: findCell(cellId)!.source }));
    const cells = [
      ...above.filter(
        ({ cellId, source }) =>
          runs.get(cellId)?.source !== source || isWorthRepeating(runs.get(cellId)?.outcome),
      ),
      { cellId: id, number: above.length + 1, source },
    ];
    return client.call(({ shell }) => shell.trial({ owner, cells, ...checks })).catch(unlessGone);
  };
}
