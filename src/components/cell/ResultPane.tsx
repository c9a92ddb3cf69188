import { memo } from "react";
import { findCell, useNotebook } from "../../state/notebook/notebookStore";
import { useIsStale, useRuns } from "../../state/running/runStore";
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
  const isAutomatic = useNotebook((state) => {
    const cell = findCell(id, state);
    return cell?.kind === "code" && cell.reevaluates;
  });
  const badge = isQueued ? (
    <span className="badge">queued</span>
  ) : (
    isStale && (
      <span className="badge badge-stale" title="The code or the engine has changed since this ran.">
        stale
      </span>
    )
  );
  const controls = isAutomatic ? (
    <>
      {badge}
      <span
        className="badge"
        title="It runs again whenever something that it uses changes, unless a cell above has failed or is being edited."
      >
        automatic
      </span>
    </>
  ) : (
    badge
  );
  return (
    <Pane id={id} pane="result" isFolded={isFolded} isCovered={isCovered} controls={controls}>
      {run && (
        <div className="pane-body result" data-dimmed={isStale ? "" : undefined}>
          <Result id={id} run={run} />
        </div>
      )}
    </Pane>
  );
});
