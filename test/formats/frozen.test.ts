// What users stored must open in every later version. The files in test/fixtures never change.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checksum } from "../../src/state/formats/checksum";
import { fromDocument } from "../../src/state/formats/document";
import { importNotebook } from "../../src/state/formats/file";
import { decodeLink } from "../../src/state/formats/link";
import { fromRecord } from "../../src/state/formats/saved";
import { code, content, fence, prose } from "./notebooks";

const fixture = (name, version = 1) =>
  readFileSync(new URL(`../fixtures/v${version}/${name}`, import.meta.url));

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

function opened(name, version) {
  const bytes = fixture(name, version);
  if (name.endsWith(".txt")) return decodeLink(bytes.toString());
  return name.endsWith(".json")
    ? fromRecord(JSON.parse(bytes.toString())).notebook
    : importNotebook(name, bytes);
}

const head = {
  comments: ["<!-- vim: syntax=markdown -->"],
  fileEntries: [{ name: "tea.csv", type: "attachment" }],
  livebook: { persist_outputs: true },
};
const hidden = { kind: "Elixir.HiddenCell", attrs: { source: "cups = 2", title: "Cups" }, chunks: null };
const pot = [
  code("Mix.install([])", { view: { folded: ["ast"] } }),
  prose("## Pot"),
  code("cups = 2", { smart: { ...hidden, checksum: checksum("cups = 2") } }),
];
const cup = [
  prose("## Cup", { branchesFrom: "#1" }),
  code("cups + 1", { view: { ast: "term" }, reevaluates: true, livebook: { continue_on_error: true } }),
];

it.each(["livebook-link.txt", "livebook-saved.json", "livebook.livemd", "livebook.exs"])(
  "opens a version 1 %s with the cells that it had, and with Livebook's comments read",
  (name) => {
    const details = [prose("<details>"), code("cups = 3"), prose(`</details>\n\n${fence("ok.", "erlang")}`)];
    expect(content(opened(name, 1))).toEqual({
      title: "From Livebook",
      ...head,
      cells: [...pot, ...details, ...cup],
    });
  },
);

it("keeps a damaged comment of version 1", () => {
  const damaged = "<!-- livebook:{oops -->";
  const { cells } = fromDocument({ cells: [code("1", { foreignComments: [damaged] })] });
  expect(Object.values(cells[0].livebook)).toEqual([damaged]);
});

it.each(["link.txt", "saved.json", "export.livemd", "export.exs"])("opens a version 2 %s", (name) => {
  const smart = { kind: "Elixir.KinoDB.SQLCell", attrs: "e30", chunks: [[0, 1]], checksum: checksum("1") };
  expect(content(opened(name, 2))).toEqual({
    title: "",
    ...head,
    cells: [
      ...pot,
      prose(`<details>\n\n${fence("cups = 3")}\n\n</details>`),
      { kind: "foreign", language: "erlang", source: "ok." },
      ...cup,
      code(":edited", { smart }),
      prose("## Notes"),
      prose(`# Big\n\n${fence("shown()")}`),
      code("0", { exercise: { start: "0", solution: "1", value: "1" }, prediction: { covers: "result" } }),
    ],
  });
});
