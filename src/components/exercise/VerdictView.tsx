import { Check, Minus, X } from "lucide-react";
import type { CheckResult, Mismatch } from "../../engine/shell/protocol";
import { SECONDS_TO_ANSWER, type Verdict, faultOfTheExercise } from "../../state/exercise/check";
import { Code } from "../code/Code";
import { noColours, valueColours } from "../code/language";
import { InlineCode } from "../markdown/InlineCode";
import "./exercise.css";

export function MismatchView({ call, expected, actual, message }: Mismatch) {
  const rows = Object.entries({ Call: call, Expected: expected, Yours: actual }).filter(
    ([, code]) => code !== undefined,
  );
  return (
    <>
      {rows.length > 0 && (
        <dl className="mismatch">
          {rows.map(([label, code]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                <Code
                  source={code!}
                  colours={label === "Call" ? undefined : code!.startsWith("** (") ? noColours : valueColours}
                />
              </dd>
            </div>
          ))}
        </dl>
      )}
      {message && (
        <p className="mismatch">
          <InlineCode text={message} />
        </p>
      )}
    </>
  );
}

function mismatchOf(result: CheckResult): Mismatch {
  if (result.status === "broken") return { message: faultOfTheExercise(result.message) };
  if (result.status === "failed") return result;
  return { message: `It was stopped before it ended. A test may take ${SECONDS_TO_ANSWER} seconds.` };
}

export const MARKS = {
  passed: { Icon: Check, word: "Passed" },
  failed: { Icon: X, word: "Failed" },
  skipped: { Icon: Minus, word: "Not run" },
};

/** What the checks found: each problem, each test by name, and the details of the first failure. */
export function VerdictView({ verdict: { problems, tests } }: { verdict: Verdict }) {
  const firstFailure =
    problems.length === 0 && tests.find(({ result }) => result && result.status !== "passed");
  return (
    <>
      {problems.map((problem) => (
        <div key={problem.text} className="exercise-problem">
          <InlineCode text={problem.text} />
          <MismatchView {...problem} />
        </div>
      ))}
      {tests.length > 0 && (
        <ul className="tests" aria-label="Tests">
          {tests.map((test, index) => {
            const mark = !test.result ? "skipped" : test.result.status === "passed" ? "passed" : "failed";
            const { Icon, word } = MARKS[mark];
            return (
              <li key={index} data-mark={mark}>
                <Icon role="img" aria-label={word} />
                <div>
                  <InlineCode text={test.name} />
                  {test === firstFailure && <MismatchView {...mismatchOf(test.result!)} />}
                </div>
              </li>
            );
          })}
        </ul>
      )}
    </>
  );
}
