// What users stored must open in every later version. The files in test/fixtures/v1 never change.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { importNotebook } from "../../src/state/formats/file";
import { decodeLink } from "../../src/state/formats/link";
import { fromRecord } from "../../src/state/formats/saved";
import { code, content, prose } from "./notebooks";

const fixture = (name) => readFileSync(new URL(`../fixtures/v1/${name}`, import.meta.url));

const expected = {
  title: "Frozen: café ☕",
  livebook: { persist_outputs: true },
  cells: [
    prose("Some *prose*.\n\n## A section\n\n```elixir\nnot_run()\n```\n"),
    prose("More prose."),
    code("x = if true do\n  41\nend", {
      view: { ast: "term", metadata: true, tool: { name: "desugar", step: 2 } },
    }),
    code("x || 0", {
      view: { tool: { name: "expand", step: 1, display: "tree", showKernel: true, showDefinitions: false } },
      reevaluates: true,
    }),
    code("[a: 1]", { view: { ast: "lisp", tool: { name: "compare", step: 0, other: "[{:a, 1}]" } } }),
    code("x + 0", {
      exercise: {
        start: "x",
        solution: "x + 1",
        hint: "Add one.",
        value: "42",
        sameAst: "x + 1",
        without: ["do-block"],
      },
    }),
  ],
};

it("opens a version 1 link", () => {
  expect(content(decodeLink(fixture("link.txt").toString().trim()))).toEqual(expected);
});

it("opens a version 1 saved notebook", () => {
  const { notebook, ...saved } = fromRecord(JSON.parse(fixture("saved.json").toString()));
  expect(saved).toEqual({ id: "frozen", savedAt: 1790000000000, lesson: "hygiene" });
  expect(content(notebook)).toEqual(expected);
});

it.each(["export.livemd", "export.exs"])("opens a version 1 %s", (name) => {
  expect(content(importNotebook(name, fixture(name)))).toEqual(expected);
});

const workshop = {
  title: "Frozen workshop",
  cells: [
    code("twice = & &1", {
      view: { folded: ["ast"] },
      exercise: {
        start: "twice = & &1",
        solution: "twice = &(&1 * 2)",
        tests: [{ name: "It doubles", code: "assert twice.(2) == 4\nassert twice.(3) == 6" }],
        wrong: [{ source: "twice = &(&1 + 2)", message: "That adds." }],
      },
    }),
    code("1 + 2 * 3", {
      prediction: {
        covers: "both",
        question: "Root?",
        choices: ["+", "*"],
        answer: "+",
        explanation: "It runs last.",
      },
    }),
  ],
};

it("opens a version 1 link with tests and a prediction", () => {
  expect(content(decodeLink(fixture("workshop-link.txt").toString().trim()))).toEqual(workshop);
});

it.each(["workshop.livemd", "workshop.exs"])("opens a version 1 %s", (name) => {
  expect(content(importNotebook(name, fixture(name)))).toEqual(workshop);
});
