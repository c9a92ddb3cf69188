// Changes to the learners: only the reports that are new cross the network.
import type { Learner, LearnerChange } from "./protocol";

export type Learners = ReadonlyMap<string, Learner>;

export function learnerChangeBetween(before: Learner | undefined, after: Learner): LearnerChange {
  const { id, name, online, help } = after;
  const reports = [...after.reports].filter(([task, report]) => before?.reports.get(task) !== report);
  return { id, name, online, help, reports };
}

/** Learners that did not change keep their identity, and so do the reports of one who sent none. */
export function applyLearnerChanges(
  learners: Learners,
  changed: readonly LearnerChange[],
  gone: readonly string[],
): Learners {
  const next = new Map(learners);
  for (const id of gone) next.delete(id);
  for (const change of changed) {
    const known = next.get(change.id)?.reports ?? new Map<string, string>();
    const reports = change.reports.length === 0 ? known : new Map([...known, ...change.reports]);
    next.set(change.id, { ...change, reports });
  }
  return next;
}
