import { describe, expect, test } from "vitest";
import {
  EscapeError,
  type OutlineNode,
  type Parsed,
  asCall,
  classifyAtom,
  outline,
  outlineOfTerm,
  parse,
  unescape,
} from ".";
import { type Tuple, binary } from "../term";

const parsed = (source: string) => parse(source) as Parsed;

function failure(source: string) {
  const result = parse(source);
  if (result.ok) throw new Error(`${source} parses`);
  return result.error;
}

describe("errors", () => {
  test.each([
    ["x = “hi”", "curly quote", 'x = "hi"'],
    ["puts“hi”", "curly quote", 'puts"hi"'],
    ["3 — 1", "long dash", "3 - 1"],
    ["1\u00a0+ 2", "non-breaking space", "1 + 2"],
    ["x\u00a0= 2", "non-breaking space", "x = 2"],
    ["f(x) do: 1", "comma", "f(x), do: 1"],
    ["[size:1]", "followed by space", "[size: 1]"],
  ])("%s names its cause and has a fix", (source, cause, fixed) => {
    const { description, fix } = failure(source);
    expect(description).toContain(cause);
    expect(
      fix!.reduceRight((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), source),
    ).toBe(fixed);
  });

  test("only text that more lines could complete is incomplete", () => {
    for (const source of ["f do", "[1,", '"a', "x =", '"""\n', "x |>\n"])
      expect(failure(source).incomplete).toBe(true);
    for (const source of ["f end", "[1)", "1 1"]) expect(failure(source).incomplete).toBe(false);
  });
});

describe("limits", () => {
  const nested = (open: string, close: string, depth: number) =>
    `${open.repeat(depth)}1${close.repeat(depth)}`;

  test.each([
    ["[", "]"],
    ["f do ", " end"],
    ['"#{', '}"'],
    ["f ", ""],
    ["! ", ""],
    ["@", ""],
    ["%{a: ", "}"],
  ])("%s nests 500 deep and no more", (open, close) => {
    expect(parse(nested(open, close, 500)).ok).toBe(true);
    expect(failure(nested(open, close, 501)).description).toContain("more than 500 levels");
  });

  test.each(["1 + ", "a <> ", "a.", "1\n"])("a chain of %j has no limit", (link) => {
    expect(outline(parsed(`${link.repeat(20_000)}z`)).to).toBe(link.length * 20_000 + 1);
  });

  test("a source over 1 MB is refused", () => {
    expect(failure(" ".repeat(1_000_001)).description).toContain("1 MB");
  });
});

test("spans are UTF-16 offsets, and are found by a node's identity", () => {
  const source = 'f("😀", g(42))';
  const { ast, spans } = parsed(source);
  const inner = spans.of(asCall(ast)!.args[1] as Tuple)!;
  expect([inner, ...inner.children].map(({ from, to }) => source.slice(from, to))).toEqual(["g(42)", "42"]);
});

describe("outline", () => {
  const rows = (node: OutlineNode, indent = ""): string[] => [
    indent +
      [node.key, node.label, node.detail, node.fromDoBlock && "(do-block)", node.mark?.highlight]
        .filter(Boolean)
        .join(" "),
    ...node.children.flatMap((child) => rows(child, `${indent}  `)),
  ];

  test("says what each node is", () => {
    expect(rows(outline(parsed("if ok do a = 0x10; M.f({a, 2.0}) end")))).toEqual([
      "if call/2",
      "  ok variable",
      "  [ ] keyword list (do-block)",
      "    do: __block__ block",
      "      = call/2",
      "        a variable",
      "        16 integer",
      "      M.f call/1",
      "        { } pair",
      "          a variable",
      "          2.0 float",
    ]);
  });

  test("marks a node by its path", () => {
    const marked = outlineOfTerm(parsed("f(1, k: 1)").ast, (_, path) =>
      path.join() === "2,1,0,1" ? { highlight: "different" } : undefined,
    );
    expect(rows(marked)).toEqual([
      "f call/2",
      "  1 integer",
      "  [ ] keyword list",
      "    k: 1 integer different",
    ]);
  });
});

test("unescape", () => {
  expect(unescape(binary(String.raw`\t\x41\u00e9\u{1F600}\q` + "\\\n!"))).toBe(binary("\tAé😀q!"));
  expect(() => unescape(binary("\\uD800"))).toThrow(EscapeError);
});

test("classifyAtom", () => {
  const names = {
    identifier: ["é", "_", "ok?"],
    alias: ["Elixir", "Elixir.A.B"],
    unquoted: ["É", "a@b", "..//", "not", "->"],
    quoted: ["", "=>", "::", "Elixir.a", "a?b", "аa", "µ"],
  };
  for (const [expected, texts] of Object.entries(names))
    expect(texts.map(classifyAtom)).toEqual(texts.map(() => expected));
});
