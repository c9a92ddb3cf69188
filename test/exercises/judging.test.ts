import { describe, expect, it } from "vitest";
import { isSolved, judge } from "../../src/state/exercise/check";
import { misconceptionOf } from "../../src/state/exercise/misconception";
import { shellAfter } from "../shell/notebook";
import { tryOutBelow } from "./trying";

const exercise = (checks) => ({ start: "", solution: "", ...checks });
const tested = (...codes) => exercise({ tests: codes.map((code) => ({ name: "a test", code })) });

describe("an exercise says what differs", () => {
  it.each([
    [{ value: "2" }, "2.0", [{ expected: "2", actual: "2.0" }]],
    [{ value: "2" }, "1 / 0", [{ text: expect.stringContaining("ArithmeticError") }]],
    [{ value: "2" }, "(1 +", [{ text: expect.stringContaining("does not parse") }]],
    [{ value: "x + 1" }, "x = 1; 2", []],
    [{ value: "oops()" }, "1", [{ text: expect.stringContaining("exercise's own check") }]],
    [{ sameAst: "f(" }, "1", [{ text: expect.stringContaining("exercise's own check") }]],
    [{ sameAst: "f(1)" }, "f 2", [{ text: expect.stringMatching(/trees differ.*`2`.*`1`/) }]],
    [
      { sameAst: "f(do: 1)", without: ["do-block"] },
      "f do 1 end",
      [{ text: expect.stringContaining("block") }],
    ],
    [{ sameAst: "f do 1 end", without: ["do-block"] }, "f do: 1 # do end", []],
    [{ tests: [] }, "1", [{ text: expect.stringContaining("no check") }]],
  ])("%j of %s", async (checks, source, problems) => {
    expect((await judge(exercise(checks), source, tryOutBelow())).problems).toMatchObject(problems);
  });
});

describe("a hidden test", () => {
  const ANSWER = 'defmodule M do def f(1), do: 2; defmacro m(x), do: {x, x} end; IO.puts("hi"); y = 5';
  const resultOf = async (code) => (await judge(tested(code), ANSWER, tryOutBelow("z = 7"))).tests[0].result;

  it.each([
    "assert M.f(1) == 2",
    "require M; assert M.m(3) == {3, 3}",
    "require M; assert Macro.expand_once(quote(do: M.m(3)), __ENV__) == {3, 3}",
    'assert {cell_value(), cell_output(), y, z} == {5, "hi\\n", 5, 7}',
    'assert cell_source() =~ "y = 5"; assert {:__block__, _, [_, _, _]} = cell_ast()',
    "assert run_as_cell(quote do: binding()) == [z: 7]",
    'assert capture_io(fn -> IO.write("a") end) == "a"',
    "defmodule Own do defmacro one, do: 1 end; require Own; assert Own.one() == 1",
  ])("passes: %s", async (code) => expect(await resultOf(code)).toEqual({ status: "passed" }));

  it.each([
    ["assert M.f(1) == 1 + 2", { call: "M.f(1)", expected: "3", actual: "2" }],
    ["assert 3 == M.f(1)", { call: "M.f(1)", expected: "3", actual: "2" }],
    ["assert {:ok, _} = M.f(1)", { call: "M.f(1)", expected: "{:ok, _}", actual: "2" }],
    ["assert M.f(1) > 5", { call: "M.f(1) > 5", expected: "true", actual: "false, from 2 > 5" }],
    ["assert is_atom(M.f(1))", { call: "is_atom(M.f(1))", expected: "true", actual: "false" }],
    ["refute M.f(1)", { call: "M.f(1)", expected: "false", actual: "2" }],
    ["for _ <- [1], do: assert(M.f(1) == 4)", { call: "M.f(1)", expected: "4", actual: "2" }],
    ['assert M.f(1) == 3, "Count again."', { message: "Count again." }],
    [
      "assert M.f(2) == 3",
      {
        call: "M.f(2)",
        expected: "3",
        actual: "** (FunctionClauseError) no function clause matching in M.f/1",
      },
    ],
    [
      "import Gone",
      { call: "import Gone", actual: "** (CompileError) module Gone is not loaded and could not be found" },
    ],
    [
      "assert_raise KeyError, fn -> M.f(1) end",
      {
        call: "assert_raise KeyError, fn -> M.f(1) end",
        message: "Expected exception KeyError but nothing was raised",
      },
    ],
    [
      "spawn_link(fn -> exit(:bad) end); Process.sleep(:infinity)",
      { message: "The test's process ended with: :bad" },
    ],
  ])("fails: %s", async (code, mismatch) =>
    expect(await resultOf(code)).toEqual({ status: "failed", ...mismatch }),
  );

  it("that does not parse is the exercise's fault", async () => {
    expect(await resultOf("assert (")).toMatchObject({ status: "broken" });
  });

  it("that never ends is stopped, and the later ones do not run", async () => {
    const verdict = await judge(
      tested("assert true", "Stream.run(Stream.cycle([1]))", "assert true"),
      "1",
      tryOutBelow(),
      { seconds: 2 },
    );
    expect(verdict.tests.map(({ result }) => result?.status)).toEqual(["passed", "stopped", undefined]);
    expect(isSolved(verdict)).toBe(false);
  });

  it("leaves no trace in the notebook", async () => {
    const setUp = "Agent.start(fn -> 0 end, name: Count); x = 1";
    const { shell, ids } = await shellAfter(setUp);
    const code = `defmodule Left do end; Agent.update(Count, & &1 + 1); File.write!("f", ""); x = 2; assert Agent.get(Count, & &1) == 1`;
    const cells = [{ cellId: ids[0], number: 1, source: setUp }];
    const trial = await shell.trial({ owner: "test", cells, tests: [{ name: "", code }], seconds: 60 });
    expect(trial.tests).toEqual([{ status: "passed" }]);
    const source = '{Code.ensure_loaded?(Left), Agent.get(Count, & &1), File.exists?("f"), x}';
    expect((await shell.run({ cellId: "next", number: 2, source, above: ids })).text).toBe(
      "{false, 0, false, 1}",
    );
  });
});

describe("a known wrong answer", () => {
  const doubling = {
    ...tested("assert double.(3) == 6", "assert double.(0) == 0"),
    wrong: [
      { source: "double = &(&1 * &1)", message: "squares" },
      { source: "double = &(&1 + 2)", message: "adds two" },
      { source: "double = fn _ -> 6 end", message: "is fixed" },
      { source: "double = fn _ -> 2 * 3 end", message: "works out one case" },
    ],
  };

  it.each([
    ["double = &( &1*&1 ) # mine", "squares"],
    ["double = fn n -> n ** 2 end", "It fails just like a common mistake: squares"],
    ["double = fn n -> 2 + n end", "It fails just like a common mistake: adds two"],
    ["double = fn _ -> 6 end", "is fixed"],
    ["double = fn _ -> 3 + 3 end", undefined],
    ["double = &(&1 * 4)", undefined],
  ])("in %s: %s", async (source, message) => {
    const tryOut = tryOutBelow();
    expect(await misconceptionOf(doubling, source, await judge(doubling, source, tryOut), tryOut)).toBe(
      message,
    );
  });
});

describe("a check below a Kino input", () => {
  const tryOut = () => tryOutBelow('n = Kino.Input.number("N", default: 4)');
  const doubled = exercise({
    value: "Kino.Input.read(n) * 2",
    tests: [{ name: "doubles", code: "assert cell_value() == 2 * Kino.Input.read(n)" }],
  });

  it.each([
    ["Kino.Input.read(n) * 2", true],
    ["Kino.Input.read(n) + 2", false],
  ])("reads it to judge %s", async (answer, isRight) => {
    expect(isSolved(await judge(doubled, answer, tryOut()))).toBe(isRight);
  });

  it.each([
    ['fn -> Kino.render(Kino.Text.new("hi")); Kino.Input.read(n) end', true],
    ["fn -> Task.await(Task.async(fn -> Kino.Input.read(n) end)) end", false],
  ])("lets %s read it only where a cell could", async (answer, isRight) => {
    expect(isSolved(await judge(tested("assert cell_value().() == 4"), answer, tryOut()))).toBe(isRight);
  });
});
