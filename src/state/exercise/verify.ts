// Whether an exercise is sound: its solution passes, and its start and its wrong answers do not.
import type { Exercise } from "../notebook/notebook";
import { type TryOut, type Verdict, isSolved, judge } from "./check";

export interface Finding {
  /** Such as "The solution passes" or "Wrong answer 2 passes, but should fail". */
  readonly text: string;
  readonly isSound: boolean;
  readonly verdict: Verdict;
}

export async function* verify(exercise: Exercise, tryOut: TryOut): AsyncGenerator<Finding> {
  const answers = [
    { subject: "The solution", source: exercise.solution, mustPass: true },
    { subject: "The start", source: exercise.start, mustPass: false },
    ...(exercise.wrong ?? []).map(({ source }, index) => ({
      subject: `Wrong answer ${index + 1}`,
      source,
      mustPass: false,
    })),
  ];
  for (const { subject, source, mustPass } of answers) {
    const verdict = await judge(exercise, source, tryOut);
    const isSound = isSolved(verdict) === mustPass;
    const text = `${subject} ${isSolved(verdict) ? "passes" : "fails"}${isSound ? "" : `, but should ${mustPass ? "pass" : "fail"}`}`;
    yield { text, isSound, verdict };
  }
}
