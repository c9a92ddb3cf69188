import { expect, it } from "vitest";
import { withDependencies } from "./dependencies";

/** The last cell is shared. Cells that it needs start with `+`. */
it.each([
  ["variables, through other cells", ["+a = 1", "b = 2", "+{c, _} = {a, 0}", "a + 1", "+c"]],
  ["modules", ["+defmodule A do def f, do: 1 end", "defmodule B do def g(x), do: y = x end", "+y = A.f()"]],
  ["imports and what they import", ["+defmodule A do end", "+import A", "1 + 1", "+f()"]],
  ["implementations", ["+defimpl String.Chars, for: Tuple do end", '+"#{{}}"']],
  ["a match in Blue", ["+blue (:=; a; 1)", "+a"]],
  ["everything, for messages", ["+send(self(), 1)", "+2", "+receive do x -> x end"]],
  ["everything, for a process in a variable", ["+{:ok, p} = Agent.start(& &1)", "+bump(p)", "+read(p)"]],
  ["everything, for history", ["+1", "+v(1)"]],
  ["the cells that it continues", ["+a = 1", "2", "+[a]", "+|> hd()", "+* 2"]],
  ["what a cell that it needs continues", ["1", "+2", "+* 2; a = 3", "4", "+a"]],
  ["nothing that does not parse", ["a = (", "+a"]],
])("a shared cell brings %s", (_, marked) => {
  const cells = marked.map((source) => ({ id: source, kind: "code", source: source.replace(/^\+/, "") }));
  const shared = withDependencies([{ id: "text", kind: "markdown", source: "a" }, ...cells], cells.length);
  expect(shared.map(({ id }) => id)).toEqual(marked.filter((source) => source.startsWith("+")));
});

it.each([" + 1", " |> abs()", ' <> "a"', "[:a]"])(
  "a chain of 10,000 times %s is shared with what it needs",
  (link) => {
    const cells = [`a = 0${link.repeat(10_000)}`, "b = 2", `a${link.repeat(10_000)}`].map((source, id) => ({
      id: `${id}`,
      kind: "code",
      source,
    }));
    expect(withDependencies(cells, 2).map(({ id }) => id)).toEqual(["0", "2"]);
  },
);
