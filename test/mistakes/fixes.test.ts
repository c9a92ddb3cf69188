import { expect, test } from "vitest";
import { edited } from "../../src/engine/mistakes/text";
import { shellAfter } from "../shell/notebook";

const inModule = (body: string, call: string): string => `defmodule M do\n${body}\nend\n${call}`;
const MACRO = "defmodule Mac do\n  defmacro one, do: 1\nend";

/** What was typed, and the value that it was meant to have. */
const MEANT: readonly (readonly [typed: string, value: string])[] = [
  ["// a note\n// it's another\n1 + 1", "2"],
  ["x = 1 // the count\nx", "1"],
  ["/* a\n * b\n */\n3", "3"],
  ["=begin\na note\n=end\n3", "3"],
  [";; a note\n3", "3"],
  ["7 // 2", "3"],
  ["x = 7\nx % 2 == 1", "true"],
  ["x = 7\n(x + 1) % 3", "2"],
  ["7 mod 4", "3"],
  ["x = 1\nx++\nx", "2"],
  ["x = 1\nx--", "0"],
  ["x = 1\n++x", "2"],
  ["x = 2\nx *= 3 + 4\nx -= 1", "13"],
  ['s = "a"\ns += "b"', '"ab"'],
  ["x = nil\nx ||= 5", "5"],
  ["1 =< 2", "true"],
  ["x = 1\nx is not None", "true"],
  ['x = 1\ny = x > 0 ? "a" : "b"\ny', '"a"'],
  [".5 + 1", "1.5"],
  ["x = 3\nif rem(x, 2) = 1, do: :odd", ":odd"],
  ["if 1 > 2 do\n  :a\nelse if 2 > 1 do\n  :b\nend", ":b"],
  ["if 1 > 2 do\n  :a\nelsif 2 > 3\n  :b\nelse\n  :c\nend", ":c"],
  ["if 1 > 2 do\n  :a\nelif 2 > 3 do\n  :b\nend", "nil"],
  ["if (1 > 2) { :a } else { :b }", ":b"],
  ["if 2 > 1 {\n  if 1 > 2 {\n    :a\n  } else {\n    :b\n  }\n}", ":b"],
  ["if 1 > 2:\n  :a\nelse:\n  :b", ":b"],
  ["if true:\n  1", "1"],
  ["if false then 1 else 2 end", "2"],
  ["if false do\n  1\nelse do\n  2\nend", "2"],
  ["if false do\n  1\nend\nelse\n  2\nend", "2"],
  ["if true do\n  1\nEnd", "1"],
  ["if false, do: 1 else: 2", "2"],
  ["if true, do: 1; 2, else: 3", "2"],
  ["if true, do: 1 end", "1"],
  [":a unless false", ":a"],
  ["case 1 do\n  1 => :a\n  2 => :b\nend", ":a"],
  ["case 3 do\n  1 -> :a\n  else -> :b\nend", ":b"],
  ["cond do\n  1 > 2 -> :a\n  else -> :b\nend", ":b"],
  ["for x in [1, 2] do x * 2 end", "[2, 4]"],
  ["for x in 1..2\n  x\nend", "[1, 2]"],
  ['try do\n  raise "a"\nrescue => e\n  e.message\nend', '"a"'],
  ["Enum.map([1], x => x * 2)", "[2]"],
  ["Enum.reduce([1, 2], 0, (a, b) => a + b)", "3"],
  ["Enum.map([1], lambda x: x + 1)", "[2]"],
  ["Enum.map([1], function(x) { return x + 1 })", "[2]"],
  ["Enum.map([1]) { |x| x * 2 }", "[2]"],
  ["Enum.map([1], fn x do x + 1 end)", "[2]"],
  ["Enum.map([1], fn x -> x * 2)", "[2]"],
  ["f = fn x -> x + 1 end\nf(1)", "2"],
  ["f = &(&1 + 1)\n1 |> f", "2"],
  [inModule("  def f(x) x + 1 end", "M.f(1)"), "2"],
  [inModule("  def f(x):\n    x + 1", "M.f(1)"), "2"],
  [inModule("  def f(x // 4), do: x", "M.f()"), "4"],
  [inModule("  def f(x) do\n    return x + 1\n  end", "M.f(1)"), "2"],
  [inModule("  @limit = 3\n  def f, do: @limit", "M.f()"), "3"],
  [inModule("  def f(x) when Integer.is_odd(x), do: x", "M.f(1)"), "1"],
  [`${MACRO}\n${inModule("  def f, do: Mac.one()", "M.f()")}`, "1"],
  [
    `defmodule Q do\n  defmacro up(x), do: quote(do: x + 1)\nend\n${inModule("  require Q\n  def f, do: Q.up(1)", "M.f()")}`,
    "2",
  ],
  ["Integer.is_odd(3)", "true"],
  ["defmodule my_shop do\n  def f, do: 1\nend\nMyShop.f()", "1"],
  ["let x = 1", "1"],
  ["null", "nil"],
  ["enum.sum([1, 2])", "3"],
  ["a, b = 1, 2\nb", "2"],
  ["[a, ...rest] = [1, 2]\n{a, rest}", "{1, [2]}"],
  ["[1 2 3]", "[1, 2, 3]"],
  ["{a: 1, b: {c: 2}}", "%{a: 1, b: %{c: 2}}"],
  ['{"a": 1, "b": 2}', '%{"a" => 1, "b" => 2}'],
  ['{"a" => 1}', '%{"a" => 1}'],
  ["%{a:1, b:2}", "%{a: 1, b: 2}"],
  ["x = 1\n`a ${x}`", '"a 1"'],
  ['x = 1\nf"a {x}"', '"a 1"'],
  ["String.split('a b', ' ')", '["a", "b"]'],
  ['"a" + "b"', '"ab"'],
  ["[1] + [2]", "[1, 2]"],
  ["l = [5, 6]\nl[-1]", "6"],
  ["t = {5, 6}\nt[0]", "5"],
  ["l = [5, 6]\nl.length", "2"],
  ['"ab".toUpperCase()', '"AB"'],
  ['"-".join(["a", "b"])', '"a-b"'],
  ["m = %{a: 1}\nm.b = 2\nm", "%{a: 1, b: 2}"],
  ["k = [a: 1]\nk.a", "1"],
  ["(- 10 (+ 2 3))", "5"],
  ["'(1 2)", "[1, 2]"],
  ["blue(:+; 1; 2)", "3"],
  ["blue (* 2 (+ 1 2 3))", "12"],
  ["blue (:+, 1, (:*, 2, 3))", "7"],
  ["blue [max 1 2]", "2"],
];

test.each(MEANT)("the fix of %j gives %s", async (typed, value) => {
  const { failure } = (await shellAfter(typed)).outcome;
  expect(failure.fix).toBeDefined();
  expect((await shellAfter(edited(typed, failure.fix))).outcome).toEqual({ status: "value", text: value });
});

test.each([
  // The new binding would end with the block, and the total stay 0.
  "total = 0\nfor x <- [1] do\n  total += x\nend",
  "total = 0\nEnum.each([1], fn x -> total += x end)",
  "m = %{}\nif true do\n  m.a = 1\nend",
  // rem(x, 2) would take the wrong operand.
  "x = 3\n2 * x % 2",
  // Either a comment or a division.
  "x = 1 // note",
  "l = [1]\nl.push(2)",
  "x = 1\nx(2)",
  inModule("  def f(x) do\n    if x do\n      return 1\n    end\n    2\n  end", ""),
  // Without indentation, any of the blocks may lack the end.
  "if true do\nif false do\n1\n2\nend",
])("%j has a hint but no fix", async (typed) => {
  const { failure } = (await shellAfter(typed)).outcome;
  expect(failure.message).toMatch(/\n./);
  expect(failure.fix).toBeUndefined();
});

test("a failure in the code of a cell above offers no edit of this one", async () => {
  const { failure } = (await shellAfter(MACRO, inModule("  def f, do: Mac.one()", ""), "M.f()")).outcome;
  expect(failure.message).toContain("`require Mac` inside `M`");
  expect(failure.fix).toBeUndefined();
});
