import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ladder } from "../../src/engine/desugar";
import { Shell } from "../../src/engine/shell";
import { checkExercise } from "../../src/state/exercise/check";
import { importNotebook } from "../../src/state/formats/file";

const directory = new URL("../../public/lessons/", import.meta.url);
const read = (file) => readFileSync(new URL(file, directory));
const lessons = new Map(
  readdirSync(directory)
    .filter((file) => file.endsWith(".livemd"))
    .map((file) => [file.replace(".livemd", ""), importNotebook(file, read(file))]),
);

/** Runs sources as the cells of one notebook. */
function newNotebook() {
  const shell = new Shell({ emit() {}, readLine: async () => undefined, defer: setImmediate });
  const above = [];
  return async (source) => {
    const cellId = `cell-${above.length}`;
    const outcome = await shell.run({ cellId, number: above.length + 1, source, above: [...above] });
    above.unshift(cellId);
    return { source, outcome, checkValue: (expected) => shell.checkValue(cellId, expected) };
  };
}

it("the index names lessons that exist, by their titles", () => {
  const index = JSON.parse(read("index.json").toString()).lessons;
  expect(index.length).toBeGreaterThan(0);
  for (const { name, title } of index) expect(lessons.get(name)?.title, name).toBe(title);
});

describe.each([...lessons])("the lesson %s", (_, { cells }) => {
  const code = cells.filter((cell) => cell.kind === "code");

  it("fails only where it says so, and in the start of each exercise", async () => {
    const run = newNotebook();
    for (const { source, exercise } of code) {
      const attempt = await run(source);
      if (exercise) expect(await checkExercise(exercise, attempt), source).not.toEqual([]);
      else expect(attempt.outcome.status, source).toBe(source.startsWith("# Fails") ? "error" : "value");
    }
  });

  it("is solved by its solutions", async () => {
    const run = newNotebook();
    for (const { source, exercise } of code) {
      const attempt = await run(exercise?.solution ?? source);
      if (!exercise) continue;
      expect(attempt.outcome, exercise.solution).toMatchObject({ status: "value" });
      expect(await checkExercise(exercise, attempt), exercise.solution).toEqual([]);
    }
  });

  it("opens rungs that exist, and links to lessons that do", () => {
    for (const { source, view } of cells) {
      if (view?.tool?.name === "desugar") expect(ladder(source).rungs[view.tool.step], source).toBeDefined();
      for (const [, name] of source.matchAll(/\(#lesson=(.*?)\)/g))
        expect([...lessons.keys()]).toContain(name);
    }
  });
});

describe("an exercise says what differs", () => {
  it.each([
    [{ value: "2" }, "2.0", [{ values: { expected: "2", actual: "2.0" } }]],
    [{ value: "2" }, "1 / 0", [{ text: expect.stringContaining("ArithmeticError") }]],
    [{ value: "2" }, "(1 +", [{ text: expect.stringContaining("does not parse") }]],
    [{ value: "oops()" }, "1", [{ text: expect.stringContaining("exercise's own check") }]],
    [{ sameAst: "f(" }, "1", [{ text: expect.stringContaining("exercise's own check") }]],
    [{ sameAst: "f(1)" }, "f 2", [{ text: expect.stringMatching(/trees differ.*`2`.*`1`/) }]],
    [
      { sameAst: "f(do: 1)", without: ["do-block"] },
      "f do 1 end",
      [{ text: expect.stringContaining("block") }],
    ],
    [{ sameAst: "f do 1 end", without: ["do-block"] }, "f do: 1 # do end", []],
  ])("%j of %s", async (checks, source, problems) => {
    const attempt = await newNotebook()(source);
    expect(await checkExercise({ start: "", solution: "", ...checks }, attempt)).toMatchObject(problems);
  });
});
