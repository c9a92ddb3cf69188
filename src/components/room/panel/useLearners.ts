import { startTransition, useEffect, useState } from "react";
import type { Learners } from "../../../room/learners";
import { useRoom } from "../../../state/room/connection";

/** A longer list takes longer to draw, so it is drawn less often. */
const PAUSE_MS_PER_LEARNER = 1.5;

/** The learners as they were a moment ago, so that a full room's news does not hold up the teacher's typing. */
export function useLearners(): Learners {
  const [learners, setLearners] = useState(useRoom.getState().learners);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const catchUp = () => {
      timer = undefined;
      startTransition(() => setLearners(useRoom.getState().learners));
    };
    catchUp();
    const unsubscribe = useRoom.subscribe(({ learners }, before) => {
      if (learners !== before.learners) timer ??= setTimeout(catchUp, learners.size * PAUSE_MS_PER_LEARNER);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, []);
  return learners;
}
