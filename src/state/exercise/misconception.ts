// Which of an exercise's known wrong answers a learner has given. People spell one mistake in many ways, so an
// answer also counts as a known one if every check says exactly the same of both.
import { compareSources, sugarIn } from "../../engine/desugar";
import { parseCell } from "../../engine/syntax";
import type { Exercise } from "../notebook/notebook";
import { type TryOut, type Verdict, judge } from "./check";

/** An endless wrong answer is not worth a longer wait. */
const SECONDS_TO_COMPARE = 4;

/** Checks that are too few to tell two mistakes apart must not make the message sound certain. */
const ALIKE = "It fails just like a common mistake:";

const wasStopped = ({ problems, tests }: Verdict): boolean =>
  problems.some(({ wasStopped }) => wasStopped) || tests.some(({ result }) => result?.status === "stopped");

const areAlike = (a: Verdict, b: Verdict): boolean => JSON.stringify(a) === JSON.stringify(b);

function isWrittenAs(source: string, other: string): boolean {
  const comparison = compareSources(source, other);
  return comparison.ok && comparison.same && String(sugarIn(source)) === String(sugarIn(other));
}

/** The message for a failed answer, unless it fits no known one, or several. */
export async function misconceptionOf(
  exercise: Exercise,
  source: string,
  verdict: Verdict,
  tryOut: TryOut,
): Promise<string | undefined> {
  const { wrong = [] } = exercise;
  const same = wrong.find((known) => known.source === source);
  // The start is nobody's mistake, and a syntax error's few words fit too many.
  if (same || source === exercise.start || !parseCell(source).ok) return same?.message;
  const respelt = wrong.find((known) => isWrittenAs(source, known.source));
  if (respelt || wasStopped(verdict)) return respelt?.message;
  const messages = new Set<string>();
  for (const known of wrong)
    if (areAlike(verdict, await judge(exercise, known.source, tryOut, { seconds: SECONDS_TO_COMPARE })))
      messages.add(known.message);
  return messages.size === 1 ? `${ALIKE} ${[...messages][0]}` : undefined;
}
