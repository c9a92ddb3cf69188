import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { Shell } from "../../src/engine/shell";

const moduleWith = (doc, body = "n * 2") =>
  `defmodule M do\n  @doc """\n${doc.replace(/^(?=.)/gm, "  ")}\n  """\n  def f(n \\\\ 0), do: ${body}\nend`;

async function shellWith(source) {
  const events = [];
  const emit = (cellId, event) => cellId === "cell" && event.type === "output" && events.push(event);
  const shell = new Shell({ emit, readLine: async () => undefined, defer: setImmediate });
  onTestFinished(() => shell.close());
  const outcome = await shell.run({ cellId: "cell", number: 1, source, above: [] });
  expect(outcome.status).toBe("value");
  const below = (source) => shell.run({ cellId: "below", number: 2, source, above: ["cell"] });
  return { shell, events, below };
}

async function tried(source) {
  const { shell } = await shellWith(source);
  const results = [];
  for (const index of (await shell.doctests("cell")).keys())
    results.push(...(await shell.tryDoctest("cell", index)));
  return results;
}

const passed = { status: "passed" };
const failed = (mismatch) => ({ status: "failed", ...mismatch });

it.each([
  ["iex> M.f(2)\n4", [passed]],
  ["iex> M.f(2)\n4.0", [failed({ expected: "4.0", actual: "4" })]],
  ["iex> x = M.f(2)\n4\niex> x + 1\n5", [passed, passed]],
  ["iex> M.f(1)\n3\niex> M.f(2)\n4", [failed({ expected: "3", actual: "2" })]],
  ["iex> x = 1\n1\n\niex> binding()[:x]\nnil", [passed, passed]],
  ["iex> Process.put(:k, 1)\nnil\n\niex> Process.get(:k)\nnil", [passed, passed]],
  ["iex> M.f(:a)\n** (ArithmeticError) bad argument in arithmetic expression", [passed]],
  [
    "iex> M.f(1)\n** (ArgumentError) no",
    [failed({ message: "Expected exception ArgumentError but nothing was raised" })],
  ],
  ["iex> {:ok, _} = M.f(1)", [failed({ actual: "2", message: "That does not match the pattern." })]],
  [
    "iex> M.f(:a)\n1",
    [
      failed({
        expected: "1",
        actual: expect.stringContaining("** (ArithmeticError)"),
        message: "It arose in line 6.",
      }),
    ],
  ],
  ["iex> M.f(1\n2", [failed({ message: expect.stringContaining("did not compile") })]],
  ["iex> f(1)\n2", [failed({ expected: "2", actual: expect.stringContaining("undefined function f/1") })]],
  ["iex> Process.exit(self(), :kill)\n1", [failed({ expected: "1", actual: "** (exit) killed" })]],
  ["  iex> M.f(1)\n2", [failed({ message: expect.stringContaining("column of its iex>") })]],
])("judges %j", async (doc, results) => {
  expect(await tried(moduleWith(doc))).toEqual(results);
});

it("finds each prompt's lines, in their order, whatever escapes the docs have", async () => {
  const { shell } = await shellWith(String.raw`defmodule M do
  @moduledoc """
  One\ntwo\nthree
      iex> 1 +
      ...> 1
      2
      iex> :b
      :b
  """
  @text "iex> :built\n:built"
  @doc @text
  def z, do: 1
  @doc "iex> :short\n:short"
  def a, do: 1
  defmodule Inner do
    @moduledoc ~S"""
    iex(1)> "\n"
    "\n"
    """
  end
end`);
  expect(await shell.doctests("cell")).toEqual([
    [
      { line: 4, lastLine: 6, code: "1 +\n1" },
      { line: 7, lastLine: 8, code: ":b" },
    ],
    [{ line: 11, lastLine: 11, code: ":built" }],
    [{ line: 13, lastLine: 13, code: ":short" }],
    [{ line: 17, lastLine: 18, code: String.raw`"\n"` }],
  ]);
});

it("leaves no output, process, module or message behind", async () => {
  const body = '(IO.puts(n); IO.warn("w"); Agent.start(fn -> n end, name: M) |> elem(0))';
  const { shell, events, below } = await shellWith(
    moduleWith("iex> defmodule Temporary, do: nil\niex> M.f()\n:ok", body),
  );
  expect(await shell.tryDoctest("cell", 0)).toEqual([passed]);
  expect(await shell.tryDoctest("cell", 0)).toEqual([passed]);
  expect(events).toEqual([]);
  const { text } = await below(
    "{Process.whereis(M), Code.ensure_loaded?(Temporary), Process.info(self(), :messages)}",
  );
  expect(text).toBe("{nil, false, {:messages, []}}");
});

it("gives an example five seconds, or until a Stop", async () => {
  const { shell } = await shellWith(
    moduleWith("iex> M.f()\n1", "send(:watcher, n) && Process.sleep(:infinity)"),
  );
  const hasStarted = () =>
    shell.run({
      cellId: "w",
      number: 2,
      source:
        "Process.info(self(), :registered_name) == {:registered_name, :watcher} or Process.register(self(), :watcher); receive do: (n -> n)",
      above: [],
    });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  for (const [end, result] of [
    [
      () => vi.advanceTimersByTime(5000),
      failed({ expected: "1", message: "It gave no value within 5 seconds." }),
    ],
    [() => shell.stop(), { status: "stopped" }],
  ]) {
    const started = hasStarted();
    const results = shell.tryDoctest("cell", 0);
    await started;
    end();
    expect(await results).toEqual([result]);
  }
});

it("gives each example of any doc a place in the cell and a verdict", async () => {
  const start = fc.constantFrom(
    "iex> ",
    "iex(2)> ",
    "...> ",
    "  iex>",
    "** (",
    "** (ArithmeticError) ",
    "",
    " ",
  );
  const rest = fc.constantFrom(
    "M.f(2)",
    "4",
    "[1,",
    "2]",
    "#PID<0.1.0>",
    "1 / 0",
    "é\\t",
    "```",
    "iex> 1",
    ")",
    "",
  );
  const docs = fc
    .array(fc.tuple(start, rest), { maxLength: 8 })
    .map((lines) => lines.map((line) => line.join("")).join("\n"));
  await fc.assert(
    fc.asyncProperty(docs, async (doc) => {
      const source = moduleWith(doc);
      const { shell } = await shellWith(source);
      for (const [index, doctests] of (await shell.doctests("cell")).entries()) {
        for (const { line, lastLine } of doctests) {
          expect(source.split("\n")[line - 1]).toContain("iex");
          expect(lastLine).toBeGreaterThanOrEqual(line);
        }
        const results = await shell.tryDoctest("cell", index);
        expect(results[0].status).toMatch(/^(passed|failed)$/);
        expect(JSON.stringify(results)).not.toContain("Playground.");
      }
    }),
    { seed: 15, numRuns: 40 },
  );
});
