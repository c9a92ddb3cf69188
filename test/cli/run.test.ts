import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { run } from "../../src/cli/run";

async function runScript(source, name = "script.exs", flags = []) {
  const folder = mkdtempSync(join(tmpdir(), "blue-run-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), source);
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    vi.spyOn(process[stream], "write").mockImplementation((text) => Boolean((printed[stream] += text)));
  vi.spyOn(console, "error").mockImplementation((text) => (printed.stderr += text));
  const code = await run([...flags, join(folder, name)]).finally(() => vi.restoreAllMocks());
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

/** The first section is on the main line. One given as `[source]` branches from it. */
function runSections(sections, flags) {
  const branch = '<!-- livebook:{"branch_parent_index":0} -->\n\n';
  const written = sections.map(
    (each) => `${Array.isArray(each) ? branch : ""}## S\n\n\`\`\`elixir\n${each}\n\`\`\`\n`,
  );
  return runScript(["# Title\n", ...written].join("\n"), "notebook.livemd", flags);
}

it("prints in the notebook's order, though a branch ends after the main line", async () => {
  const wait = (name, text) => [`Process.register(self(), :${name}); receive do: (:go -> IO.write(${text}))`];
  const result = await runSections([
    "IO.write(1)",
    wait("a", 2),
    "IO.write(3)",
    wait("b", 4),
    "IO.write(5); send(:b, :go); Process.sleep(5); send(:a, :go)",
  ]);
  expect(result).toEqual({ code: 0, stdout: "12345", stderr: "" });
});

it("waits for a slow branch, which does not hold back the main line's output for ever", async () => {
  const result = await runSections(["IO.write(1)", ["Process.sleep(13_000); IO.write(2)"], "IO.write(3)"]);
  expect(result).toEqual({ code: 0, stdout: "132", stderr: "" });
});

it("stops a branch that never ends, and says so", async () => {
  const endless = ["IO.write(2); Stream.run(Stream.cycle([1]))"];
  const result = await runSections(["IO.write(1)", endless, "IO.write(3)"], ["--branch-seconds", "0.6"]);
  expect(result).toEqual({ code: 0, stdout: "123", stderr: expect.stringContaining("Cell 2 was stopped") });
});

it("fails on an error in a branch, and goes on", async () => {
  const result = await runSections(["x = 1", ['x = 2; raise "in the branch"'], "IO.write(x)"]);
  expect(result).toEqual({ code: 1, stdout: "1", stderr: expect.stringContaining("in the branch") });
});

it("runs no doctest", async () => {
  const module = 'defmodule M do @doc "iex> M.f()\\n1"; def f, do: :persistent_term.put(:ran, true) end';
  const result = await runSections([module, "IO.write(:persistent_term.get(:ran, false))"]);
  expect(result).toEqual({ code: 0, stdout: "false", stderr: "" });
});
