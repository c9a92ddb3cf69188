import { describe, expect, test } from "vitest";
import {
  type Rung,
  blockWordHint,
  compareSources,
  doBlockHint,
  ladder,
  lisp,
  sugarIn,
} from "../../src/engine/desugar";
import { type OutlineNode, type Parsed, type Span, parse, walk } from "../../src/engine/syntax";
import type { Tuple } from "../../src/engine/term";

const rungsOf = (source: string) => (ladder(source) as { rungs: Rung[] }).rungs;
const textAt =
  (source: string) =>
  ({ from, to }: Span) =>
    source.slice(from, to);

/** Asks for a hint about the outermost node that starts with `text`. */
function hintAt(hint: typeof doBlockHint, source: string, text: string) {
  const parsed = parse(source) as Parsed;
  const terms: Tuple[] = [];
  walk(parsed.spans.root, (node) => node.from === source.indexOf(text) && terms.push(node.term as Tuple));
  return hint(parsed, terms[0]);
}

describe("ladder", () => {
  test.each([
    ["f(a) do b else c end", "f(a, do: b, else: c)"],
    ["[f do 1 end when a: 2]", "[f(do: 1) when [a: 2]]"],
    ["f do end", "f do: ()"],
    ["f x do 1 -> 2 end", "f x, do: (1 -> 2)"],
    ["[f x do 1 end, 2]", "[f(x, do: 1), 2]"],
    ["f do g 1 else 2 end", "f do: g(1), else: 2"],
    ["f do\n  !a\nend", "f do: !a"],
    ["f do\n  !a\nelse\n  b; c\nend", "f do:\n  !a,\nelse: (\n  b; c\n)"],
    ["def f(x) do\n  x + 1\nend", "def f(x),\n  do: x + 1"],
    ["if(a) do # why\n  1\nelse\n  # or\n  2\nend", "if(a, # why\n  do: 1,\n  # or\n  else: 2)"],
    ["try do\n  1\nafter\n  2\nend", "try do: 1,\n  after: 2"],
    ["quote do # why\n  1\nend", "quote do: ( # why\n  1\n)"],
    ["-f do 1 end + 2", "-(f(do: 1) + 2)"],
    ["f(a: 1,) do 2 end", "f([a: 1], do: 2)"],
  ])("%j becomes %j", (source, expected) => {
    expect(rungsOf(source)[1].source).toBe(expected);
  });

  test("skips rungs that change nothing", () => {
    expect(rungsOf("f(1)").map(({ id }) => id)).toEqual(["written", "quoted"]);
  });

  test("highlights what a rung wrote", () => {
    const [, { source, changed }] = rungsOf("if x do 1 end");
    expect(changed.map(textAt(source))).toEqual([",", "do:"]);
  });

  test("shows which call owns each block", () => {
    const source = "a b(c do 1 end) do 2 end";
    const owners = rungsOf(source)[0].owners.map(({ call, block }) => [call, block].map(textAt(source)));
    expect(owners).toEqual([
      ["a", "do 2 end"],
      ["c", "do 1 end"],
    ]);
  });

  test.each([
    ["go fast: 1 do 2 end", "`go` has 2 arguments"],
    ["go fast: 1, do: 2", "`go` has 1 argument "],
    ["inspect case x do _ -> 1 end", "belongs to `inspect`, not to `case`"],
    ["for x <- y do\n  x\nuniq\n  true\nend", "`uniq` here is a variable"],
  ])("points out what confuses in %j", (source, note) => {
    expect(rungsOf(source)[0].notes.map(({ text }) => text)).toEqual([expect.stringContaining(note)]);
  });

  test("says so when it cannot keep the tree", () => {
    const rungs = rungsOf('"#{1\n() when 2}"');
    expect(rungs.map(({ id }) => id)).toEqual(["written", "quoted"]);
    expect(rungs[0].notes[0].text).toContain("leaves out");
  });

  test("copes with a very long chain", () => {
    expect(rungsOf(`${"1 + ".repeat(5000)}1`)[1].source.match(/:\+/g)).toHaveLength(5000);
  });

  test("gives the syntax error of a source that has one", () => {
    expect(ladder("f do")).toMatchObject({ ok: false, error: { kind: "TokenMissingError" } });
  });
});

test("hints go only to the nodes that they explain", () => {
  const stolen = "is_atom unless x do 1 end";
  expect(hintAt(doBlockHint, stolen, "is_atom")).toContain("`is_atom(unless ... do ... end)`");
  expect(hintAt(doBlockHint, stolen, "unless")).toContain("belongs to `is_atom`");
  expect(hintAt(doBlockHint, "if missing x do 1 end", "missing")).toBeUndefined();
  expect(hintAt(blockWordHint, "for x <- y do\n  x\ninto\n  []\nend", "into")).toContain("Only `else`");
  expect(hintAt(blockWordHint, "if x do\n  1\n  typo\nend", "typo")).toBeUndefined();
});

describe("compareSources", () => {
  const marks = (node: OutlineNode): string[] => [
    ...(node.mark ? [node.label] : []),
    ...node.children.flatMap(marks),
  ];

  test.each([
    [
      "f(1, a: x)",
      "f 1, a: y",
      "Under the key `a:`, the first has the variable `x` and the second has the variable `y`.",
      ["y"],
    ],
    [
      "[1]",
      "[1.0]",
      "In item 1 of a list, the first has the integer `1` and the second has the float `1.0`.",
      ["1.0"],
    ],
    [
      "x",
      "x()",
      "At the top, the first has the variable `x` and the second has a call to `x` with no arguments.",
      ["x"],
    ],
    [
      "a[1]",
      "Access.get(a, 1)",
      'In argument 1 of `.`, the first has the atom `:"Elixir.Access"` and the second has the alias `Access`.',
      ["Access.get"],
    ],
  ])("%s beside %s", (left, right, text, marked) => {
    const result = compareSources(left, right);
    expect(result).toMatchObject({ same: false, differences: [{ text }] });
    expect(result.ok && marks(result.right)).toEqual(marked);
  });

  test("calls the sides by the names given", () => {
    const text = "At the top, yours has the integer `1` and ours has the integer `2`.";
    expect(compareSources("1", "2", ["yours", "ours"])).toMatchObject({ differences: [{ text }] });
  });

  test("names the side that does not parse", () => {
    expect(compareSources("1", "(")).toMatchObject({ ok: false, side: "right" });
  });
});

test("lisp wraps at a width", () => {
  const { ast } = parse("if ready do total = 1 + 2; total end") as Parsed;
  expect(lisp(ast, 80)).toBe("(if ready [do: (__block__ (= total (+ 1 2)) total)])");
  expect(lisp(ast, 26)).toBe("(if ready\n  [do:\n    (__block__\n      (= total (+ 1 2))\n      total)])");
});

test("sugarIn", () => {
  expect(sugarIn("f a: 1 do 2 end")).toEqual(["do-block", "bare-call", "bare-keywords", "keywords"]);
  expect(sugarIn("f([a: 1])")).toEqual(["keywords"]);
  expect(sugarIn('f([{:do, "do: 1"}])')).toEqual([]);
});
