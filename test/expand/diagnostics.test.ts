// Transcripts hold no warnings, hints or places. Where Elixir warns too, the headline is its own.

import { expect, onTestFinished, test } from "vitest";
import { Shell } from "../../src/engine/shell";

async function run(source) {
  const warnings = [];
  const underlined = ({ range }) => source.slice(range.from, range.to);
  const shell = new Shell({
    emit: (_cellId, { type, message, place }) =>
      type === "warning" && warnings.push([message.split(/\n| \(/)[0], underlined(place)]),
    readLine: async () => undefined,
    defer: setImmediate,
  });
  onTestFinished(() => shell.close());
  const { failure } = await shell.run({ cellId: "cell", number: 1, source, above: [] });
  return { warnings, failure, underlined };
}

const inModule = (...lines) => `defmodule M do\n${lines.join("\n")}\nend`;

test.each([
  ["x = 1; if x > 0 do x = 2 end; x", 'variable "x" is unused', "x"],
  [inModule("def f(_x), do: _x"), 'the underscored variable "_x" is used after being set', "_x"],
  ['fn x -> "a" + x end', "the call to +/2 will fail with ArithmeticError", '"a" + x'],
  ["Total = [1]", "Total is an alias, so this will never match", "Total"],
  ["fn _x, _x -> 1 end", 'the underscored variable "_x" appears more than once in a match', "_x"],
  ["fn x -> x; 1 end", "variable x in code block has no effect as it is never returned", "x"],
  ['fn -> "a"; 1 end', 'code block contains unused literal "a"', '"a"; 1'],
  [
    inModule("@x 1", "def f do @x; 1 end"),
    "module attribute @x in code block has no effect as it is never returned",
    "@x",
  ],
  [
    "with a = 1, do: a, else: (_ -> 1)",
    '"else" clauses will never match because all patterns in "with" will always match',
    "with a = 1, do: a, else: (_ -> 1)",
  ],
  [
    "try do 1 else x -> x end",
    `"else" shouldn't be used as the only clause in "try", use "case" instead`,
    "try do 1 else x -> x end",
  ],
  [
    "try do 1 catch _ -> 1 rescue _ -> 2 end",
    '"catch" should always come after "rescue" in try',
    "try do 1 catch _ -> 1 rescue _ -> 2 end",
  ],
  [inModule("def f, do: Enum.mapp(1)"), "Enum.mapp/1 is undefined or private", "Enum.mapp(1)"],
  [
    inModule("def f(x), do: Integer.is_odd(x)"),
    "Integer.is_odd/1 is undefined or private",
    "Integer.is_odd(x)",
  ],
  [inModule("defmacro m, do: quote(do: var!(y) = 1)", "def f, do: m()"), 'variable "y" is unused', "m()"],
  [inModule("alias Shop.{Cart, Item}", "def f, do: Cart"), "unused alias Item", "alias Shop.{Cart, Item}"],
  [inModule("def f do alias :lists, as: L; 1 end"), "unused alias L", "alias :lists, as: L"],
  [inModule("defmodule N do alias Shop.Cart end"), "unused alias Cart", "alias Shop.Cart"],
  [inModule("import List", "def f(x), do: List.first(x)"), "unused import List", "import List"],
  [inModule("import List, only: [first: 1]"), "unused import List", "import List, only: [first: 1]"],
  [
    inModule("import List, only: [first: 1, last: 1]", "def f, do: &first/1"),
    "unused import List.last/1",
    "import List, only: [first: 1, last: 1]",
  ],
  [inModule("require Integer"), "unused require Integer", "require Integer"],
  [inModule("def f(x), do: {x, True}"), 'reserved alias "True" expands to the atom :"Elixir.True"', "True"],
  [inModule("def f(0.0), do: 1"), "pattern matching on 0.0 is equivalent to matching only on +0.0", "f(0.0)"],
  ["%URI{__struct__: A}", "key :__struct__ is ignored when using structs", "%URI{__struct__: A}"],
  [
    "import List, only: [first: 1, first: 1]",
    "invalid :only option for import, first/1 is duplicated",
    "import List, only: [first: 1, first: 1]",
  ],
  [
    "fn {x} = {x} -> x end",
    "real Elixir 1.20 fails here: cyclic variable definition in patterns",
    "{x} = {x} -> x",
  ],
])("%s warns", async (source, headline, text) => {
  expect((await run(source)).warnings).toEqual([[headline, text]]);
});

test.each([
  "fn x -> <<y, z::size(y)>> = x; z end",
  "fn x -> binding() end",
  inModule("require Integer", "def f(x) when Integer.is_odd(x), do: x"),
  inModule("def f(+0.0), do: 1", "def f(-0.0), do: 2"),
  inModule("def f(%M{a: a}), do: a", "defstruct [:a]"),
  "blue (max; 1; 2)",
  inModule("defmacro m(v), do: quote(do: (y = unquote(v); 1; _z = 2; _z))", "def f, do: m(1)"),
  inModule('def f, do: {Later.g(), System.cmd("ls", [])}'),
  "with {:ok, a} <- {:ok, 1}, do: a, else: (_ -> 1)",
  "alias Shop.Cart; import List; defmodule M do end",
  inModule(
    "alias Shop.Cart, warn: false",
    "import List, warn: false",
    "require Integer, warn: false",
    "alias M",
  ),
  inModule("alias Shop.Cart", "@type t :: [Cart.t()]"),
  inModule("alias Shop.Cart", "alias Cart.Item", "def f, do: Item"),
  inModule(
    "alias Shop.Cart",
    "import List, only: [first: 1, first: 2]",
    "defmacro m, do: quote(do: first(Cart))",
  ),
  `defmodule U do defmacro __using__(_), do: quote(do: (alias Shop.Cart; import List)) end\n${inModule("use U")}`,
])("%s gives no warning", async (source) => {
  expect(await run(source)).toMatchObject({ warnings: [], failure: undefined });
});

test.each([
  ['print("a")', /IO\.puts/, 'print("a")'],
  ["[null]", /is `nil`/, "null"],
  ["enum.sum([])", /capital: `Enum`/, "enum"],
  ["send(self, 1)", /self\(\)/, "self"],
  ['"a".length', /no methods/, '"a".length'],
  ["m = %{}; m[:a] = 1", /Map\.put/, "m[:a]"],
  ["if true do y = 1 end\ny", /out of reach/, "y"],
  ["for i in [1], do: i", /x <- list/, "i"],
  [inModule("def f, do: 1", "f()"), /not from its body/, "f()"],
  [inModule("def f, do: 1", "def g, do: f"), /f\(\)/, "f"],
  [inModule("defmacro m(x), do: quote(do: x)", "def f, do: m(1)"), /unquote\(x\)/, "m(1)"],
  [inModule("defmacro m, do: quote(do: x = 1)", "def f, do: (m(); x)"), /var!\(x\)/, "x"],
  ["for x <- [1],\n y <- x, do: y", /Enumerable/, "y <- x"],
  ["1\nblue []", /no head/, "blue []"],
])("%s fails with a hint, at its place", async (source, hint, text) => {
  const { failure, underlined } = await run(source);
  expect(failure.message).toMatch(hint);
  expect(underlined(failure.place)).toBe(text);
});
