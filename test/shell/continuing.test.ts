import { expect, test } from "vitest";
import { answerNotebook } from "../../src/cli/answer";
import { compareSources, ladder } from "../../src/engine/desugar";
import { shellAfter } from "./notebook";

const shown = (outcome) =>
  outcome.text ?? `${outcome.failure.kind}: ${outcome.failure.message.split("\n")[0]}`;

const AFTER_MATCH = "SyntaxError: pipe shorthand is not allowed immediately after a match expression in IEx";
const AFTER_FAILURE = "RuntimeError: skipping evaluation of expression because pipeline has failed";

// The answers are those of real iex.
test.each([
  [["[1]", "++ [2]", "-- [1]", "|> length()"], "1"],
  [['"a"', '<> "b"', '=~ "a"'], "true"],
  [["5", "< 6", "and false", "or true", "&& 3", "|| 4", "in [3]"], "true"],
  [["3", "* 2 + 1", "*\n2", "/2"], "7.0"],
  [["3", "* 2; 7"], "7"],
  [["[1, 2]", "  |> Enum.map(fn x ->\nx + 1\nend)"], "[2, 3]"],
  [["5", "+ 1"], "1"],
  [["5", "- 1"], "-1"],
  [["5", "** 2"], "SyntaxError: syntax error before: '**'"],
  [["5", "= x"], "SyntaxError: syntax error before: '='"],
  [["5", "^^^ 1"], "SyntaxError: syntax error before: '^^^'"],
  [["|> inspect()"], "RuntimeError: v(-1) is out of bounds, no entries were stored in history so far"],
  [["x = [1]", "|> length()"], AFTER_MATCH],
  [["(x = [1])", "++ [2]"], AFTER_MATCH],
  [["1 = 2", "|> inspect()"], AFTER_MATCH],
  [["y = 1\nx = [1]", "|> length()"], AFTER_MATCH],
  [["y = 1; x = [1]", "|> length()"], "1"],
  [["[x = 1]", "|> length()"], "1"],
  [["x = 1", "-1"], "-1"],
  [["[1]", 'raise "a"', "|> length()"], AFTER_FAILURE],
  [["[1]", ")", "|> length()"], AFTER_FAILURE],
  [["x = [1]", "|> length()", "|> inspect()"], AFTER_FAILURE],
])("%j ends in %s", async (sources, expected) => {
  expect(shown((await shellAfter(...sources)).outcome)).toBe(expected);
});

const runThird = (shell, source) =>
  shell.run({ cellId: "cell 2", number: 3, source, above: ["cell 1", "cell 0"] });

test("the last result is that of the cell above, whichever cell ran last", async () => {
  const { shell } = await shellAfter("1", "2", "* 10", "5");
  expect(shown(await runThird(shell, "* 100"))).toBe("200");
});

test("a cell that now fails, or was passed over, has no result left", async () => {
  const { shell } = await shellAfter("1", "2");
  await shell.run({ cellId: "cell 1", number: 2, source: "raise to_string(2)", above: ["cell 0"] });
  expect(shown(await runThird(shell, "v()"))).toBe("1");
  shell.passOver("cell 1");
  expect(shown(await runThird(shell, "* 10"))).toBe(AFTER_FAILURE);
});

test("the batch protocol and Code do not continue", async () => {
  const [, piped, evaluated] = await answerNotebook(["1", "* 2", 'Code.eval_string("* 2")']);
  expect([piped.error.kind, evaluated.error.kind]).toEqual(["SyntaxError", "SyntaxError"]);
});

test("the tools show the last result as v()", async () => {
  const source = "# twice\n|> f(by: 2)";
  expect(ladder(source).rungs[1].source).toBe("# twice\nv() |> f(by: 2)");
  expect(compareSources(source, "v() |> f([{:by, 2}])").same).toBe(true);
  const { shell } = await shellAfter("[1]", "|> length()");
  const { step } = await shell.expansion("cell 1", { showKernel: true, showDefinitions: false }, 0);
  expect([step.before.code, step.after.code]).toEqual(["v() |> length()", "length(v())"]);
});
