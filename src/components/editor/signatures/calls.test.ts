import fc from "fast-check";
import { expect, test } from "vitest";
import { callAtEnd, parametersInCell, parametersOf } from "./calls";
import { skeletonOf } from "./groups";

test.each([
  ["Enum.map(", "Enum.map", 0],
  ["x = :lists.seq(1, ", ":lists.seq", 1],
  ["1..max(", "max", 0],
  ["größer?(1,", "größer?", 1],
  ["xs\n# why\n|> Enum.reduce(0, ", "Enum.reduce", 2],
  ["xs |> f(g(", "g", 0],
  ["f(g(1, 2), [3, 4], %{a: 5, b: 6}, <<7, 8>>, ", "f", 4],
  ["f(1, [2, {3, (4", "f", 1],
  ['f("a, (", ?,, ~w[b, )], :",", # c, )\n', "f", 4],
  ['f("a #{g(1, ', "g", 1],
  ["f(1, a: 2, b: 3, c", "f", 1],
  ['f("a b": 2, ', "f", 0],
  ["f(a <<< 1, b >>> 2, ", "f", 2],
  ["f(xs, fn a, b", "f", 1],
  ["f(fn a, b ->\n  a\nend, ", "f", 1],
  ["f(if a do b else c end, range.end, ", "f", 2],
  ["f(a: if b do c end, ", "f", 0],
  ["f(for x <- xs, y <- ys, ", "f", 0],
  ["if(ok, do", "if", 1],
  ["f(g.(1, ", "f", 0],
  ["def f(a) do\n  g(a, ", "g", 1],
])("%j is in %s at argument %i", (text, name, argument) => {
  expect(callAtEnd(text)).toEqual({ name, argument, from: text.lastIndexOf(`${name}(`) });
});

test.each([
  "f(1)",
  "[1, ",
  "blue (max; ",
  "fun.(1, ",
  "user.name(",
  "def max(a, ",
  "@spec max(",
  '"f(',
  "# f(",
  "f(quote do\n  [1, ",
  "f(fn x ->\n  [1, ",
])("%j is in no call", (text) => {
  expect(callAtEnd(text)).toBeUndefined();
});

test.each([
  ["Kernel.self()", []],
  ['Enum.join(list, joiner \\\\ ", ")', ["list", 'joiner \\\\ ", "']],
  ["M.f(opts \\\\ [a: 1, b: 2], last)", ["opts \\\\ [a: 1, b: 2]", "last"]],
  ["M.f/2", undefined],
])("the parameters of %s", (signature, expected) => {
  expect(parametersOf(signature)).toEqual(expected);
});

test.each([
  ["area(", "", [["side"], ["{w, h}", "scale \\\\ 1"]]],
  ["", "Other.area(", [["other"]]],
  ["", "area(", []],
  ["missing(", "", []],
])("a cell's own definitions, for %j in its module or %j after it", (inside, after, expected) => {
  const above = `defmodule Other do\n  def area(other), do: 0\nend\ndefmodule Shapes do\n  def all, do: ${inside}`;
  const text = `${above}\n  defp area({w, h},\n    scale \\\\ 1), do: 1\n  def area(0), do: 0\n  def area(side) do\n  end\nend\n${after}`;
  expect(parametersInCell(text, callAtEnd(inside ? above : text))).toEqual(expected);
});

test("any text has a skeleton of its length, and any call in it stands where it is said to", () => {
  const piece = fc.constantFrom(...`f( M.g( ) [ ] " #{ } , a: do end fn |> ? # é 😀`.split(" "), " ", "\n");
  const property = fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
    const text = pieces.join("");
    expect(skeletonOf(text)).toHaveLength(text.length);
    const call = callAtEnd(text);
    if (call) expect(text.startsWith(`${call.name}(`, call.from)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
