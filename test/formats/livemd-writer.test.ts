import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checksum } from "../../src/state/formats/checksum";
import { exportNotebook, importNotebook } from "../../src/state/formats/file";
import { importAsLivebook } from "./livebook-model";
import {
  bytesOf,
  code,
  content,
  fence,
  livebookComment,
  notebooks,
  prose,
  runs,
  timeout,
  withIds,
} from "./notebooks";

const exported = (notebook) => exportNotebook(withIds(notebook), "livemd").text;
const inLivebook = (...cells) => importAsLivebook(exported({ title: "T", cells }));
const languagesIn = ({ sections }) => sections.map(({ cells }) => cells.map(({ language }) => language));
const isSection = (cell) => cell?.kind === "markdown" && /^##(\s|$)/.test(cell.source);

function expectedCell({ language = "elixir", source, livebook, reevaluates, smart }) {
  const { checksum: sum, ...keys } = smart ?? {};
  const isSmart = sum === checksum(source) && smart.attrs !== "damaged!";
  const metadata = {
    ...livebook,
    ...(reevaluates && { reevaluate_automatically: true }),
    ...(isSmart && { ...keys, livebook_object: "smart_cell" }),
  };
  return { language, source, metadata };
}

const codeIn = (cells) => cells.filter(({ language }) => language !== "markdown");
const expectedCode = (cells) => cells.filter(({ kind }) => kind !== "markdown").map(expectedCell);

it("exports any notebook so that Livebook finds its title, code, settings and branches", { timeout }, () => {
  fc.assert(
    fc.property(notebooks, (notebook) => {
      const { title, livebook, fileEntries, cells } = notebook;
      const found = importAsLivebook(exported(notebook));
      expect(found.title).toBe(title || "Untitled notebook");
      expect(found.metadata).toEqual({ ...livebook, file_entries: fileEntries });
      expect(codeIn([found.setup, ...found.sections.map((each) => each.cells)].flat())).toEqual(
        expectedCode(cells),
      );

      const starts = cells.flatMap((cell, position) => (isSection(cell) ? position : []));
      const above = cells.slice(0, starts[0]);
      const isSetup = /^code(,pyproject.toml)?$/.test(above.map((cell) => cell.language ?? cell.kind).join());
      expect(found.setup).toEqual(isSetup ? expectedCode(above) : []);

      if (!cells.some((cell) => cell.branchesFrom)) return;
      if (above.length > 0 && !isSetup) starts.unshift(0);
      expect(found.sections.map((each) => [each.metadata, codeIn(each.cells)])).toEqual(
        starts.map((start, index) => {
          const { branchesFrom, livebook: own } = isSection(cells[start]) ? cells[start] : {};
          const parent = branchesFrom && starts.indexOf(Number(branchesFrom.slice(1)));
          return [
            { ...own, branch_parent_index: parent },
            expectedCode(cells.slice(start, starts[index + 1])),
          ];
        }),
      );
    }),
    runs,
  );
});

describe("the model of Livebook", () => {
  const reevaluate = livebookComment({ reevaluate_automatically: true });

  it.each([
    [["# T", reevaluate, "<!-- blue:{} -->", fence("1")], /Metadata above comment/],
    [["# T", reevaluate, reevaluate, fence("1")], /Metadata above metadata/],
    [["# T", reevaluate, ""], /dangling/],
    [["# T", "a", livebookComment({ break_markdown: true }), "## B"], /empty cell/],
    [["# T", "# U"], /one title/],
    [["#", "a"], /without a name/],
    [["# T", "<details>", fence("1")], /Unclosed <details>/],
    [["# T", livebookComment({ offset: 1, stamp: {} }), ""], /Stale/],
    [["# T", livebookComment({ branch_parent_index: 0 }), "## A"], /cannot branch/],
  ])("refuses a faulty export, case %#", (blocks, reason) => {
    expect(() => importAsLivebook(blocks.join("\n\n"))).toThrow(reason);
  });
});

describe("an export", () => {
  const view = { ast: "term" };

  it("keeps a setup cell with a view the setup cell", () => {
    expect(inLivebook(code("Mix.install([])", { view }), prose("## A\n")).setup).toHaveLength(1);
  });

  it("keeps fences of all four languages in prose", () => {
    const text = ["elixir", "erlang", "python", "pyproject.toml"].map((language) => fence("1", language));
    expect(languagesIn(inLivebook(prose(text.join("\n\n"))))).toEqual([["markdown"]]);
  });

  it("adds no cell between prose and a heading, or a heading and prose", () => {
    const found = inLivebook(prose("## A"), prose("a"), prose("b"), prose("## B"), code("1"));
    expect(languagesIn(found)).toEqual([["markdown", "markdown"], ["elixir"]]);
  });

  it("lowers a title in prose", () => {
    expect(exported({ title: "T", cells: [prose("# Big\n\nAlso\n===")] })).toContain(
      "\n### Big\n\n### Also\n",
    );
  });

  it("closes HTML that would take in the cells below", () => {
    expect(languagesIn(inLivebook(prose("<details>\n<div>"), code("1")))).toEqual([["markdown", "elixir"]]);
  });

  it("numbers a branch's parent as the sections now stand", () => {
    const [parent, branch] = [prose("## Parent"), prose("## Branch", { branchesFrom: "#2" })];
    const moved = inLivebook(code("setup"), prose("## New"), parent, branch);
    expect(moved.sections[2].metadata).toEqual({ branch_parent_index: 1 });
    expect(inLivebook(code("setup"), branch, parent).sections[0].metadata).toEqual({});
  });

  it("makes a section of a lone first cell that has a branch", () => {
    const found = inLivebook(code("1", { view }), prose("## Branch", { branchesFrom: "#0" }));
    expect(found.sections.map(({ metadata }) => metadata)).toEqual([{}, { branch_parent_index: 0 }]);
  });

  it("gives a hidden cell's edited code to its attrs, from which Livebook takes it", () => {
    const attrs = { source: "old", title: "Café" };
    const smart = { kind: "Elixir.HiddenCell", attrs, chunks: [[0, 3]], checksum: checksum("old") };
    const { metadata } = inLivebook(prose("## A"), code("né?", { smart })).sections[0].cells[0];
    expect(metadata).toMatchObject({
      livebook_object: "smart_cell",
      attrs: expect.not.stringContaining("="),
      chunks: null,
    });
    expect(JSON.parse(Buffer.from(metadata.attrs, "base64").toString())).toEqual({ ...attrs, source: "né?" });
  });

  it("is a file of Livebook's as it was, below our version", () => {
    const text = `${[
      "<!-- vim: syntax=markdown -->",
      livebookComment({ app_settings: { slug: "s" }, file_entries: [{ name: "a.csv", type: "attachment" }] }),
      ...["# Tea", fence("Mix.install([])"), fence("[project]", "pyproject.toml"), "## Pot", "Boil."],
      livebookComment({
        attrs: "e30",
        chunks: [[0, 1]],
        kind: "Elixir.Chart",
        livebook_object: "smart_cell",
      }),
      fence("1"),
      livebookComment({ branch_parent_index: 0 }),
      "## Cup",
      livebookComment({ continue_on_error: true, reevaluate_automatically: true }),
      fence("ok.", "erlang"),
    ].join("\n\n")}\n`;
    expect(exported(content(importNotebook("a.livemd", bytesOf(text))))).toBe(
      `<!-- blue:{"version":2} -->\n\n${text}`,
    );
  });
});
