import { expect, test } from "vitest";
import { compareSources, ladder, sugarIn } from "../../src/engine/desugar";
import { isSameTree } from "../../src/engine/desugar/metadata";
import {
  type Parsed,
  type SyntaxNode,
  argsOf,
  asVariable,
  outline,
  parse,
  walk,
} from "../../src/engine/syntax";
import { Random, anySource, program } from "./generate";

const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const NO_TIME_LIMIT = 0;

function generated(generate: (random: Random) => string, runs: number): string[] {
  const random = new Random(SEED);
  return Array.from({ length: runs }, () => generate(random));
}

/** Whether its text, parsed alone, is this node. A lone `unquote_splicing` would gain a block. */
const standsAlone = ({ form, term }: SyntaxNode) =>
  ["call", "bare call", "access", "sigil"].includes(form) && !argsOf(term, "unquote_splicing");

function spanFaults({ source, spans }: Parsed): string[] {
  const faults: string[] = [];
  walk(spans.root, (node, parent) => {
    const text = source.slice(node.from, node.to);
    const outer = parent ?? { from: 0, to: source.length };
    if (node.from > node.to || node.from < outer.from || node.to > outer.to)
      faults.push(`not nested: ${text}`);
    const written = node.children.filter(({ form }) => form !== "implied");
    if (written.some((child, index) => index > 0 && child.from < written[index - 1].to))
      faults.push(`children overlap: ${text}`);
    const variable = node.form === "plain" && asVariable(node.term);
    if (variable && variable.name.name !== text.normalize()) faults.push(`not the variable: ${text}`);
    if (!standsAlone(node)) return;
    const alone = parse(text);
    if (!alone.ok || !isSameTree(alone.spans.root, node)) faults.push(`not the call: ${text}`);
  });
  return faults;
}

test(
  "any text gives a tree whose spans nest and cover the right text, or a proper error",
  () => {
    let valid = 0;
    for (const source of generated(anySource, RUNS)) {
      const result = parse(source, { columns: true });
      if (result.ok) {
        valid++;
        expect(spanFaults(result), source).toEqual([]);
        expect(outline(result).to, source).toBeLessThanOrEqual(source.length);
      } else {
        const { description, line, column, from, to } = result.error;
        expect(description, source).toMatch(/^[a-z]/);
        expect(line >= 1 && column! >= 1 && from >= 0 && from <= to && to <= source.length, source).toBe(
          true,
        );
      }
    }
    expect(valid).toBeGreaterThan(RUNS / 4);
  },
  NO_TIME_LIMIT,
);

test(
  "every rung has its source's tree and comments, and the last has no sugar",
  () => {
    let rewritten = 0;
    const commentsOf = (source: string) => (parse(source) as Parsed).comments.map(({ text }) => text);
    for (const source of generated(program, RUNS / 5)) {
      const result = ladder(source);
      if (!result.ok) continue;
      const rungs = result.rungs.slice(0, -1);
      for (const rung of rungs.slice(1)) {
        rewritten++;
        expect(compareSources(source, rung.source), source).toMatchObject({ same: true });
        expect(commentsOf(rung.source), source).toEqual(commentsOf(source));
        expect(rung.changed, source).not.toEqual([]);
      }
      expect(sugarIn(rungs.at(-1)!.source), source).toEqual([]);
    }
    expect(rewritten).toBeGreaterThan(RUNS / 10);
  },
  NO_TIME_LIMIT,
);
