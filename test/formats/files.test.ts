import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { exportNotebook, importNotebook } from "../../src/state/formats/file";
import { FormatError } from "../../src/reading/fields";
import {
  bytesOf,
  code,
  content,
  fence,
  notebooks,
  prose,
  runs,
  timeout,
  trickyText,
  withIds,
} from "./notebooks";

const read = (name, ...lines) => content(importNotebook(name, bytesOf(lines.join("\n"))));

describe.each(["livemd", "exs"])("a .%s file", { timeout }, (format) => {
  const roundTrip = (notebook) => read(`a.${format}`, exportNotebook(withIds(notebook), format).text);

  it("gives back the notebook that was exported", () => {
    fc.assert(
      fc.property(notebooks, (notebook) => void expect(roundTrip(notebook)).toEqual(notebook)),
      runs,
    );
  });

  it("opens and can be exported whole, or is refused, whatever it holds", () => {
    const texts = fc.array(trickyText, { maxLength: 6 }).map((lines) => bytesOf(lines.join("\n")));
    fc.assert(
      fc.property(fc.oneof(texts, texts, fc.uint8Array()), (bytes) => {
        let notebook;
        try {
          notebook = content(importNotebook(`a.${format}`, bytes));
        } catch (error) {
          return void expect(error).toBeInstanceOf(FormatError);
        }
        expect(roundTrip(notebook)).toEqual(notebook);
      }),
      runs,
    );
  });
});

describe("a file from Livebook", () => {
  const settings = '<!-- livebook:{"persist_outputs":true} -->';
  const branch = '<!-- livebook:{"branch_parent_index":0} -->';
  const stamp = '<!-- livebook:{"offset":9,"stamp":{"token":"t","version":2}} -->';
  const text = [
    ...[settings, "# Tea", "## Brewing", "Boil water.", '<!-- livebook:{"break_markdown":true} -->', "Wait."],
    ...['<!-- livebook:{"force_markdown":true} -->', fence("shown()"), fence("1 + 1")],
    ...[
      '<!-- livebook:{"output":true} -->',
      fence("2", ""),
      branch,
      "## Serving",
      fence("a-->b", "mermaid"),
      stamp,
    ],
  ].join("\n\n");

  it("has its title, sections, prose and code, and no saved output", () => {
    expect(read("tea.livemd", text)).toEqual({
      title: "Tea",
      livebook: { persist_outputs: true },
      cells: [
        prose("## Brewing\n\nBoil water."),
        prose(`Wait.\n\n${fence("shown()")}`),
        code("1 + 1"),
        prose(`## Serving\n\n${fence("a-->b", "mermaid")}`, { branchesFrom: "#0" }),
      ],
    });
  });

  it("is exported as it was, but for the output, the stamp and our version", () => {
    const withoutOutput = text.replace(`<!-- livebook:{"output":true} -->\n\n${fence("2", "")}\n\n`, "");
    expect(exportNotebook(withIds(read("tea.livemd", text)), "livemd")).toEqual({
      name: "tea.livemd",
      text: `<!-- blue:{"version":2} -->\n\n${withoutOutput.replace(`\n\n${stamp}`, "")}\n`,
    });
  });

  it("keeps a fence in a list, or in a longer fence, as prose", () => {
    const nested = "- step\n\n  ```elixir\n  1\n  ```\n\n````markdown\n```elixir\n2\n```\n````";
    expect(read("Notes.livemd", nested)).toEqual({ title: "Notes", cells: [prose(nested)] });
  });

  it("takes prose that was edited elsewhere over our exact copy", () => {
    const exported = exportNotebook({ title: "T", cells: [prose("old\n")] }, "livemd").text;
    expect(read("a.livemd", exported.replace("\nold\n", "\nnew\n")).cells).toEqual([prose("new")]);
  });

  it.each([
    ['<!-- blue:{"exercise": } -->', /Line 3: The JSON is not valid/],
    [`<!-- blue:{"exercise":{"solution":"1"}} -->\n${fence("0")}`, /Line 3: An exercise needs a check/],
    [`<!-- blue:{"exercise":{"value":"1"}} -->\n${fence("0")}`, /Line 3: "solution" must be a string/],
    [
      `<!-- blue:{"exercise":{"value":"1","soluton":"1"}} -->\n${fence("0")}`,
      /Is "soluton" meant to be "solution"/,
    ],
    ['<!-- blue:{"exercise":{}} -->\nText', /Line 3: .* right above its elixir fence/],
    ['<!-- blue:{"version":3} -->', /newer Blue Playground/],
    [Array(2001).fill(fence("1")).join("\n"), /2,000 cells/],
  ])("names its fault, case %#", (body, message) => {
    expect(() => read("a.livemd", "# T", "", body)).toThrow(message);
  });

  const exercise = (fields) =>
    `<!-- blue:{"exercise":{"solution":"1","value":"1",${fields}}} -->\n${fence("0")}`;

  it.each([
    [exercise('"hnit":"a"'), 'Line 3: "hnit" is no setting here, and is ignored. Did you mean "hint"?'],
    [
      exercise('"tests":[{"name":"a","code":"1","skip":true}]'),
      'Line 3: "skip" is no setting here, and is ignored.',
    ],
    [
      exercise('"tests":[{"name":"a","code":"assert ("}]'),
      "Line 3: Test 1 does not parse: missing terminator: )",
    ],
    [exercise('"wrong":[{"source":"2","message":""}]'), "Line 3: Wrong answer 1 has no message."],
    [
      `<!-- blue:{"excercise":{}} -->\n${fence("0")}`,
      'Line 3: "excercise" is no setting here, and is ignored. Did you mean "exercise"?',
    ],
    [
      `<!-- blue:{"prediction":{"choices":["1","2"],"answer":"3"}} -->\n${fence("0")}`,
      "Line 3: The prediction's answer is not one of its choices.",
    ],
    ['<!-- blue:{"view":{"ast":"term"}} -->\nText', 'Line 3: "view" is no setting here, and is ignored.'],
    ['<!-- blue:{"view":{"ast":"term"}} -->', "Line 3: No cell follows these settings, so they are ignored."],
  ])("opens with a bad setting, and reports it, case %#", (body, problem) => {
    const problems = [];
    importNotebook("a.livemd", bytesOf(`# T\n\n${body}`), (found) => problems.push(found));
    expect(problems).toEqual([problem]);
  });
});

describe("a script", () => {
  it("is one cell, named after its file", () => {
    expect(read("sums.exs", "# blue:code", "a = 1", "", "a + 1", "")).toEqual({
      title: "sums",
      cells: [code("# blue:code\na = 1\n\na + 1")],
    });
  });

  it("keeps code that was added between our markers", () => {
    const lines = [
      "first()",
      '# blue:notebook {"version":1,"title":"T"}',
      "# blue:markdown",
      "# Hi",
      "",
      "last()",
    ];
    expect(read("a.exs", ...lines).cells).toEqual([code("first()"), prose("Hi"), code("last()")]);
  });
});

describe("a file as people save it", () => {
  const text = `# Café “menu” – €5\n\n${fence('"naïve"\n|> String.length()')}\n`;
  const expected = { title: "Café “menu” – €5", cells: [code('"naïve"\n|> String.length()')] };
  const utf16 = (from) => Buffer.from(from, "utf16le");
  const codePage = { "“": "\x93", "”": "\x94", "–": "\x96", "€": "\x80" };

  it.each([
    ["UTF-8 with a BOM", bytesOf(`\uFEFF${text}`)],
    ["UTF-16LE", utf16(`\uFEFF${text}`)],
    ["UTF-16BE", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16LE without a BOM", utf16(text)],
    ["UTF-16BE without a BOM", utf16(text).swap16()],
    [
      "Windows-1252",
      Buffer.from(
        text.replace(/[“”–€]/g, (char) => codePage[char]),
        "latin1",
      ),
    ],
    ["CRLF", bytesOf(text.replaceAll("\n", "\r\n"))],
    ["CR", bytesOf(text.replaceAll("\n", "\r"))],
  ])("is the same in %s", (_, bytes) => {
    expect(content(importNotebook("a.livemd", bytes))).toEqual(expected);
  });

  it.each(["A.LIVEMD", "a.livemd.txt", "a.md", "download"])("is the same when named %s", (name) => {
    expect(read(name, text)).toEqual(expected);
  });

  it("is refused when it is empty, too large, damaged or no text", () => {
    expect(() => read("a.livemd", "")).toThrow(/empty/);
    expect(() => importNotebook("a.exs", new Uint8Array(5 * 2 ** 20 + 1))).toThrow(/5 MB/);
    expect(() => importNotebook("a.exs", Uint8Array.of(0xff, 0xfe, 0x00, 0xd8))).toThrow(
      /UTF-16LE but is damaged/,
    );
    expect(() => importNotebook("a.exs", Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0))).toThrow(
      /not a text file/,
    );
  });
});
