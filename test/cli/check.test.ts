import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { check } from "../../src/cli/check";

async function checkCells(...cells) {
  const folder = mkdtempSync(join(tmpdir(), "blue-check-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "lesson.livemd");
  const fenced = cells.map(
    ([settings, source, above = ""]) =>
      `${above}<!-- blue:${JSON.stringify(settings)} -->\n\`\`\`elixir\n${source}\n\`\`\``,
  );
  writeFileSync(path, ["# Lesson", ...fenced].join("\n"));
  const lines = [];
  for (const method of ["log", "error"])
    vi.spyOn(console, method).mockImplementation((text) => lines.push(text.replace(`${path}: `, "")));
  return { code: await check([path]).finally(() => vi.restoreAllMocks()), lines };
}

const tests = [{ name: "It is two", code: "assert x == 2" }];

it("tries each exercise below the cells that it follows, and no others", async () => {
  const branch = '<!-- livebook:{"branch_parent_index":0} -->\n\n## Branch\n\n';
  const result = await checkCells(
    [{}, "x = 1", "## Trunk\n\n"],
    [{}, "Process.sleep(:infinity)", branch],
    [{ exercise: { solution: "x = x + 1", tests } }, "x", branch],
    [{ exercise: { solution: "x * 10", value: "10" } }, "x", "## Crown\n\n"],
  );
  expect(result).toEqual({ code: 0, lines: ["2 exercises, 0 predictions, all sound"] });
});

it("passes a lesson whose later exercise builds on the solution of an earlier one", async () => {
  const result = await checkCells(
    [{ exercise: { solution: "x = 2", tests } }, "x = 1"],
    [{ exercise: { solution: "x * 2", value: "4" } }, "x"],
  );
  expect(result).toEqual({ code: 0, lines: ["2 exercises, 0 predictions, all sound"] });
});

it.each([
  [
    { exercise: { solution: "x = 3", tests } },
    "x = 1",
    'Cell 1: The solution fails, but should pass.\n    Test "It is two" fails.\n      call: x\n      expected: 2\n      got: 3',
  ],
  [{ exercise: { solution: "x = 2", tests } }, "x = 1 + 1", "Cell 1: The start passes, but should fail."],
  [
    { exercise: { solution: "x = 2", tests, wrong: [{ source: "x = 2.0", message: "A float" }] } },
    "x = 1",
    "Cell 1: Wrong answer 1 passes, but should fail.",
  ],
  [
    { exercise: { solution: "x = 2", tests, wrongs: [] } },
    "x = 1",
    'Line 2: "wrongs" is no setting here, and is ignored. Did you mean "wrong"?',
  ],
  [
    { prediction: { choices: ["6", "9"] } },
    "1 + 2 * 3",
    "Cell 1: The result, 7, is not one of the prediction's choices.",
  ],
])("finds a fault, case %#", async (settings, source, fault) => {
  expect(await checkCells([settings, source])).toEqual({
    code: 1,
    lines: [fault, expect.stringContaining("1 fault")],
  });
});
