import { CircleCheck, CircleDashed, CircleStop, TriangleAlert } from "lucide-react";
import { useEffect, useState } from "react";
import { hasCheck, settingFaults } from "../../state/notebook/setting-faults";
import { tryOutAt } from "../../state/exercise/tryOut";
import { type Finding, verify } from "../../state/exercise/verify";
import type { Exercise } from "../../state/notebook/notebook";
import { VerdictView } from "../exercise/VerdictView";
import { Button } from "../ui/Button";

/** Half-typed code need not run. */
const PAUSE_MS = 500;

interface Review {
  readonly of: Exercise;
  readonly findings: readonly Finding[];
}

/** Verifies the exercise after each pause in the typing. The last review stands until the next has ended. */
function useReview(id: string, exercise: Exercise, isPaused: boolean): Review | undefined {
  const [review, setReview] = useState<Review>();
  useEffect(() => {
    if (isPaused || !hasCheck(exercise)) return undefined;
    const obsolete = new AbortController();
    const timer = setTimeout(async () => {
      const findings: Finding[] = [];
      for await (const finding of verify(exercise, tryOutAt(id, obsolete.signal))) {
        if (obsolete.signal.aborted) return;
        findings.push(finding);
      }
      setReview({ of: exercise, findings });
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      obsolete.abort();
    };
  }, [id, exercise, isPaused]);
  return hasCheck(exercise) ? review : undefined;
}

export function Faults({ faults }: { faults: readonly string[] }) {
  return faults.map((fault) => (
    <p key={fault} className="finding" data-sound="false">
      <TriangleAlert aria-hidden /> {fault}
    </p>
  ));
}

export function LiveVerdict({ id, exercise }: { id: string; exercise: Exercise }) {
  const [stopped, setStopped] = useState<Exercise>();
  const review = useReview(id, exercise, stopped === exercise);
  const isStale = hasCheck(exercise) && review?.of !== exercise;
  return (
    <div
      className="live-verdict"
      role="status"
      aria-label="Live verdict"
      aria-busy={isStale && stopped !== exercise}
    >
      <div className="live-verdict-bar">
        <span className="form-label">Live verdict</span>
        {isStale && (
          <span className="muted">
            <CircleDashed aria-hidden /> {stopped === exercise ? "stopped until the next edit" : "trying"}
          </span>
        )}
        {isStale && stopped !== exercise && (
          <Button small icon={CircleStop} label="Stop trying" onClick={() => setStopped(exercise)} />
        )}
      </div>
      <Faults faults={settingFaults({ exercise })} />
      <div data-dimmed={isStale ? "" : undefined}>
        {review?.findings.map(({ text, isSound, verdict }) => (
          <details key={text} open={!isSound}>
            <summary className="finding" data-sound={isSound}>
              {isSound ? <CircleCheck aria-hidden /> : <TriangleAlert aria-hidden />} {text}
            </summary>
            <VerdictView verdict={verdict} />
          </details>
        ))}
      </div>
    </div>
  );
}
