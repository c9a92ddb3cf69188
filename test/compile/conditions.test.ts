// `in`, `and`, `or` and `if` expand to calls and to `case`, which the compiler reads as plain comparisons.

import fc from "fast-check";
import { expect, test } from "vitest";
import { answerNotebook } from "../../src/cli/answer";

/** As source text. No two are the same term. */
const VALUES = ["-3", "0", "1", "2", "4", "1.0", ":a", "nil", '"a"', "{1}", "[]", "1180591620717411303424"];

interface Condition {
  readonly code: string;
  readonly holds: (value: string) => boolean;
}

const bound = fc.integer({ min: -4, max: 4 });

const inList = fc.subarray(VALUES).map((items): Condition => ({
  code: `x in [${items.join(", ")}]`,
  holds: (value) => items.includes(value),
}));

const inRange = fc
  .tuple(bound, bound, fc.constantFrom(-2, -1, 1, 3))
  .map(([first, last, step]): Condition => {
    const items: string[] = [];
    for (let item = first; step > 0 ? item <= last : item >= last; item += step) items.push(`${item}`);
    return { code: `x in ${first}..${last}//${step}`, holds: (value) => items.includes(value) };
  });

const { condition } = fc.letrec<{ condition: Condition }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(inList, inRange),
    tie("condition").map(({ code, holds }) => ({ code: `not (${code})`, holds: (value) => !holds(value) })),
    fc.tuple(tie("condition"), fc.boolean(), tie("condition")).map(([left, isAnd, right]) => ({
      code: `(${left.code}) ${isAnd ? "and" : "or"} (${right.code})`,
      holds: (value) =>
        isAnd ? left.holds(value) && right.holds(value) : left.holds(value) || right.holds(value),
    })),
  ),
}));

test("a condition holds for the same values as an expression, under if, and as a guard", async () => {
  const conditions = fc.sample(condition, { seed: 7, numRuns: 40 });
  const results = await answerNotebook(
    conditions.map(
      ({ code }) => `for x <- [${VALUES.join(", ")}], into: "" do
        answers = [${code}, if(${code}, do: true, else: false), match?(x when ${code}, x)]
        Enum.map_join(answers, &if(&1 == true, do: "y", else: "n"))
      end`,
    ),
    120,
  );
  conditions.forEach(({ code, holds }, index) => {
    const expected = VALUES.map((value) => (holds(value) ? "yyy" : "nnn")).join("");
    expect(results[index].value, code).toBe(`"${expected}"`);
  });
}, 60_000);
