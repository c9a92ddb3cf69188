import { memo } from "react";
import { useIsStale, useRuns } from "../../state/runStore";
import { Result } from "../result/Result";
import { useShownRun } from "../result/useShownRun";
import { Pane } from "./Pane";

export const ResultPane = memo(function ResultPane({
  id,
  isFolded,
  isCovered,
}: {
  id: string;
  isFolded: boolean;
  isCovered: boolean;
}) {
  const run = useShownRun(id);
  const isOfOtherSource = useRuns(({ runs }) => runs.get(id)?.source !== run?.source);
  const isStale = (useIsStale(id) || isOfOtherSource) && run?.outcome !== undefined;
  const isQueued = useRuns((state) => state.queued.has(id));
  const badge = isQueued ? (
    <span className="badge">queued</span>
  ) : (
    isStale && (
      <span className="badge badge-stale" title="The code or the engine has changed since this ran.">
        stale
      </span>
    )
  );
  return (
    <Pane id={id} pane="result" isFolded={isFolded} isCovered={isCovered} controls={badge}>
      {run && (
        <div className="pane-body result" data-dimmed={isStale ? "" : undefined}>
          <Result run={run} />
        </div>
      )}
    </Pane>
  );
});
