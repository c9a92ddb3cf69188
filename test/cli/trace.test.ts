import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { trace } from "../../src/cli/trace";

async function traceFile(source, flags = [], name = "script.exs") {
  const folder = mkdtempSync(join(tmpdir(), "blue-trace-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), source);
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    vi.spyOn(process[stream], "write").mockImplementation((text) => Boolean((printed[stream] += text)));
  const code = await trace([...flags, join(folder, name)]).finally(() => vi.restoreAllMocks());
  return { code, ...printed };
}

it("prints JSON, and the program's output apart from it", async () => {
  const { code, stdout, stderr } = await traceFile("IO.puts(5 * 6)", ["--json"]);
  expect(JSON.parse(stdout)).toMatchObject([
    { source: "5 * 6", value: "30" },
    { source: "IO.puts(5 * 6)", value: ":ok", output: "30\n" },
  ]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "30\n" });
});

it("prints one list for a notebook, which goes on after a cell that raises", async () => {
  const cells = ["double = &(&1 * 2)\n:ok", 'raise "no"', "1 +", "double.(4)"];
  const notebook = `# Title\n\n${cells.map((cell) => `\`\`\`elixir\n${cell}\n\`\`\`\n`).join("\n")}`;
  const { code, stdout } = await traceFile(notebook, ["--json"], "notebook.livemd");
  expect(JSON.parse(stdout).slice(2)).toMatchObject([
    { source: 'raise "no"', value: "** (RuntimeError) no", raised: true, cell: 2 },
    { source: "double", cell: 4 },
    { source: "&1 * 2", value: "8", cell: 1, depth: 1 },
    { source: "double.(4)", value: "8", cell: 4 },
  ]);
  expect(code).toBe(1);
});

it("prints an empty list if nothing has a step", async () => {
  expect(await traceFile(":ok", ["--json"])).toEqual({ code: 0, stdout: "[]\n", stderr: "" });
});

it("prints text with lines, indented calls and the output at its step", async () => {
  const { stdout, stderr } = await traceFile("Enum.each([1], &IO.puts(&1 + 1))");
  expect(stdout.split("\n").slice(1)).toEqual([
    "   1    fn.(1) is called",
    "   1    &1 + 1 => 2",
    "        | 2",
    "   1    IO.puts(&1 + 1) => :ok",
    "   1  Enum.each([1], &IO.puts(&1 + 1)) => :ok",
    "",
  ]);
  expect(stderr).toBe("");
});

it("says when it stopped recording", async () => {
  const { code, stdout, stderr } = await traceFile("for n <- 1..300_000, do: n; :ok", ["--json"]);
  expect(JSON.parse(stdout)).toHaveLength(200_000);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "Recording stopped after 200,000 steps.\n" });
});
