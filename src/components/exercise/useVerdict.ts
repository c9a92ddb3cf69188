import { useEffect, useState } from "react";
import { type Verdict, isSolved, judge } from "../../state/exercise/check";
import { useLatestCheck } from "../../state/exercise/latestCheck";
import { misconceptionOf } from "../../state/exercise/misconception";
import { markSolved } from "../../state/exercise/progress";
import { tryOutAt } from "../../state/exercise/tryOut";
import type { Exercise } from "../../state/notebook/notebook";
import { enqueue } from "../../state/running/runQueue";
import { useCellRun } from "../../state/running/runStore";

interface Judgement {
  /** Absent until the checks have ended. */
  readonly verdict?: Verdict;
  readonly misconception?: string;
}

/** The judgement of the cell's last run, while `isWanted` and the cell still reads as it ran. */
export function useVerdict(
  cellId: string,
  source: string,
  exercise: Exercise,
  isWanted: boolean,
): Judgement | undefined {
  const run = useCellRun(cellId);
  const outcome = isWanted && run?.source === source ? run.outcome : undefined;
  const branch = run?.branch;
  const [last, setLast] = useState<Judgement & { of: unknown }>();
  useEffect(() => {
    if (!outcome) return undefined;
    const obsolete = new AbortController();
    const tryOut = tryOutAt(cellId, obsolete.signal);
    const show = (judgement: Judgement & { verdict: Verdict }) => {
      if (obsolete.signal.aborted) return;
      setLast({ ...judgement, of: outcome });
      useLatestCheck.setState({ cellId, exercise, source, outcome, ...judgement }, true);
    };
    void enqueue(() => judge(exercise, source, tryOut, { outcome }), branch).then(async (verdict) => {
      show({ verdict });
      if (isSolved(verdict)) markSolved(exercise);
      else show({ verdict, misconception: await misconceptionOf(exercise, source, verdict, tryOut) });
    });
    return () => obsolete.abort();
  }, [cellId, source, exercise, outcome, branch]);
  return outcome && (last?.of === outcome ? last : {});
}
