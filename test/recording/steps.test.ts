import { expect, test } from "vitest";
import { recorded, stepsOf } from "./recorded";

const FACT = "defmodule F do\n  def fact(0), do: 1\n  def fact(n) when n > 0, do: n * fact(n - 1)\nend";

test.each([
  ["1 + 5 * 6", ["5 * 6 => 30", "1 + 5 * 6 => 31"]],
  ["[1, {:a, -2}, %{b: 3}, Foo]", []],
  ["x = 2\n{x, 1}", ["x = 2 => 2", "x => 2", "{x, 1} => {2, 1}"]],
  ['"a#{1 + 1}"', ["1 + 1 => 2", '"a#{1 + 1}" => "a2"']],
  ["~w(a b)a", ["~w(a b)a => [:a, :b]"]],
  ["-1 |> abs() |> to_string()", ["-1 |> abs() => 1", '-1 |> abs() |> to_string() => "1"']],
  ["[1] |> tl() |> dbg()", ["[1] |> tl() => []", "[1] |> tl() |> dbg() => []"]],
  ["1 not in [2]", ["1 not in [2] => true"]],
  ["blue [:reduce, max, 1, 2, 3]", ["[:reduce, max, 1, 2, 3] => 3", "blue [:reduce, max, 1, 2, 3] => 3"]],
  ["(not true) || 1", ["not true => false", "(not true) || 1 => 1"]],
  [
    "case 1 + 1 do 1 -> :a; _ -> :b end",
    ["1 + 1 => 2", "a value matches _", "case 1 + 1 do 1 -> :a; _ -> :b end => :b"],
  ],
  ["for x <- [1], do: -x", ["x => 1", "-x => -1", "for x <- [1], do: -x => [-1]"]],
  ["quote do: unquote(2 + 3)", ["2 + 3 => 5", "quote do: unquote(2 + 3) => 5"]],
  ["1 = 2", ["1 = 2 => ** (MatchError) no match of right hand side value: 2"]],
  ["1 + div(1, 0)", ["div(1, 0) => ** (ArithmeticError) bad argument in arithmetic expression"]],
])("the steps of %s", async (source, steps) => expect(await stepsOf(source)).toEqual(steps));

test("a Blue form is an expression, with its parentheses", async () => {
  const forms = ["(:*; 4; 10)", "(max; 1; 2)", '(String.length; "a")', "(:reduce; :+; 1; 2; 3)"];
  const steps = await stepsOf(`blue (:{}; ${forms.join("; ")})`);
  expect(steps.slice(0, 4)).toEqual(forms.map((form, index) => `${form} => ${[40, 2, 1, 6][index]}`));
});

test("calls are followed into a cell above, which does not run again", async () => {
  const above = `Process.put(:runs, Process.get(:runs, 0) + 1)\n${FACT}`;
  expect(await stepsOf(above, "F.fact(Process.get(:runs))")).toEqual([
    "Process.get(:runs) => 1",
    "n > 0 => true",
    "F.fact(1) matches fact(n) when n > 0",
    "n => 1",
    "n => 1",
    "n - 1 => 0",
    "F.fact(0) matches fact(0)",
    "fact(n - 1) => 1",
    "n * fact(n - 1) => 1",
    "F.fact(Process.get(:runs)) => 1",
  ]);
});

test("a library call is one step, and a callback is followed wherever it was kept", async () => {
  const steps = await stepsOf("k = 3\nstream = Stream.map([2], &(&1 * k))", "Enum.sum(stream)");
  expect(steps.slice(1)).toEqual([
    "fn.(2) matches &(&1 * k)",
    "k => 3",
    "&1 * k => 6",
    "Enum.sum(stream) => 6",
  ]);
});

test("a tail call finishes with the value of the last one", async () => {
  const down = "defmodule D do\n  def down(0), do: :done\n  def down(n), do: down(n - 1)\nend";
  const steps = await stepsOf(down, "D.down(2)");
  expect(steps.slice(-3)).toEqual(["down(n - 1) => :done", "down(n - 1) => :done", "D.down(2) => :done"]);
});

test("a macro's own work is no step, and its output is told apart", async () => {
  const macro = `defmodule M do
    defmacro twice(x), do: (IO.write(label()); quote(do: {unquote(x), unquote(x)}))
    def label, do: String.upcase("m")
  end`;
  const { steps } = await (await recorded(macro, 'require M\nM.twice(IO.write("r"))')).list();
  expect(steps.map(({ source }) => source)).toEqual([
    'IO.write("r")',
    'IO.write("r")',
    'M.twice(IO.write("r"))',
  ]);
  expect(steps.map(({ output }) => output.map(({ text, isFromMacro }) => [text, isFromMacro]))).toEqual([
    [
      ["M", true],
      ["r", false],
    ],
    [["r", false]],
    [],
  ]);
});

test("a caught error is a step, and one that ends the run is the last", async () => {
  expect(await stepsOf("try do 1 + throw(:x) catch _ -> 0 end")).toEqual([
    "throw(:x) => ** (throw) :x",
    "a value matches _",
    "try do 1 + throw(:x) catch _ -> 0 end => 0",
  ]);
  expect((await stepsOf('try do raise "a" after 1 + 1 end')).slice(-2)).toEqual([
    "1 + 1 => 2",
    'raise "a" => ** (RuntimeError) a',
  ]);
  expect((await stepsOf(FACT, "1 + F.fact(-1)")).at(-1)).toMatch(
    /^F.fact\(-1\) => \*\* \(FunctionClauseError\)/,
  );
});

test("a step in another process names it", async () => {
  const { steps } = await (await recorded("Task.await(Task.async(fn -> 1 + 1 end))")).list();
  expect(steps.filter(({ process }) => process).map(({ value }) => value)).toEqual(["fn.()", "2"]);
});

test("a step has its calls, variables, values and the steps that pass over a call", async () => {
  const { at, list } = await recorded(FACT, "a = 2\nF.fact(a) + 1");
  const { steps } = await list();
  const indexOf = (source, value) =>
    steps.findIndex((step) => step.source === source && step.value === value);
  const { moment, cell } = await at(indexOf("n - 1", "0"));
  expect(moment.calls.map(({ call }) => call)).toEqual(["F.fact(1)", "F.fact(2)"]);
  expect(moment.variables).toEqual([{ name: "n", value: "1" }]);
  expect(moment.elsewhere.values.map(({ text }) => text)).toEqual(["0", "1", "1", "true"]);
  expect(cell.source.slice(cell.waiting.from, cell.waiting.to)).toBe("F.fact(a)");
  expect(moment.jumps.over).toBe(indexOf("fact(n - 1)", "1"));
  expect(steps[moment.jumps.out]).toMatchObject({ source: "fact(n - 1)", depth: 1 });
  expect((await at(indexOf("a", "2"))).moment.jumps.over).toBe(indexOf("F.fact(a)", "2"));
});

test("a macro's variable is listed beside the caller's", async () => {
  const macro = "defmodule T do\n  defmacro add(e), do: quote(do: (x = 100; x + unquote(e)))\nend\nx = 1";
  const { moment } = await (await recorded(macro, "require T\nT.add(nil || x)")).at(0);
  expect(moment.variables).toEqual(
    expect.arrayContaining([
      { name: "x", value: "1" },
      { name: "x", value: "100", owner: "T" },
    ]),
  );
  expect(moment.variables).toHaveLength(2);
});

test("a pipeline shows the value after each stage", async () => {
  const { moment } = await (await recorded("[3, 1] |> Enum.sort() |> hd()")).at(Infinity);
  expect(moment.stages).toEqual([
    { source: "[3, 1]", value: "" },
    { source: "|> Enum.sort()", value: "[1, 3]" },
    { source: "|> hd()", value: "1" },
  ]);
});

test("a later run is not part of the record, and a plain one drops it", async () => {
  const { shell, at } = await recorded("double = fn x -> x * 2 end");
  const before = await at(0);
  await shell.run({ cellId: "below", number: 2, source: "double.(1)", above: ["recorded"] });
  expect(await at(0)).toEqual(before);
  await shell.run({ cellId: "recorded", number: 1, source: "1 + 1", above: [] });
  expect(await at(0)).toBeUndefined();
});
