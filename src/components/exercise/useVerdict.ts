import { useEffect, useState } from "react";
import { checkExercise, type Problem } from "../../state/exercise/check";
import { markSolved } from "../../state/exercise/progress";
import type { Exercise } from "../../state/notebook";
import { checkValue } from "../../state/running";
import { useCellRun } from "../../state/runStore";

/** The problems of the cell's last run, while `isWanted` and the cell still reads as it ran. */
export function useVerdict(cellId: string, source: string, exercise: Exercise, isWanted: boolean) {
  const run = useCellRun(cellId);
  const outcome = isWanted && run?.source === source ? run.outcome : undefined;
  const [verdict, setVerdict] = useState<{ of: unknown; problems: Problem[] }>();
  const isChecked = verdict?.of === outcome;
  useEffect(() => {
    if (!outcome || isChecked) return undefined;
    let isCurrent = true;
    const attempt = { source, outcome, checkValue: (expected: string) => checkValue(cellId, expected) };
    void checkExercise(exercise, attempt).then((problems) => {
      if (problems.length === 0) markSolved(exercise);
      if (isCurrent) setVerdict({ of: outcome, problems });
    });
    return () => void (isCurrent = false);
  }, [cellId, source, exercise, outcome, isChecked]);
  return isChecked ? verdict?.problems : undefined;
}
