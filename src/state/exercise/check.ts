// The verdict on an answer. The page, the teacher's editor and the command line all judge by it.
import { compareSources, sugarIn } from "../../engine/desugar";
import { splitMessage } from "../../engine/shell/failure-text";
import type { CheckResult, Mismatch, Outcome, Trial, TrialRequest } from "../../engine/shell/protocol";
import { parseCell } from "../../engine/syntax";
import type { Exercise, Sugar } from "../notebook/notebook";
import { hasCheck } from "../notebook/setting-faults";

/** Runs `source` in the exercise's place, and then these checks. */
export type TryOut = (
  source: string,
  checks: Pick<TrialRequest, "value" | "tests" | "seconds">,
) => Promise<Trial>;

export interface Problem extends Mismatch {
  /** Code in it stands between backticks. */
  readonly text: string;
  /** It says nothing about the answer, which had no time to finish. */
  readonly wasStopped?: boolean;
}

export interface TestResult {
  readonly name: string;
  /** Absent for a test that never started. */
  readonly result?: CheckResult;
}

export interface Verdict {
  /** What the checks other than tests found. */
  readonly problems: readonly Problem[];
  readonly tests: readonly TestResult[];
}

export const isSolved = ({ problems, tests }: Verdict): boolean =>
  problems.length === 0 && tests.every(({ result }) => result?.status === "passed");

/** How long a cell or a test may run. */
export const SECONDS_TO_ANSWER = 20;

const SUGAR_PROBLEMS: Record<Sugar, string> = {
  "do-block": "It still has a `do ... end` block.",
  "bare-call": "It still has a call without parentheses.",
  "bare-keywords": "It still has a keyword list without its brackets.",
  keywords: "It still has a pair written as `key: value`.",
};

export const faultOfTheExercise = (reason: string): string =>
  `The exercise's own check could not run: ${splitMessage(reason)[0]}`;

function treeProblems(source: string, target: string): Problem[] {
  const comparison = compareSources(source, target, ["your code", "the goal"]);
  if (!comparison.ok) return [{ text: faultOfTheExercise(comparison.error.description) }];
  return comparison.same ? [] : [{ text: `The trees differ. ${comparison.differences[0].text}` }];
}

function outcomeProblems(outcome: Outcome): Problem[] {
  if (outcome.status === "value") return [];
  if (outcome.status === "stopped")
    return [{ text: "It was stopped before it gave a value.", wasStopped: true }];
  const { kind, message } = outcome.failure;
  return [
    { text: `It ends in \`${kind}\`, not in a value.`, message: splitMessage(message)[0].replace(/:$/, "") },
  ];
}

function valueProblems(check: CheckResult | undefined): Problem[] {
  if (!check || check.status === "passed") return [];
  if (check.status === "stopped")
    return [{ text: "The check was stopped. Run the cell again.", wasStopped: true }];
  if (check.status === "broken") return [{ text: faultOfTheExercise(check.message) }];
  const { status, ...mismatch } = check;
  return [{ text: "Its value is not the expected one.", ...mismatch }];
}

interface JudgeOptions {
  /** How the source ended in the notebook, if it ran there. */
  readonly outcome?: Outcome;
  readonly seconds?: number;
}

export async function judge(
  exercise: Exercise,
  source: string,
  tryOut: TryOut,
  { outcome, seconds = SECONDS_TO_ANSWER }: JudgeOptions = {},
): Promise<Verdict> {
  const refused = (text: string): Verdict => ({ problems: [{ text }], tests: [] });
  if (!hasCheck(exercise)) return refused("This exercise has no check yet, so nothing can solve it.");
  const parsed = parseCell(source);
  if (!parsed.ok) return refused(`It does not parse yet: ${splitMessage(parsed.error.description)[0]}`);
  const { sameAst, value, without = [], tests = [] } = exercise;
  const used = sugarIn(source);
  const ofForm = [
    ...(sameAst === undefined ? [] : treeProblems(source, sameAst)),
    ...without.filter((sugar) => used.includes(sugar)).map((sugar) => ({ text: SUGAR_PROBLEMS[sugar] })),
  ];
  if (value === undefined && tests.length === 0) return { problems: ofForm, tests: [] };
  const trial: Trial =
    outcome && outcome.status !== "value"
      ? { outcome, tests: [] }
      : await tryOut(source, { value, tests, seconds });
  return {
    problems: [...ofForm, ...outcomeProblems(trial.outcome), ...valueProblems(trial.value)],
    tests:
      trial.outcome.status === "value"
        ? tests.map(({ name }, index) => ({ name, result: trial.tests[index] }))
        : [],
  };
}
