// How checks add up to a learner's progress in an exercise.
import { type Verdict, isSolved } from "../../exercise/check";
import type { Check } from "../../exercise/latestCheck";
import type { Report } from "./reports";

const FAILURES_TO_BE_STUCK = 3;

export const STANDINGS = {
  notStarted: "not started",
  trying: "trying",
  solved: "solved",
  stuck: "stuck",
  help: "asking for help",
} as const;

export type Standing = keyof typeof STANDINGS;

export function standingOf(report: Report | undefined): Exclude<Standing, "help"> {
  if (!report) return "notStarted";
  if (report.isSolved) return "solved";
  return (report.failures ?? 0) >= FAILURES_TO_BE_STUCK ? "stuck" : "trying";
}

/** In words for the teacher. */
const firstFailure = ({ problems, tests }: Verdict): string | undefined =>
  problems[0]?.text.replace("your code", "the answer") ??
  tests.find(({ result }) => result?.status !== "passed")?.name;

/** What is solved stays solved, whatever the learner tries next. A repeated verdict is no further failure. */
export function afterCheck(
  before: Report | undefined,
  { source, verdict, misconception }: Pick<Check, "source" | "verdict" | "misconception">,
  isRepeated: boolean,
): Report {
  const failures = before?.failures ?? 0;
  if (isSolved(verdict)) return { failures, isSolved: true, source };
  if (before?.isSolved) return before;
  return { failures: failures + (isRepeated ? 0 : 1), source, failed: firstFailure(verdict), misconception };
}
