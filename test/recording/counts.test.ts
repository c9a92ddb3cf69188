// Each piece of a program prints its number when it runs, so the output tells what the record has to say.

import fc from "fast-check";
import { expect, test } from "vitest";
import { recorded } from "./recorded";

const MACROS = `defmodule M do
  defmacro my_if(c, do: a, else: b), do: quote(do: if(unquote(c), do: unquote(a), else: unquote(b)))
  defmacro twice(x), do: quote(do: (unquote(x); unquote(x)))
  defmacro once(x), do: quote(bind_quoted: [x: x], do: x && x)
  defmacro second(_a, b), do: b
  defmacro times(n, do: b), do: quote(do: for(_ <- 1..unquote(n), do: unquote(b)))
  defmacro walked(code), do: Macro.prewalk(code, & &1)
  def fun_if(c, do: a, else: b), do: if(c, do: a, else: b)
end`;

const SHAPES = [
  "if(_, do: _, else: _)",
  "my_if(_, do: _, else: _)",
  "fun_if(_, do: _, else: _)",
  "(_ && _)",
  "(_ || _)",
  "(_ not in [_, nil])",
  "twice(_)",
  "once(_)",
  "second(_, _)",
  "times(3, do: _)",
  "walked(_)",
  "(_ |> twice() |> List.wrap())",
  "(_ |> then(fn v -> v && _ end))",
  "(case _ do false -> _; v -> {v, _} end)",
  "(cond do _ -> _; true -> _ end)",
  "with(:ok <- _, do: _)",
  "for(v <- [1, 2], _, do: {v, _})",
  "(try do _ || throw(:no) catch :no -> _ after _ end)",
  "Enum.map([1, 2], fn v -> {v, _} end)",
  "blue((:||; _; _))",
  "blue((twice; _))",
].map((shape) => shape.split(/(?<![a-z])_/));

const programs = fc.letrec((tie) => ({
  code: fc.oneof({ maxDepth: 3 }, fc.constantFrom("IO.puts(#)", "!IO.puts(#)"), {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...SHAPES), tie("code"), tie("code"), tie("code"))
      .map(([[start, ...rest], ...parts]) => start + rest.map((text, index) => parts[index] + text).join("")),
  }),
})).code;

test("grey code, counts and steps agree with what was printed", async () => {
  const property = fc.asyncProperty(programs, async (program) => {
    let count = 0;
    const source = program.replaceAll("#", () => String(count++));
    const { outcome, at, list } = await recorded(MACROS, "import M", source);
    expect(outcome.status).toBe("value");
    const [{ cell }, { steps }] = [await at(0), await list()];
    const printed = steps.flatMap(({ output }) => output.flatMap(({ text }) => text.match(/\d+/g) ?? []));
    const calls = steps.flatMap(({ source }) => /^IO\.puts\((\d+)\)$/.exec(source)?.[1] ?? []);
    expect(calls).toEqual(printed);
    for (const { 0: text, 1: number, index } of source.matchAll(/IO\.puts\((\d+)\)/g)) {
      const holds = ({ from, to }) => from <= index && index + text.length <= to;
      const shown = cell.never.some(holds) ? 0 : (cell.counts.findLast(holds)?.count ?? 1);
      expect(shown, text).toBe(printed.filter((each) => each === number).length);
    }
  });
  await fc.assert(property, { seed: 13, numRuns: 60 });
});
