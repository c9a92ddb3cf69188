import { compareSources, sugarIn } from "../../engine/desugar";
import type { Outcome, ValueCheck } from "../../engine/shell/protocol";
import { parseCell } from "../../engine/syntax";
import type { Exercise, Sugar } from "../notebook";

/** The learner's cell, as it last ran. */
interface Attempt {
  readonly source: string;
  readonly outcome: Outcome;
  checkValue(expected: string): Promise<ValueCheck>;
}

export interface Problem {
  /** Code in it stands between backticks. */
  readonly text: string;
  readonly values?: { readonly expected: string; readonly actual: string };
}

const SUGAR_PROBLEMS: Record<Sugar, string> = {
  "do-block": "It still has a `do ... end` block.",
  "bare-call": "It still has a call without parentheses.",
  "bare-keywords": "It still has a keyword list without its brackets.",
  keywords: "It still has a pair written as `key: value`.",
};

const firstLine = (text: string) => text.split("\n", 1)[0];

/** What keeps an attempt from passing. It passes when nothing does. */
export async function checkExercise(exercise: Exercise, attempt: Attempt): Promise<Problem[]> {
  const parsed = parseCell(attempt.source);
  if (!parsed.ok) return [{ text: `It does not parse yet: ${firstLine(parsed.error.description)}` }];
  const { sameAst, value, without = [] } = exercise;
  const used = sugarIn(attempt.source);
  return [
    ...(sameAst === undefined ? [] : treeProblems(attempt.source, sameAst)),
    ...without.filter((sugar) => used.includes(sugar)).map((sugar) => ({ text: SUGAR_PROBLEMS[sugar] })),
    ...(value === undefined ? [] : await valueProblems(attempt, value)),
  ];
}

function treeProblems(source: string, target: string): Problem[] {
  const comparison = compareSources(source, target, ["your code", "the goal"]);
  if (!comparison.ok) return [faultOfTheExercise(comparison.error.description)];
  return comparison.same ? [] : [{ text: `The trees differ. ${comparison.differences[0].text}` }];
}

async function valueProblems({ outcome, checkValue }: Attempt, value: string): Promise<Problem[]> {
  if (outcome.status === "stopped") return [{ text: "It was stopped before it gave a value." }];
  if (outcome.status === "error")
    return [{ text: `It ends in \`${outcome.failure.kind}\`, not in a value.` }];
  // It rejects when the engine is restarted meanwhile.
  const check = await checkValue(value).catch(() => undefined);
  if (!check?.expected) return [{ text: "The check was stopped. Run the cell again." }];
  const { equal, ...values } = check;
  if (values.expected.startsWith("** (")) return [faultOfTheExercise(values.expected)];
  return equal ? [] : [{ text: "Its value is not the expected one.", values }];
}

const faultOfTheExercise = (reason: string): Problem => ({
  text: `The exercise's own check could not run: ${firstLine(reason)}`,
});
