// What is wrong with an exercise or a prediction as it is written, before any of it runs.
import { splitMessage } from "../../engine/shell/failure-text";
import { parseCell } from "../../engine/syntax";
import type { CodeCell, Exercise, Prediction } from "./notebook";

export const hasCheck = ({ value, sameAst, without, tests }: Exercise): boolean =>
  value !== undefined || sameAst !== undefined || Boolean(without?.length) || Boolean(tests?.length);

function codeFault(subject: string, code: string | undefined): string | false {
  if (code === undefined) return false;
  if (code.trim() === "") return `${subject} is empty.`;
  const parsed = parseCell(code);
  return !parsed.ok && `${subject} does not parse: ${splitMessage(parsed.error.description)[0]}`;
}

function exerciseFaults(exercise: Exercise): (string | false)[] {
  const { solution, value, sameAst, tests = [], wrong = [] } = exercise;
  return [
    !hasCheck(exercise) && "The exercise has no test or other check, so nothing can solve it.",
    codeFault("The solution", solution),
    codeFault("The expected value", value),
    codeFault("The expected tree", sameAst),
    ...tests.flatMap(({ name, code }, index) => [
      name.trim() === "" && `Test ${index + 1} has no name.`,
      codeFault(`Test ${index + 1}`, code),
    ]),
    ...wrong.map(
      ({ message }, index) => message.trim() === "" && `Wrong answer ${index + 1} has no message.`,
    ),
  ];
}

const predictionFaults = ({ choices, answer }: Prediction): (string | false)[] => [
  choices?.length === 1 && "The prediction has only one choice.",
  Boolean(choices?.length) &&
    answer !== undefined &&
    !choices!.includes(answer) &&
    "The prediction's answer is not one of its choices.",
];

/** In whole sentences. */
export const settingFaults = ({
  exercise,
  prediction,
}: Pick<CodeCell, "exercise" | "prediction">): string[] =>
  [...(exercise ? exerciseFaults(exercise) : []), ...(prediction ? predictionFaults(prediction) : [])].filter(
    (fault) => fault !== false,
  );
