import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ladder } from "../../src/engine/desugar";
import { isSolved, judge } from "../../src/state/exercise/check";
import { importNotebook } from "../../src/state/formats/file";
import { tryOutBelow } from "../exercises/trying";
import { shellAfter } from "../shell/notebook";
import { ANSWERS } from "./answers";

const directory = new URL("../../public/lessons/", import.meta.url);
const read = (file) => readFileSync(new URL(file, directory));
const lessons = new Map(
  readdirSync(directory)
    .filter((file) => file.endsWith(".livemd"))
    .map((file) => [file.replace(".livemd", ""), importNotebook(file, read(file))]),
);

it("the index names lessons that exist, by their titles", () => {
  const index = JSON.parse(read("index.json").toString()).lessons;
  expect(index.length).toBeGreaterThan(0);
  for (const { name, title } of index) expect(lessons.get(name)?.title, name).toBe(title);
});

describe.each([...lessons])("the lesson %s", (name, { cells }) => {
  const code = cells.filter((cell) => cell.kind === "code");
  const exercises = code.filter((cell) => cell.exercise);

  it("fails only where it says so, or asks for a prediction", async () => {
    const { shell, ids } = await shellAfter();
    for (const [index, { id, source, exercise, prediction }] of code.entries()) {
      const { status } = await shell.run({ cellId: id, number: index + 1, source, above: [...ids] });
      ids.unshift(id);
      if (!exercise && !prediction)
        expect(status, source).toBe(source.startsWith("# Fails") ? "error" : "value");
    }
  });

  // `blue-playground check` tries the solutions and the wrong answers that the lesson lists.
  it.each(exercises.map((cell, index) => [index + 1, cell]))(
    "judges other answers to exercise %i",
    async (number, cell) => {
      const above = code.slice(0, code.indexOf(cell)).filter(({ source }) => !source.startsWith("# Fails"));
      const tryOut = tryOutBelow(...above.map(({ source }) => source));
      const { right, wrong } = ANSWERS[name][number - 1];
      for (const source of [...right, ...wrong]) {
        const verdict = await judge(cell.exercise, source, tryOut);
        expect(isSolved(verdict), `${source}\n${JSON.stringify(verdict)}`).toBe(right.includes(source));
      }
    },
  );

  it("opens rungs that exist, and links to lessons that do", () => {
    for (const { source, view } of cells) {
      if (view?.tool?.name === "desugar") expect(ladder(source).rungs[view.tool.step], source).toBeDefined();
      for (const [, name] of source.matchAll(/\(#lesson=(.*?)\)/g))
        expect([...lessons.keys()]).toContain(name);
    }
  });
});
