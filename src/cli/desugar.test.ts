import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { desugar } from "./desugar";

const folder = mkdtempSync(join(tmpdir(), "desugar-"));
const file = join(folder, "input.exs");
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

async function run(source: string, args: string[]) {
  writeFileSync(file, source);
  const [output, errors] = (["log", "error"] as const).map((method) =>
    vi.spyOn(console, method).mockImplementation(() => {}),
  );
  const code = await desugar(args);
  return { code, output: output.mock.calls.join("\n"), errors: errors.mock.calls.join("\n") };
}

test("--json gives the rungs before the quoted term", async () => {
  const { code, output } = await run("f 1\n", [file, "--json"]);
  expect(code).toBe(0);
  expect(JSON.parse(output)).toEqual([
    { title: "as written", source: "f 1\n" },
    { title: "calls get their parentheses", source: "f(1)\n" },
  ]);
});

test("the text ends in the quoted term", async () => {
  expect((await run("f 1", [file])).output).toMatch(/\(same AST\)[^]*\{:f, \[\], \[1\]\}$/);
});

test.each([
  [[file], 1, "input.exs:1:3: missing terminator: end"],
  [[join(folder, "absent.exs")], 1, "no such file"],
  [["--yaml", file], 2, "Unknown option --yaml"],
  [[], 2, "takes one file"],
])("failure %# names its cause", async (args, code, cause) => {
  expect(await run("f do", args)).toEqual({ code, output: "", errors: expect.stringContaining(cause) });
});
