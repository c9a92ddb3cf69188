// Each case is written as it should look: ‹code that never ran›, and ⟦code with a count⟧×2.

import { expect, test } from "vitest";
import { coverageOf } from "./recorded";

const MACROS = `defmodule M do
  defmacro my_if(c, do: a, else: b), do: quote(do: if(unquote(c), do: unquote(a), else: unquote(b)))
  defmacro twice(x), do: quote(do: (unquote(x); unquote(x)))
  defmacro second(_a, b), do: b
  defmacro let(pattern, value), do: quote(do: unquote(pattern) = unquote(value))
  defmacro retyped(code), do: Code.string_to_quoted!(Macro.to_string(code))
  defmacro lisp({:__block__, _, [name | args]}), do: {name, [], args}
  defmacro my_and(a, b), do: quote(do: (case unquote(a) do false -> false; true -> unquote(b) end))
  defmacro times(n, do: b), do: quote(do: for(_ <- 1..unquote(n), do: unquote(b)))
  defmacro is(v, p, else: e), do: quote(do: (case unquote(v) do unquote(p) -> :yes; _ -> unquote(e) end))
  defmacro new(module), do: quote(do: %unquote(module){})
  defmacro left ~> right, do: Macro.pipe(left, right, 0)
  def fun_if(c, do: a, else: b), do: if(c, do: a, else: b)
end`;

test.each([
  "if 1 < 2, do: self(), else: ‹node()›",
  "if false, do: ‹1›, else: 1",
  "unless true, do: ‹true›, else: true",
  "true && nil && ‹3›",
  "false or true or ‹false›",
  "cond do false -> ‹1›; 1 > 0 -> 1; ‹true› -> ‹1› end",
  "case 2 do 1 -> ‹:a›; 2 -> :a; x when ‹x > 2› -> ‹:a› end",
  "with :ok <- :no, do: ‹:ok›",
  "for x <- [], do: ‹x + 1›",
  "for x <- 1..3, ⟦x > 1⟧×3, do: ⟦7⟧×2",
  "for x <- 1..3, do: ⟦if x > 2, do: ⟦:a⟧×1, else: ⟦:b⟧×2⟧×3",
  "receive do :x -> ‹0› after 0 -> 0 end",
  "try do :ok rescue _ -> ‹:ok› end",
  "{fn -> ‹1› end, &(‹&1 + 1›)}",
  "raise(ArgumentError); ‹:later›",
  '{1 in 1..3, <<1::8>>, ~w(a b), "a" <> "b", match?({_, 1}, 2), &abs/1, quote(do: 1 + 2)}',
  "my_if 1 > 2, do: ‹self()›, else: node()",
  "my_if true, do: :yes, else: ‹:no›",
  "my_if true, do: true, else: ‹false›",
  "my_and(false, ‹true›)",
  "true |> if(do: 1, else: ‹1›)",
  "Kernel.if(true, do: 1, else: ‹1›)",
  "times 3 do :a end",
  "is(1, 1, else: ‹2›)",
  "is(abs(1), 1, else: 1)",
  "new(URI)",
  "1 ~> abs() ~> max(3)",
  "get_in(%{a: 1}.a)",
  "Enum.map([1, 2], &{&1, ⟦1⟧×2})",
  "blue (:and; false; ‹(abs; 1)›)",
  "blue (twice; ⟦(:+; 1; 2)⟧×2)",
  "blue [my_if, true, &rest, do: 1, else: ‹2›]",
  "fun_if true, do: self(), else: node()",
  "twice(⟦self()⟧×2)",
  "second(‹1 + 2›, 3 + 4)",
  "second(‹[1, 2]›, :a)",
  "retyped(String.upcase(inspect(self())))",
  "lisp((:max; self(); node()))",
  "let({1, _a}, {1, 2})",
  "blue (:if; false; [do: ‹(:+; 1; 2)›, else: (:+; 3; 4)])",
  "defmodule A do\n  def a(0), do: ‹0›\n  def a(n), do: n\n  def b(_), do: ‹:b›\nend\nA.a(1)",
  "defmodule A do\n  def a(x \\\\ ‹1›, y \\\\ 2), do: {x, y}\nend\nA.a(0)",
  "defmodule A do\n  defmacrop m(x), do: x\n  @spec a() :: 1\n  def a, do: m(1)\nend\nA.a()",
  "defmodule A do\n  def f(0), do: ⟦1⟧×2\n  def f(1), do: ⟦1⟧×3\n  def f(n), do: ⟦f(n - 1) + f(n - 2)⟧×4\nend\nA.f(4)",
  "Task.await(Task.async(fn -> 1 + 1 end))",
])("%s", async (expected) => {
  const source = expected.replace(/[‹›⟦]|⟧×\d+/g, "");
  expect(await coverageOf(MACROS, "import M", source)).toBe(expected);
});
