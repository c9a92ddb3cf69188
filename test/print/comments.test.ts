import { expect, it } from "vitest";
import { render, toCodeDoc } from "../../src/engine/print";
import { placingComments } from "../../src/engine/print/code/comments";
import { callNode, parse } from "../../src/engine/syntax";
import { Random, program } from "../syntax/generate";

const encodeLiteral = (literal, meta) => callNode("__block__", [literal], meta);
const remarksIn = (text) => (text.match(/# remark \d+$/gm) ?? []).sort();

it("prints every comment once, wherever it stood", () => {
  const random = new Random(20);
  let seen = 0;
  for (let round = 0; round < 600; round++) {
    let count = 0;
    const source = program(random).replace(/# (note|pad|end|own line)/g, () => `# remark ${count++}`);
    const parsed = parse(source, { tokenMetadata: true, unescape: false, encodeLiteral });
    if (!parsed.ok) continue;
    const { ast, comments } = parsed;
    const doc = toCodeDoc(ast, { escape: false, isSource: true, annotate: placingComments(comments) }).next()
      .value;
    expect(remarksIn(render(doc, 1 + random.below(98))), source).toEqual(remarksIn(source));
    seen += comments.length;
  }
  expect(seen).toBeGreaterThan(300);
});
