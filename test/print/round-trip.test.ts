import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { show, toCode, toCodeWithRanges } from "../../src/engine/print";
import { argsOf, parse } from "../../src/engine/syntax";
import { Cons, EMPTY, Tuple, list, listItems, tuple } from "../../src/engine/term";
import { trees } from "./trees";

/** Without metadata, and without the block that parentheses leave around a `not` or a `!`. */
function bare(term) {
  if (term instanceof Cons) return list(listItems(term).map(bare));
  if (!(term instanceof Tuple)) return term;
  const [only] = argsOf(term, "__block__", 1) ?? [];
  if (only !== undefined) return bare(only);
  const items = term.items.map(bare);
  return items.length === 3 ? tuple(items[0], EMPTY, items[2]) : new Tuple(items);
}

const described = (tree) => show(bare(tree), { limit: Infinity });

function expectToReadAs(source, tree) {
  const parsed = parse(source);
  expect(parsed.ok ? described(parsed.ast) : parsed.error.description, source).toBe(described(tree));
}

const RUNS = { seed: 18, numRuns: 150 };

describe("printing a tree and parsing the text gives the same tree", () => {
  it("with Macro.to_string", () => {
    fc.assert(
      fc.property(trees({ misprinted: false }), (tree) => expectToReadAs(toCode(tree), tree)),
      RUNS,
    );
  });

  it("at any width, also where Elixir's own text would not", () => {
    fc.assert(
      fc.property(trees({ misprinted: true }), fc.nat(98), (tree, width) =>
        expectToReadAs(toCodeWithRanges(tree, undefined, width).text, tree),
      ),
      RUNS,
    );
  });
});

describe("marked ranges", () => {
  const marked = (source, paths, width) => {
    const mark = (_term, path) => (paths.includes(path.join()) ? { highlight: "rewritten" } : undefined);
    const { text, ranges } = toCodeWithRanges(parse(source).ast, mark, width);
    return ranges.map(({ from, to }) => text.slice(from, to));
  };

  it("tell equal literals apart by their place", () => {
    const { ranges } = toCodeWithRanges(parse("f(1, 1)").ast, (_, path) =>
      path.join() === "2,1" ? { generation: 2 } : undefined,
    );
    expect(ranges).toEqual([{ mark: { generation: 2 }, from: 5, to: 6 }]);
  });

  it("count UTF-16 units, and leave out the comma after a node", () => {
    expect(marked('["😀", g(x), 3]', ["1", "1,2,0"], 6)).toEqual(["g(\n    x\n  )", "x"]);
  });

  it("reach operands, steps of a pipeline and the bodies of do-blocks", () => {
    expect(marked("a |> b() |> c()", ["2,0"])).toEqual(["a |> b()"]);
    expect(marked("(a + b) * c", ["2,0", "2,1"])).toEqual(["a + b", "c"]);
    expect(marked("if a do b; c end", ["2,1,0,1"])).toEqual(["b\n  c"]);
  });

  it("reach keywords without brackets, and the `in` of a `not in`", () => {
    expect(marked("f(a: 1, b: 2)", ["2,0"])).toEqual(["a: 1, b: 2"]);
    expect(marked("f(x, a: 1)", ["2,1"])).toEqual(["a: 1"]);
    expect(marked("f(a not in b)", ["2,0,2,0"])).toEqual(["a not in b"]);
  });

  it("never change the text", () => {
    fc.assert(
      fc.property(trees({ misprinted: true }), fc.nat(98), (tree, width) => {
        expect(toCodeWithRanges(tree, () => "all", width).text).toBe(
          toCodeWithRanges(tree, undefined, width).text,
        );
      }),
      RUNS,
    );
  });
});
