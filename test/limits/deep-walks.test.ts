// Code and values that are far deeper than the native stack. The answers are real Elixir's.
import { expect, test } from "vitest";
import { formatCell } from "../../src/engine/shell/editing/format-cell";
import { shellAfter } from "../shell/notebook";

const times = (text) => text.repeat(4000);
const built = (start, step) => `Enum.reduce(1..10_000, ${start}, fn _, it -> ${step} end)`;

const CASES = {
  "a default argument": [`defmodule A do def f(n \\\\ 0${times(" + 1")}), do: n end; A.f()`, "4000"],
  "a guard of its own": [
    `defmodule A do defguard g(n) when n${times(" + 1")} > 0; def f(n) when g(n), do: n end; A.f(1)`,
    "1",
  ],
  "an assertion's pattern": [`import ExUnit.Assertions; assert ${times("_ = ")}7`, "7"],
  "Macro.expand": [`Macro.expand(${built("7", "{:-, [], [it]}")}, __ENV__)`, "7"],
  "~w": [`length(List.flatten(:io_lib.format("~w", [${built("7", "{it}")}])))`, "20001"],
  "~p": [`length(List.flatten(:io_lib.format("~p", [${built("7", "{it}")}])))`, "20001"],
  "Logger's prune": [`to_string(Logger.Formatter.prune(${built('"a"', "[it]")}))`, '"a"'],
};

test.each(Object.keys(CASES))("%s", async (name) => {
  const [source, text] = CASES[name];
  expect((await shellAfter(source)).outcome).toEqual({ status: "value", text });
});

test("a call that a long guard refuses still fails as one", async () => {
  const { outcome } = await shellAfter(`(fn n when ${times("n == 0 or ")}n == 1 -> n end).(5)`);
  expect(outcome.failure.kind).toBe("FunctionClauseError");
  expect(outcome.failure.tried.clauses[0].filter(({ failed }) => failed)).toHaveLength(4001);
});

test("an error that quotes code too deep to print cuts the code short", async () => {
  const { outcome } = await shellAfter(`1 |> (0${times(" + 1")})`);
  expect(outcome.failure.kind).toBe("ArgumentError");
  expect(outcome.failure.message).toContain("... + 1 + 1");
});

test("Format says when a chain is too long for it", async () => {
  const { shell } = await shellAfter();
  const answer = await formatCell(`0${times("+1")}`, (code) => shell.format(code));
  expect(answer).toEqual({ ok: false, reason: expect.stringContaining("too long") });
});
