import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { answer } from "./answer";

// Real Elixir wrote the answers: `node scripts/compare-parser.js --record FILE`.
const folder = new URL("recorded/", import.meta.url);

test.each(readdirSync(folder))("the parser answers as Elixir does: %s", (file) => {
  const { options, answers } = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
  const ours = Object.keys(answers).map((source) => [source, answer(source, options)]);
  expect(Object.fromEntries(ours)).toEqual(answers);
});
