import { useState } from "react";
import { isDrawn } from "../../state/running/output";
import { useOverlays } from "../../state/page/overlays";
import { useRuns } from "../../state/running/runStore";

/** Whether a cell's result needs its whole width. That holds through the next run, so that nothing jumps. */
export function useIsWide(id: string): boolean {
  const now = useRuns(({ runs }) => {
    const run = runs.get(id);
    return (
      run?.output.chunks.some((chunk) => isDrawn(chunk) && chunk.isWide) ||
      (run && !run.outcome ? undefined : false)
    );
  });
  const [isWide, setWide] = useState(false);
  if (now !== undefined && now !== isWide) setWide(now);
  // A slide finds its own layout.
  return !useOverlays((state) => state.presenting) && isWide;
}
