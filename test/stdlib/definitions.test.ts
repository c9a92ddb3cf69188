// Transcripts hold no warnings and no places. Each headline here is the one that Elixir 1.20 gives.

import { describe, expect, test } from "vitest";
import { type CellEvent, type Outcome, Shell } from "../../src/engine/shell";

/** Runs the cells, and reports on the last one. */
async function run(...cells: string[]) {
  let events: CellEvent[] = [];
  let outcome!: Outcome;
  const shell = new Shell({
    emit: (_cellId, event) => events.push(event),
    readLine: async () => undefined,
    defer: setImmediate,
  });
  for (const [index, source] of cells.entries()) {
    events = [];
    outcome = await shell.run({ cellId: `${index}`, number: index + 1, source, above: [`${index - 1}`] });
  }
  shell.close();
  const underlined = (place) => cells.at(-1)!.slice(place.range.from, place.range.to);
  const warnings = events.flatMap((event) =>
    event.type === "warning" ? [[event.message.split(/\. |\n/)[0], underlined(event.place)]] : [],
  );
  return { outcome, warnings, underlined };
}

const inModule = (...lines: string[]) => `defmodule M do\n${lines.join("\n")}\nend`;
const JOB =
  "defmodule Job do\n@callback go() :: :ok\n@callback stop() :: :ok\n@optional_callbacks stop: 0\nend";

describe("a warning", () => {
  test.each([
    [["defp f, do: 1"], "function f/0 is unused", "f"],
    [["defmacrop m, do: 1"], "macro m/0 is unused", "m"],
    [
      ["defp f(a \\\\ 1), do: a", "def g, do: f(1)"],
      "default values for the optional arguments in the private function f/1 are never used",
      "f(a \\\\ 1)",
    ],
    [
      ["def f(_), do: 1", "def f(2), do: 2"],
      "this clause for f/1 cannot match because a previous clause at line 2 always matches",
      "f(2)",
    ],
    [
      ["def f(1), do: 1", "def g, do: 1", "def f(2), do: 2"],
      'clauses with the same name and arity (number of arguments) should be grouped together, "def f/1" was previously defined (iex:2)',
      "f(2)",
    ],
    [
      ["def f(1, b \\\\ 1), do: b", "def f(2, b), do: b"],
      "def f/2 has multiple clauses and also declares default values",
      "f(2, b)",
    ],
    [["@size 1"], "module attribute @size was set but never used", "size 1"],
    [
      ["def f, do: @size"],
      "undefined module attribute @size, please remove access to @size or explicitly set it before access",
      "size",
    ],
    [['@doc "x"'], "module attribute @doc was set but no definition follows it", 'doc "x"'],
    [
      ['@doc "x"', '@doc "y"', "def f, do: 1"],
      "redefining @doc attribute previously set at line 2",
      'doc "y"',
    ],
    [["@behaviour Job"], "function go/0 required by behaviour Job is not implemented (in module M)", "M"],
    [["@behaviour Absent"], "@behaviour Absent does not exist (in module M)", "M"],
    [["@impl true", "def f, do: 1"], 'got "@impl true" for function f/0 but no behaviour was declared', "f"],
    [
      ["@behaviour Job", "@impl true", "def go, do: :ok", "def stop, do: :ok"],
      "module attribute @impl was not set for function stop/0 callback (specified in Job)",
      "stop",
    ],
    [
      ["defexception [:code]"],
      "function message/1 required by behaviour Exception is not implemented (in module M)",
      "M",
    ],
  ])("comes for %j", async (lines, headline, text) => {
    const { outcome, warnings } = await run(JOB, inModule(...lines));
    expect(outcome.status).toBe("value");
    expect(warnings).toEqual([[headline, text]]);
  });

  test("comes for a module that is defined again", async () => {
    const { warnings } = await run(inModule(), inModule());
    expect(warnings).toEqual([["redefining module M (current version defined in memory)", "M"]]);
  });

  test("comes for a call of a deprecated function", async () => {
    const { warnings } = await run(inModule('@deprecated "Use g/0"', "def f, do: 1"), "M.f()");
    expect(warnings).toEqual([["M.f/0 is deprecated", "M.f()"]]);
  });

  test.each([
    inModule("def f(a \\\\ 1)", "def f(1), do: 1", "def f(n), do: g(n)", "defp g(n), do: n"),
    inModule("for n <- 1..2 do", "def f(unquote(n)), do: 1", "def g(unquote(n)), do: 2", "end"),
    inModule("defp h, do: 1", "defmacrop m, do: h()", "def f, do: m()"),
    inModule("defguardp is_a(x) when x == :a", "defguard is_b(x) when not is_a(x)"),
    inModule("defexception [:message]", "@impl true", "def message(_), do: ~s()"),
    inModule("@enforce_keys [:a]", "@derive {Inspect, only: [:a]}", "defstruct [:a]"),
    inModule("use GenServer", "@impl true", "def init(state), do: {:ok, state}"),
    inModule("defp f, do: 1", "defoverridable f: 0", "def f, do: super()"),
    inModule(
      '@moduledoc "m"',
      '@typedoc "t"',
      "@type t :: 1",
      '@doc "c"',
      "@callback c() :: t",
      '@doc "f"',
      "defdelegate f(a), to: M.N",
    ),
    'defprotocol P do\n@fallback_to_any true\n@doc "f"\ndef f(a)\nend\ndefimpl P, for: Any do\n@impl true\ndef f(_), do: 1\nend',
  ])("does not come for %j", async (source) => {
    const { outcome, warnings } = await run(source);
    expect([outcome.status, warnings]).toEqual(["value", []]);
  });
});

test.each([
  [["def f do", "g(1)", "end"], 3, "g(1)"],
  [["def f, do: 1", "defp f, do: 2"], 3, "f"],
  [["@spec f(str) :: atom", "def f(a), do: a"], 2, "str"],
  [["", "defstruct [1]"], 3, "defstruct [1]"],
  [["def f(x) do", "x |> 1", "end"], 3, "x |> 1"],
  [["def f(x) do", "x", "|> g()", "end"], 4, "g()"],
])("the error in %j is at its place", async (lines, line, text) => {
  const { outcome, underlined } = await run(inModule(...lines));
  const { place } = (outcome as Extract<Outcome, { status: "error" }>).failure;
  expect([place!.line, underlined(place)]).toEqual([line, text]);
});

test("a module whose body was stopped can be defined again", async () => {
  const shell = new Shell({
    emit: (_cellId, event) => event.type === "waiting" && event.waiting && setImmediate(() => shell.stop()),
    readLine: async () => undefined,
    defer: setImmediate,
  });
  const cell = (source: string) => shell.run({ cellId: "a", number: 1, source, above: [] });
  expect(await cell(inModule("receive do: (:never -> 1)"))).toEqual({ status: "stopped" });
  expect(await cell(`${inModule("def f, do: 1")}\nM.f()`)).toEqual({ status: "value", text: "1" });
  shell.close();
});
