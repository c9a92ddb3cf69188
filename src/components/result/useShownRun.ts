import { useEffect, useState } from "react";
import { type CellRun, useCellRun, useRuns } from "../../state/running/runStore";

/** A run that ends sooner is never shown as running: nothing flickers, and no frame is drawn ahead of its result. */
export const QUICK_RUN_MS = 150;

/** The cell's last run, or the one before while the last may still turn out quick. */
export function useShownRun(id: string): CellRun | undefined {
  const run = useCellRun(id);
  const [shown, setShown] = useState<CellRun>();
  const isHeldBack = run && !run.outcome && run.questions.length === 0 && run.serial !== shown?.serial;
  if (!isHeldBack && shown !== run) setShown(run);
  useEffect(() => {
    if (!isHeldBack) return undefined;
    const timer = setTimeout(() => setShown(useRuns.getState().runs.get(id)), QUICK_RUN_MS);
    return () => clearTimeout(timer);
  }, [id, isHeldBack]);
  return isHeldBack ? shown : run;
}
