import { expect, onTestFinished, test } from "vitest";
import { Shell } from "../../src/engine/shell";
import { shellAfter } from "../shell/notebook";

async function hintOf(...cells: string[]): Promise<string> {
  return (await shellAfter(...cells)).outcome.failure.message.replace(/.*/, "");
}

const macro = (definition: string): string => `defmodule M do\n  defmacro ${definition}\nend`;

test.each([
  ["function add(a, b) { return a + b; }", "defmodule"],
  ["def add(a, b):\n    return a + b", "defmodule"],
  ["def add(a, b), do: a + b", "defmodule"],
  ["class Dog:\n  pass", "defstruct"],
  ["new Dog()", "%Dog{"],
  ['@name = "Rex"', "instance variables"],
  ["x = 0\nwhile x < 3:\n  x = x + 1", "recursion"],
  ["for (let i = 0; i < 3; i++) { }", "for i <- 0..9"],
  ["for x in [1]:\n  x", "for x <- list"],
  ["[x * 2 for x in [1]]", "do: x * 2"],
  ["[1].each do |x|\n  x\nend", "Enum.each(items, fn x ->"],
  ["switch (1) { case 1: 2 }", "case value do"],
  ["case 1\nwhen 1 then 2\nend", "pattern -> result"],
  ["try:\n  1\nexcept:\n  2", "rescue"],
  ["2 ^ 3", "**"],
  ["m = %{a: 1}\nm.get(:a)", "Map.get(m, :a)"],
  ["1 and 2", "&&"],
  ["True and False", "small letters"],
  ["Limit = 1", "`limit = ...`"],
  ['print("a")', "IO.puts"],
  ["Math.sqrt(4)", ":math.sqrt"],
  ["sum([1])", "Enum.sum/1"],
  ["List.map([1], & &1)", "Enum.map("],
  ['length("ab")', "String.length/1"],
  ['Enum.map(["a"], String.upcase)', "&String.upcase/1"],
  ['m = %{"a" => 1}\nm.a', 'map["a"]'],
  ["m = %{}\n%{m | a: 1}", "Map.put/3"],
  ["IO.puts(%{})", "IO.inspect"],
  ["(defn f [x] x)", "defmodule"],
  ["defmodule M do\n  defp f, do: 1\nend\nM.f()", "`defp`"],
  ["defmodule M do\n  def f(a, b = 1), do: a + b\nend\nM.f(1)", "\\\\"],
  ["defmodule M do\n  def f(x), do: y = x; y\nend", "takes one expression"],
  ["defmodule M do\n  def f(x)\n    x\nend", "line 2 has no `do`"],
])("%j is told of %s", async (typed, advice) => {
  expect(await hintOf(typed)).toContain(advice);
});

test.each([
  [[macro("twice(x), do: x * 2"), "require M\nM.twice(1 + 1)"], "tree"],
  [[macro("size(x), do: length(x)"), "require M\nl = [1]\nM.size(l)"], "tree"],
  [[macro("one, do: 1"), "one()"], "`import M`"],
  [[`${macro("one, do: 1")}\nM.one()`], "a later cell"],
  [["rate = 2", "defmodule M do\n  def f, do: rate\nend"], "`@rate rate`"],
  [[macro("__using__(_), do: quote(do: (n = 1; def(f, do: n)))"), "defmodule U do\n  use M\nend"], "`@n n`"],
])("%j is told of %s", async (cells, advice) => {
  expect(await hintOf(...cells)).toContain(advice);
});

test.each([
  [["rate = 2", "defmodule M do\n  @rate rate\n  def f, do: @rate\nend\nM.f()"], "2"],
  [
    [
      macro("__using__(_), do: quote(do: (n = 1; @n n; def(f, do: @n)))"),
      "defmodule U do\n  use M\nend\nU.f()",
    ],
    "1",
  ],
  [[macro("one, do: 1"), "import M\none()"], "1"],
  [[macro("twice(x), do: quote(do: unquote(x) * 2)"), "require M\nM.twice(1 + 1)"], "4"],
  [["blue _(if, (:>; 2; 1), do: 1, else: 2)"], "1"],
  [["defmodule Math do def add(a, b) do a + b end end\nMath.add(1, 2)"], "3"],
])("following a hint to %j gives %s", async (cells, text) => {
  expect((await shellAfter(...cells)).outcome).toEqual({ status: "value", text });
});

test.each([
  // Another language's code, but in a string or a comment.
  [['x = "a // b; x++" <> # if (x) { y }\n)'], /comment|braces|\+ 1/],
  [['Code.eval_string("1 +") # x++'], /Bind/],
  // A macro of the learner's own with such a name.
  [["while x < 3 do\n  [1 2]\nend"], /loops/],
  // This `else if` has both of its ends.
  [
    [
      "defmodule M do\n  def f(x) do\n    if x do\n      1\n    else if !x do\n      2\n    end\n    end\nend",
    ],
    /cond/,
  ],
  [["%{1 => 2, 3 => }"], /fn|thin arrow/],
  [["String.upcase([104, 105])"], /quotes/],
  [[macro("half(x), do: x / 0"), "require M\nM.half(4)"], /tree/],
  [[macro("size(x), do: length(x)"), 'require M\nM.size("a")'], /tree/],
  [["defmodule M do\n  def len(a, b), do: a + b\n  def f, do: len(1)\nend"], /measures/],
  [["defmodule M do\n  def f, do: rate\nend"], /attribute/],
  [["m = %{size_cm: 1}\nm.colour"], /methods/],
  [['raise ArgumentError, "mine"'], /./],
])("%j is not told of %s", async (cells, advice) => {
  expect(await hintOf(...cells)).not.toMatch(advice);
});

test("a function in a map's field is called with one more dot", async () => {
  const { failure } = (await shellAfter("m = %{get: & &1}\nm.get(1)")).outcome;
  expect(failure.message).toContain("map.get.(");
});

test("the exception that a program rescues has no hint", async () => {
  const { outcome } = await shellAfter('try do nil + "a" rescue e -> Exception.message(e) end');
  expect(outcome.text).toBe('"bad argument in arithmetic expression"');
});

async function warningsOf(condition: string): Promise<string[]> {
  const warnings: string[] = [];
  const emit = (_: string, event) => event.type === "warning" && warnings.push(event.message.split("\n")[0]);
  const shell = new Shell({ emit, readLine: async () => undefined, defer: setImmediate });
  onTestFinished(() => shell.close());
  const source = `{x, y, m} = {1, 2, %{a: 1}}\n${condition}`;
  expect((await shell.run({ cellId: "a", number: 1, source, above: [] })).status).toBe("value");
  return warnings.filter((message) => message.includes("condition"));
}

test.each([
  "if x = 2, do: x",
  'unless x = "a" do x end',
  "if x = y, do: x",
  "if 1 = x, do: x",
  "if x = y + 1, do: x",
  "cond do\n  x = :a -> x\nend",
])("%j warns of a match", async (code) =>
  expect(await warningsOf(code)).toEqual(["this condition is a match, not a comparison"]),
);

test("False as a condition warns that it holds", async () => {
  expect(await warningsOf("if False, do: 1")).toEqual([
    "False is a module's name, so this condition always holds",
  ]);
});

test.each([
  "if x == 2, do: x",
  "if z = Map.get(m, :a), do: z",
  "if z = m[:a], do: z",
  "if z = m.a, do: z",
  "if z = y && m[:b], do: z",
  "cond do\n  z = hd([1]) -> z\nend",
])("%j does not warn", async (code) => expect(await warningsOf(code)).toEqual([]));
