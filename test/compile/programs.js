// Random, well-scoped programs over integers, with a call in every position that can hold one.

/** Each `t/2` logs its number, so that a program's answer also tells what ran, and in which order. */
export const PRELUDE = `defmodule T do
  def t(n, value) do
    Process.put(:log, [n | Process.get(:log)])
    value
  end
  def down(0, value), do: value
  def down(n, value), do: down(n - 1, value + 1) - 1
  def run(fun) do
    Process.put(:log, [])
    result = try do fun.() catch kind, reason -> {kind, reason} end
    Enum.join([inspect(result) | Enum.reverse(Process.get(:log))], " ")
  end
end`;

/** `pick(n)` chooses an integer below `n`. The program reads the variables `a` and `b`. */
export function expression(pick, depth) {
  let count = 0;
  const oneOf = (items) => items[pick(items.length)];

  function generate(scope, depth) {
    if (depth === 0) return oneOf([`${pick(7)}`, oneOf(scope), `T.t(${++count}, ${oneOf(scope)})`]);
    // Few names, so that they often shadow each other.
    const [x, y] = [oneOf(["a", "c", "d"]), oneOf(["b", "e"])];
    const e = (...bound) => generate([...scope, ...bound], pick(4) === 0 ? 0 : depth - 1);
    const test = (...bound) => `${e(...bound)} ${oneOf(["<", ">", "==", "!==", ">="])} ${e(...bound)}`;
    const failure = () => oneOf([`throw(${e()})`, `exit(${e()})`, `:erlang.error({:bad, ${e()}})`]);
    const forms = [
      () => `T.t(${++count}, ${e()})`,
      () => `T.down(${pick(9)}, ${e()})`,
      () => `${e()} ${oneOf(["+", "-"])} ${e()}`,
      () => `rem(${e()} * ${e()}, 11)`,
      () => `div(12, ${e()})`,
      () => `${x} = ${e()}; ${y} = ${e(x)}; ${e(x, y)}`,
      () => `{${x}, [${y} | _]} = {${e()}, [${e()}, ${e()}]}; ${e(x, y)}`,
      () => `%{k: ${x}} = %{%{k: 0, l: ${e()}} | k: ${e()}}; ${e(x)}`,
      () => `<<${x}::4, ${y}::12>> = <<${e()}, ${e()}>>; ${e(x, y)}`,
      () => `if ${test()} ${oneOf(["and", "or", "&&", "||"])} ${test()}, do: ${e()}, else: ${e()}`,
      () => `if ${test()}, do: ${failure()}, else: ${e()}`,
      () =>
        `case ${e()} do 1 -> ${e()}; ^${oneOf(scope)} -> ${e()}; ${x} when div(6, ${x}) > 1 -> ${e(x)}; ${y} -> ${e(y)} end`,
      () => `cond do ${test()} -> ${e()}; (${x} = ${e()}) > 2 -> ${e(x)}; true -> ${e()} end`,
      () => `with ${x} when ${x} > 1 <- ${e()}, ${y} = ${e(x)}, 2 <- ${e(x, y)}, do: ${e(x, y)}`,
      () => `with {${x}, 1} <- {${e()}, ${e()}} do ${e(x)} else {0, _} -> ${e()}; {_, ${y}} -> ${e(y)} end`,
      () => `Enum.sum(for ${x} <- [${e()}, 2], ${test(x)}, ${y} <- [${e(x)}], do: ${e(x, y)})`,
      () => `for <<${x} <- <<${e()}, 3>> >>, reduce: ${pick(3)} do ${y} -> ${e(x, y)} end`,
      () => `map_size(for ${x} <- [1, ${e()}], into: %{}, do: {${e(x)}, 0})`,
      () => `(fn 0, _ -> ${e()}; ${x}, ${y} -> ${e(x, y)} end).(${e()}, ${e()})`,
      () => `f = fn f, n, ${x} -> if n == 0, do: ${x}, else: f.(f, n - 1, ${e(x)}) end; f.(f, 2, ${e()})`,
      () => `try do ${e()} after ${e()} end`,
      () => `try do ${e()} + ${failure()} catch ${x} -> ${e(x)}; :exit, ${y} -> ${e(y)} after ${e()} end`,
      () =>
        `try do ${e()} rescue _ -> ${e()} catch :exit, ${x} -> ${e(x)} else 0 -> ${e()}; ${y} -> ${e(y)} end`,
      () =>
        `r = make_ref(); send(self(), {r, ${e()}}); receive do {^r, ${x}} when ${x} > 2 -> ${e(x)} after 0 -> ${e()} end`,
    ];
    return `(${oneOf(forms)()})`;
  }

  return generate(["a", "b"], depth);
}

/** The code runs in a function, in a tail-recursive loop with more to do, and outside any module. */
export const program = (code) => `defmodule P do
  def once(a, b), do: ${code}
  def loop(0, _, b), do: b
  def loop(a, c, b), do: loop(a - 1, b, c + ${code})
end
{a, b} = {3, 1}
Enum.each([fn -> P.once(2, 5) end, fn -> P.loop(2, 0, 1) end, fn -> ${code} end], &IO.puts(T.run(&1)))`;
