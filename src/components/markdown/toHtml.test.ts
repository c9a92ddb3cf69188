import fc from "fast-check";
import { expect, test } from "vitest";
import { toHtml } from "./toHtml";

const formulasIn = (markdown) =>
  Array.from(
    toHtml(markdown).matchAll(/language-math (\w+)">(.*?)<\/code>/gs),
    ([, kind, tex]) => `${kind} ${tex}`,
  );

test.each([
  ["Let $a_1 * b_2 * c$ be.", ["inline a_1 * b_2 * c"]],
  ["$a < b$, $\\$5$", ["inline a &lt; b", "inline \\$5"]],
  ["$ x^2 $", ["inline  x^2 "]],
  ["$$\na\n=\n- b\n$$", ["display a\n=\n- b"]],
  ["So $$x$$ it is.", ["display x"]],
  ["- **$n$ items**", ["inline n"]],
  ["It costs $5 and $10.", []],
  ["From $5-$10, or US$5/US$6.", []],
  ["5 $ or 6 $ each", []],
  ["\\$a$ and `$b$`", []],
  ["$5 buys `:'$1'` or `$x`", []],
  ["```\n$a$\n```", []],
])("the formulas of %j", (markdown, formulas) => {
  expect(formulasIn(markdown)).toEqual(formulas);
});

test("prices are never formulas", () => {
  const word = fc.oneof(
    fc.nat().map((amount) => `$${amount}`),
    fc.constantFrom(" ", " and ", ", ", ".", "-", "\n", "*"),
  );
  fc.assert(
    fc.property(fc.array(word), (words) => formulasIn(words.join("")).length === 0),
    { seed: 1 },
  );
});

test("a reference cannot blow a text up", () => {
  expect(() => toHtml(`[a]: /${"x".repeat(5000)}\n\n${"[a] ".repeat(500)}`)).toThrow("too many parts");
});
