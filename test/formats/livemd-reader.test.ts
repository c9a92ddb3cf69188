import { describe, expect, it } from "vitest";
import { importNotebook } from "../../src/state/formats/file";
import { skippedCellNotices } from "../../src/state/formats/foreign-cell";
import { smartTitle } from "../../src/state/formats/smart-cell";
import { bytesOf, code, content, fence, livebookComment as comment, prose } from "./notebooks";

function read(...blocks) {
  const problems = [];
  const notebook = importNotebook("file.livemd", bytesOf(blocks.join("\n\n")), (found) =>
    problems.push(found),
  );
  return { ...content(notebook), ...(problems.length > 0 && { problems }) };
}

/** Of a file that gives no warning. */
function cellsOf(...blocks) {
  const { cells, problems } = read("# T", ...blocks);
  expect(problems).toBeUndefined();
  return cells;
}

const warning = (pattern) => [expect.stringMatching(pattern)];
const reevaluate = comment({ reevaluate_automatically: true });
const branch = (index) => comment({ branch_parent_index: index });

describe("headings", () => {
  it.each(["# C#", "# C# ##", "C#\n==="])("make a title of %j", (heading) => {
    expect(read(heading)).toEqual({ title: "C#", cells: [] });
  });

  it("move a late title to the top, with its comments", () => {
    expect(read("## A", "a", "<!-- note -->", comment({ hub_id: "h" }), "# Late", fence("1"))).toEqual({
      title: "Late",
      comments: ["<!-- note -->"],
      livebook: { hub_id: "h" },
      cells: [prose("## A\n\na"), code("1")],
    });
  });

  it("all drop a level where there are several titles", () => {
    expect(read("# A", "## a", "B\n=", "###### b")).toEqual({
      title: "file",
      cells: [prose("## A\n\n### a"), prose("## B\n\n###### b")],
      problems: warning(/^Line 5: With several # headings/),
    });
  });

  it("start a section when underlined, which a rule does not", () => {
    expect(cellsOf("a", "---", "B\n---", "- c\n---", "> d\n---")).toEqual([
      prose("a\n\n---"),
      prose("## B\n\n- c\n---\n\n> d\n---"),
    ]);
  });

  it.each(["> # a", "- a\n\n  ## b", "    # a", fence("# a\n## b", "sh"), "<div>\n\n# a\n\n</div>", "#a"])(
    "give no structure in %j",
    (text) => expect(cellsOf("x", text)).toEqual([prose(`x\n\n${text}`)]),
  );
});

describe("a fence", () => {
  it.each([
    ["~~~elixir\n1\n~~~", "1"],
    ["  ``` elixir \n  1\n    2\n3\n```", "1\n  2\n3"],
    ["````elixir\n```\n`````\n~~~~\n````", "```\n`````\n~~~~"],
    ["```elixir\n    ```\n   ```  ", "    ```"],
    ["```elixir\n```", ""],
  ])("is a cell in %j", (text, source) => expect(cellsOf(text)).toEqual([code(source)]));

  it.each(["erlang", "python", "pyproject.toml"])("is a cell in %s", (language) => {
    expect(cellsOf(fence("x", language))).toEqual([{ kind: "foreign", language, source: "x" }]);
  });

  it.each([
    ...["Elixir", "elixir title", "ex", "output"].map((info) => fence("1", info)),
    "    ```elixir\n    1\n    ```",
    "> ```elixir\n> 1\n> ```",
    "1. a\n\n   ```elixir\n   1\n\n   2\n   ```",
    "- ```elixir\n  1\n  ```",
    "- a\n```elixir\n1\n\n## 2\n```",
    "- a\n\n  - b\nc\n```elixir\n1\n```",
    "- a\n\n  ```elixir\n  never closed",
    `<details><summary>S</summary>\n\n${fence("1")}\n\n   </details> and more`,
    `a\n<div class="a">\n\n<div>\n\n</div>\n\n${fence("1")}\n\n</div>`,
    `<details>\nx </details>\n    </details>\n</div>\n\n${fence("</details>")}\n\n${fence("1")}\n</details>`,
    `<!--\n${fence("1")}\n-->`,
  ])("is prose in %j", (text) => expect(cellsOf(text, fence("after"))).toEqual([prose(text), code("after")]));

  it.each([
    ...[
      "<br>",
      '<img src="a.png">',
      "<div/>",
      "<b>bold</b> text",
      " <div>",
      "a <div>",
      "<https://a.example>",
    ],
    ...["text", "> quote", "- a\n", "* * *", "<!-- never closed"],
  ])("is a cell right under %j", (text) => {
    expect(cellsOf(`${text}\n${fence("1")}`)).toEqual([prose(text.trimEnd()), code("1")]);
  });

  it("takes the rest of the file if it is never closed, and so does HTML", () => {
    expect(read("# T", "```elixir\n1\n")).toMatchObject({
      cells: [code("1")],
      problems: warning(/^Line 3: .* ``` /),
    });
    const rest = `<p>a\nb</p>\n\n${fence("1")}`;
    expect(read("# T", rest)).toMatchObject({
      cells: [prose(rest)],
      problems: warning(/^Line 3: .* <\/p> /),
    });
  });
});

describe("Livebook's comments", () => {
  it("count sections without the setup cell", () => {
    const setup = [fence("setup"), fence("", "pyproject.toml")];
    expect(cellsOf(...setup, "## A", branch(0), "## B").at(-1).branchesFrom).toBe("#2");
    expect(
      cellsOf(fence("1"), "<!-- any other content -->", "## A", branch(0), "## B").at(-1).branchesFrom,
    ).toBe("#0");
  });

  it.each([1, 2, 3, 9, 0.5, "0"])(
    "make no branch from %j, which is a branch, not above or no section",
    (parent) => {
      const { cells, problems } = read("# T", "## A", branch(0), "## B", branch(parent), "## C", "## D");
      expect([cells[2], problems]).toEqual([prose("## C"), warning(/"## C" is no branch/)]);
    },
  );

  it("keep any block prose", () => {
    const force = comment({ force_markdown: true });
    expect(cellsOf("a", force, fence("1", "python"), force, "# b")).toEqual([
      prose(`a\n\n${fence("1", "python")}\n\n# b`),
    ]);
  });

  it("mark saved outputs, which are dropped like the old kind", () => {
    const output = comment({ output: true });
    const saved = [
      fence("old", "output"),
      output,
      fence("2", ""),
      output,
      fence("3"),
      fence("old", "output"),
    ];
    expect(cellsOf(fence("1"), ...saved, "a")).toEqual([code("1"), prose("a")]);
  });

  it("name files", () => {
    const entries = [
      { name: "a", type: "attachment" },
      { name: "b", type: "url", url: "https://a.example/b" },
      { name: "c", type: "file", file: { path: "/c" } },
    ];
    expect(read(comment({ file_entries: [...entries, { name: "d" }] }), "# T")).toMatchObject({
      fileEntries: entries,
      problems: warning(/^File entry 4 is ignored: "type" must be/),
    });
  });

  it("reach their fence past one of ours", () => {
    const view = { ast: "term" };
    expect(cellsOf(reevaluate, `<!-- blue:${JSON.stringify({ view })} -->`, fence("1"))).toEqual([
      code("1", { view, reevaluates: true }),
    ]);
  });

  const damaged = '<!-- livebook:{"a": -->';
  const deep = `<!-- livebook:{"a":${"[".repeat(50_000)}${"]".repeat(50_000)}} -->`;

  it.each([
    [
      "two in a row",
      [reevaluate, comment({ a: 1 }), fence("1")],
      [code("1", { reevaluates: true, livebook: { a: 1 } })],
      /merged/,
    ],
    ["one at the end", ["a", reevaluate], [prose(`a\n\n${reevaluate}`)], /kept as text/],
    [
      "one above prose",
      [reevaluate, "a", fence("1")],
      [prose(`${reevaluate}\n\na`), code("1")],
      /kept as text/,
    ],
    ["damaged JSON", [damaged, fence("1")], [prose(damaged), code("1")], /cannot be read/],
    ["JSON too deep to write", [deep], [prose(deep)], /cannot be read/],
    ["a stamp before the end", [comment({ offset: 1, stamp: {} }), fence("1")], [code("1")], /stamp/],
    ["an input cell", [comment({ livebook_object: "cell_input" }), fence("1")], [code("1")], /input cells/],
    [
      "a marker with a space",
      ['<!-- livebook:{"force_markdown": true} -->', fence("1")],
      [code("1")],
      /exactly/,
    ],
    ["an output that is no fence", [comment({ output: true }), "a"], [prose("a")], /no fence/],
  ])("give a warning for %s", (_, blocks, cells, problem) => {
    expect(read("# T", ...blocks)).toEqual({ title: "T", cells, problems: warning(problem) });
  });
});

it.each([
  ["Elixir.HiddenCell", { title: "Old ☕" }, "Old ☕"],
  ["Elixir.HiddenCell", Buffer.from('{"title":"New ☕"}').toString("base64").replaceAll("=", ""), "New ☕"],
  ["Elixir.HiddenCell", { title: " " }, "Hidden cell"],
  ["Elixir.KinoDB.SQLCell", "not Base64!", "SQL cell"],
  ["", null, "Smart cell"],
])("names a smart cell of kind %j with attrs %j", (kind, attrs, title) => {
  const [cell] = cellsOf(comment({ attrs, chunks: null, kind, livebook_object: "smart_cell" }), fence("1"));
  expect([cell.source, smartTitle(cell.smart)]).toEqual(["1", title]);
});

it("says which cells do not run", () => {
  expect(skippedCellNotices(cellsOf(fence("a", "erlang"), fence("1"), "text", fence("b", "python")))).toEqual(
    ["The Erlang cell at the start does not run here.", "The Python cell below cell 1 does not run here."],
  );
});
