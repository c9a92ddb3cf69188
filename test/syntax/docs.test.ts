import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type Rung, compareSources, ladder, lisp } from "../../src/engine/desugar";
import { type Parsed, parse } from "../../src/engine/syntax";

const page = readFileSync(new URL("../../docs/desugar.md", import.meta.url), "utf8");
const rungsOf = (source: string) =>
  (ladder(source) as { rungs: Rung[] }).rungs.map(({ title, source }) => ({ title, source }));

/** The rows of the table whose first column has this heading. */
function table(heading: string): string[][] {
  const lines = page
    .slice(page.indexOf(`| ${heading} `))
    .split("\n\n")[0]
    .split("\n");
  return lines.slice(2).map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("`", "")),
  );
}

const ladders = Array.from(page.matchAll(/```elixir\n([^]*?)```/g), ([, block]) =>
  Array.from(block.matchAll(/^# (.*)\n((?:[^#].*\n)+)/gm), ([, title, source]) => ({
    title,
    source: source.trimEnd(),
  })),
);

test.each(ladders.map((rungs) => [rungs[0].source, rungs] as const))("the ladder of %j", (source, rungs) => {
  expect(rungsOf(source).slice(0, rungs.length)).toEqual(rungs);
});

test.each(table("Rung"))("%s: %s", (title, before, after) => {
  expect(rungsOf(before)[1]).toEqual({ title, source: after });
});

test.each(table("First"))("%s beside %s", (first, second, same) => {
  expect(compareSources(first, second)).toMatchObject({ same: same === "yes" });
});

test.each(table("Elixir"))("%s as Lisp", (source, expected) => {
  expect(lisp((parse(source) as Parsed).ast)).toBe(expected);
});
