import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { run } from "../../src/cli/run";

async function runScript(source) {
  const folder = mkdtempSync(join(tmpdir(), "blue-run-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "script.exs"), source);
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    vi.spyOn(process[stream], "write").mockImplementation((text) => Boolean((printed[stream] += text)));
  vi.spyOn(console, "error").mockImplementation((text) => (printed.stderr += text));
  const code = await run([join(folder, "script.exs")]).finally(() => vi.restoreAllMocks());
  return { code, ...printed };
}

const suite = (assertion) => `defmodule SumTest do use ExUnit.Case; test "sum", do: assert(${assertion}) end`;

it.each([
  ["1 + 1 == 2", 0, "Result: 1 passed"],
  ["1 + 1 == 3", 2, "Failed: 1 test"],
])("runs the tests at exit: %s", async (assertion, code, summary) => {
  const result = await runScript(`ExUnit.start()\n${suite(assertion)}`);
  expect(result).toEqual({ code, stdout: expect.stringContaining(summary), stderr: "" });
});

it("runs no tests after the script has failed", async () => {
  const result = await runScript(`ExUnit.start()\n${suite("true")}\nraise "early"`);
  expect(result).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining("early") });
});

it("says how to run tests that nothing would run", async () => {
  const result = await runScript(suite("true"));
  expect(result).toEqual({ code: 0, stdout: "", stderr: "ExUnit.run() runs the tests of SumTest.\n" });
});

it("calls exit hooks latest first, with the status so far", async () => {
  const result = await runScript(
    "System.at_exit(&IO.puts/1); System.at_exit(fn 0 -> exit({:shutdown, 7}) end)",
  );
  expect(result).toEqual({ code: 7, stdout: "7\n", stderr: "" });
});
