// Answers that the lessons do not list, by lesson and by the exercise's place in it.

const inModule = (name) => (body) => `defmodule ${name} do\n${body}\nend`;
const macro = (name, head) => (template) =>
  inModule(name)(`defmacro ${head} do\nquote do\n${template}\nend\nend`);

const otherwise = macro("Otherwise", "otherwise(c, do: body)");
const either = macro("Either", "either(a, b)");
const withIt = macro("It", "with_it(value, do: body)");
const square = macro("Squaring", "square(n)");
const setting = (body) =>
  inModule("Setting")(`def get(map, key) do\n${body}\nend\ndef ask, do: (IO.puts("asking"); :unknown)`);
const report = (body) => inModule("Report")(`def run(measure) do\n${body}\nend`);
const rewrite = (name) => (clause) => inModule(name)(`${clause}\ndef rewrite(node), do: Rules.rewrite(node)`);

export const ANSWERS = {
  "code-is-data": [
    { right: ["div 8 + 4, 3", "div((8 + 4), 3)"], wrong: ["4", "div(12, 3)"] },
    {
      right: ["sum = {:+, [], [1, 2]}\n{:*, [line: 1], [sum, 3]} |> Macro.to_string()"],
      wrong: ["Macro.to_string(quote do: (1 + 2) * 3)", '"(1 + 2) * #{3}"'],
    },
  ],
  "keyword-lists": [
    {
      right: [
        "Keyword.get [{:size, 3}], :size",
        "[size: 3] |> Keyword.get(:size)",
        "all = [size: 3]; Keyword.get(all, :size, nil)",
      ],
      wrong: ["3", "Keyword.get([], :size, 3)", "[size: 3][:size]"],
    },
    { right: ["inspect(\n255,\n[{:base, :hex}, {:width, 40}]\n)"], wrong: ['"0xFF"'] },
  ],
  "do-is-a-keyword": [
    { right: ['if(10 > 5, [{:do, "ten wins"}])'], wrong: ['"ten wins"'] },
    { right: ["if(true, do: (\nprice = 20\nprice * 2\n))"], wrong: ["40"] },
    {
      right: [
        "defmodule(Greeter, [{:do, def(hello(), [{:do, :hi}])}])",
        "defmodule(Greeter, [{:do, def(hello, [{:do, :hi}])}])\nGreeter.hello()",
      ],
      wrong: [
        ":hi",
        "defmodule(Greeter, [{:do, def(hello, [{:do, :ho}])}])",
        "defmodule Greeter, [{:do, def(hello, [{:do, :hi}])}]",
      ],
    },
  ],
  "else-rescue-into": [
    { right: ["case(3, [do: (0 -> :none\n_ -> :some)])"], wrong: [":some"] },
    {
      right: [
        "for w <- ~w(do else), into: %{}, do: {w, String.length(w)}",
        'Map.new(for w <- ["do", "else"], do: {w, byte_size(w)})',
      ],
      wrong: ['%{"do" => 2, "else" => 4}', 'for {w, n} <- [{"do", 2}, {"else", 4}], into: %{}, do: {w, n}'],
    },
    { right: ["for(n <- [1, 1, 2], [uniq: true], [do: n * 10])"], wrong: ["[10, 20]"] },
  ],
  "who-gets-the-block": [
    { right: ['String.upcase (if 3 > 1 do "many" else "one" end)'], wrong: ['"MANY"'] },
    {
      right: ["quote([do: paint(dry(wall), [{:do, :blue}])])"],
      wrong: ["quote(do: paint(dry wall, do: :blue))"],
    },
  ],
  "functions-and-macros": [
    {
      right: [
        'def tag(name, options), do: "<#{name}>" <> options[:do] <> "</#{name}>"',
        'defmacro tag(n, do: b), do: quote(do: "<#{unquote(n)}>#{unquote(b)}</#{unquote(n)}>")',
      ].map(inModule("Html")),
      wrong: ['def tag(_, _), do: "<b>hello</b>"', 'def tag(_, do: text), do: "<b>#{text}</b>"'].map(
        inModule("Html"),
      ),
    },
    {
      right: [
        "defmacro count(do: {:__block__, _, all}), do: Enum.count(all)\ndefmacro count(do: _), do: 1",
      ].map(inModule("Steps")),
      wrong: [
        "defmacro count(_), do: 3",
        "def count(_), do: 3",
        "defmacro count(do: {_, _, all} = b), do: quote(do: (unquote(b); unquote(length(all))))",
      ].map(inModule("Steps")),
    },
  ],
  "your-own-if": [
    {
      right: [
        ...[
          "unless unquote(c), do: unquote(body)",
          "if not unquote(c), do: unquote(body)",
          "case unquote(c) do false -> unquote(body); true -> nil end",
          "cond do unquote(c) -> nil; true -> unquote(body) end",
        ].map(otherwise),
        `${otherwise("if !unquote(c), do: unquote(body)")}\ndefmodule TryOtherwise do import Otherwise; def run(n), do: otherwise(n > 9, do: :small) end\nTryOtherwise.run(1)`,
      ],
      wrong: [
        ...[
          "unless unquote(c), do: :small",
          "unquote(c) || unquote(body)",
          "!unquote(c) && unquote(body)",
          "if unquote(c) == false, do: unquote(body)",
          "unquote(c); unless unquote(c), do: unquote(body)",
        ].map(otherwise),
        inModule("Otherwise")("def otherwise(c, do: body), do: unless(c, do: body)"),
        "{:small, nil}",
      ],
    },
    {
      right: [
        "v = unquote(a); if v == nil, do: unquote(b), else: v",
        "with nil <- unquote(a), do: unquote(b)",
      ].map(either),
      wrong: [
        "if v = unquote(a), do: v, else: unquote(b)",
        "if unquote(a) != nil, do: unquote(a), else: unquote(b)",
        "hd(Enum.reject([unquote(a), unquote(b)], &is_nil/1))",
      ].map(either),
    },
  ],
  "what-runs-when": [
    {
      right: [
        "case Map.fetch(map, key) do {:ok, value} -> value; :error -> ask() end",
        "if Map.has_key?(map, key), do: map[key], else: ask()",
      ].map(setting),
      wrong: ["Map.get(map, key)", "Map.get(map, key, :unknown)", "3"].map(setting),
    },
    {
      right: ["then(measure.(), &{&1, &1 + &1})"].map(report),
      wrong: ["{21, 42}", "{measure.(), 42}", "value = measure.(); {value, measure.() + value}"].map(report),
    },
  ],
  hygiene: [
    {
      right: [
        "case unquote(value) do var!(it) -> unquote(body) end",
        "unquote(Macro.var(:it, nil)) = unquote(value); unquote(body)",
        "(fn var!(it) -> unquote(body) end).(unquote(value))",
      ].map(withIt),
      wrong: [
        "unquote(value)",
        "20",
        "var!(it) = 20; unquote(body)",
        "var!(it) = unquote(value); unquote(body); var!(it)",
      ].map(withIt),
    },
    {
      right: [
        ...["unquote(n) ** 2", "then(unquote(n), &(&1 * &1))"].map(square),
        inModule("Squaring")("defmacro square(n), do: quote(bind_quoted: [n: n], do: n * n)"),
      ],
      wrong: [
        ...[
          "4",
          "v = unquote(n); v + v",
          "v = unquote(n); v * unquote(n)",
          "var!(v) = unquote(n); var!(v) * var!(v)",
        ].map(square),
        inModule("Squaring")("def square(n), do: n * n"),
      ],
    },
  ],
  "recursive-macros": [
    {
      right: [
        "defmacro of([]), do: true\ndefmacro of([h | t]), do: quote(do: unquote(h) && Every.of(unquote(t)))",
        "defmacro of(all), do: List.foldr(all, true, &quote(do: if(unquote(&1), do: unquote(&2), else: false)))",
      ].map(inModule("Every")),
      wrong: [
        "def of(all), do: Enum.all?(all)",
        "defmacro of([a, b | _]), do: quote(do: unquote(a) and unquote(b))",
        "defmacro of([]), do: false\ndefmacro of([h | t]), do: quote(do: unquote(h) and Every.of(unquote(t)))",
        "defmacro of([]), do: true\ndefmacro of([h | t]), do: quote(do: Every.of(unquote(t)) and unquote(h))",
      ].map(inModule("Every")),
    },
    {
      right: [
        "defmacro of(_, 0), do: 1\ndefmacro of(b, 1), do: b\ndefmacro of(b, n), do: quote(do: Power.of(unquote(b), unquote(n - 1)) * unquote(b))",
        "defmacro of(b, n), do: Enum.reduce(List.duplicate(b, n), 1, &{:*, [], [&2, &1]})",
        "defmacro of(_, 0), do: 1\ndefmacro of(b, n), do: quote(do: (v = unquote(b); v * Power.of(v, unquote(n - 1))))",
      ].map(inModule("Power")),
      wrong: [
        "defmacro of(_, _), do: 125",
        "defmacro of(b, _), do: quote(do: unquote(b) * unquote(b) * unquote(b))",
        "defmacro of(b, n), do: quote(do: Integer.pow(unquote(b), unquote(n)))",
        "def of(_, 0), do: 1\ndef of(b, n), do: b * of(b, n - 1)",
      ].map(inModule("Power")),
    },
  ],
  blue: [
    {
      right: ["blue (:*; 6; (:+; 5; 2))", "blue [:*, (:+; 2; 5), 6]"],
      wrong: ["42", "(2 + 5) * 6", "blue (:*; 7; 6)", "blue ((2 + 5) * 6)"],
    },
    {
      right: ['blue (\nEnum.join\n&rest\n"a"\n"b"\n"c"\n)'],
      wrong: ['"abc"', 'Enum.join(["a", "b", "c"])', 'blue (Enum.join; ["abc"])'],
    },
    {
      right: [
        "blue (:pipe; 1..5; Enum.filter(&(rem(&1, 2) == 1)); Enum.map(&(&1 ** 2)); Enum.reduce(0, &+/2))",
      ],
      wrong: ["35", "blue (:pipe; 1..5; Enum.sum; Kernel.+(20))", "blue (:pipe; [1, 9, 25]; Enum.sum)"],
    },
  ],
  "build-a-blue": [
    {
      right: ["def rewrite({:__block__, _, [op, a, b]}) when is_atom(op), do: {op, [], [a, b]}"].map(
        rewrite("Operators"),
      ),
      wrong: [
        "def rewrite({:__block__, _, [op | all]}) when op in [:*, :+], do: {op, [], all}",
        "def rewrite({:__block__, _, [:* | _]}), do: quote(do: 2 * (3 + 4))",
      ].map(rewrite("Operators")),
    },
    {
      right: [
        "def rewrite({:__block__, _, [:reduce, op, first | rest]}), do: List.foldl(rest, first, &{op, [], [&2, &1]})",
      ].map(rewrite("Folding")),
      wrong: [
        "def rewrite({:__block__, _, [:reduce, op, a, b, c]}), do: {op, [], [{op, [], [a, b]}, c]}",
        "def rewrite({:__block__, _, [:reduce, _ | all]}), do: Enum.reduce(all, &{:-, [], [&2, &1]})",
      ].map(rewrite("Folding")),
    },
    {
      right: [
        "def rewrite({:__block__, _, [{:progn, _, _} | all]}), do: quote(do: (unquote_splicing(all)))",
      ].map(rewrite("Sequences")),
      wrong: [
        "def rewrite({:__block__, m, [{:progn, _, _}, a, b]}), do: {:__block__, m, [a, b]}",
        "def rewrite({:__block__, _, [{:progn, _, _} | all]}), do: List.last(all)",
      ].map(rewrite("Sequences")),
    },
  ],
  processes: [
    {
      right: [
        inModule("Square")(
          "def serve do\nreceive do: ({to, n} -> send(to, {:square, n ** 2}))\nserve()\nend",
        ),
      ],
      wrong: [inModule("Square")("def serve, do: (receive do: ({to, _} -> send(to, {:square, 49})))")],
    },
    {
      right: [
        inModule("Total")(
          "def loop(t) do\nreceive do\n{:add, n} -> t + n\n{:get, to} -> send(to, {:total, t}); t\nend |> loop()\nend",
        ),
      ],
      wrong: [
        inModule("Total")(
          "def loop(t) do\nreceive do\n{:add, n} -> t + n\n{:get, to} -> send(to, {:total, t})\nend\nloop(t)\nend",
        ),
      ],
    },
  ],
};
