// Compares our parser with real Elixir's on generated programs, or on the sources in a file.
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { runnerImport } from "vite";

const USAGE = `Usage: node scripts/compare-parser.js [OPTIONS]
  --elixir COMMAND   runs an .exs file with Elixir 1.20 (default: elixir)
  --count N          how many programs to generate (default: 10000)
  --seed N           (default: 1)
  --sources FILE     a JSON array of sources, in place of generated ones
  --ladder           check instead that Elixir gives each rung of the ladder its source's tree
  --record FILE      ask Elixir again for the answers in one of test/syntax/recorded/*.json
  --literals         compare with a literal_encoder and unescape: false, as the formatter parses
  --token-metadata   compare with token_metadata: true
  --warnings         compare the warnings, in place of trees and errors
  --show N           how many differences to print, shortest first (default: 10)`;

const { values: flags } = parseArgs({
  options: {
    elixir: { type: "string", default: "elixir" },
    count: { type: "string", default: "10000" },
    seed: { type: "string", default: "1" },
    sources: { type: "string" },
    literals: { type: "boolean" },
    warnings: { type: "boolean" },
    ladder: { type: "boolean" },
    record: { type: "string" },
    "token-metadata": { type: "boolean", default: false },
    show: { type: "string", default: "10" },
    help: { type: "boolean" },
  },
});
if (flags.help) {
  console.log(USAGE);
  process.exit(0);
}

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const load = async (path) => (await runnerImport(here(path))).module;
const { Random, anySource } = await load("../test/syntax/generate.ts");
const { answer } = await load("../test/syntax/answer.ts");

function askElixir(sources, options) {
  const input = sources.map((source) => `${JSON.stringify({ source, options })}\n`).join("");
  const command = `${flags.elixir} ${JSON.stringify(here("parse.exs"))}`;
  const output = execSync(command, { input, encoding: "utf8", maxBuffer: Infinity, stdio: "pipe" });
  return output
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function report({ source, expected, actual }) {
  let same = 0;
  while (expected[same] === actual[same]) same++;
  const excerpt = (text) => text.slice(Math.max(0, same - 60), same + 90);
  console.log(
    `${JSON.stringify(source.slice(0, 300))}\n  Elixir: ${excerpt(expected)}\n  ours:   ${excerpt(actual)}`,
  );
}

function chooseSources() {
  if (flags.sources) return JSON.parse(readFileSync(flags.sources, "utf8"));
  const random = new Random(Number(flags.seed));
  return [...new Set(Array.from({ length: Number(flags.count) }, () => anySource(random)))];
}

const isError = (text) => /^\w+Error /.test(text);
const shortestFirst = (cases) =>
  cases.toSorted((a, b) => a.source.length - b.source.length).slice(0, Number(flags.show));

function compareParsers(sources) {
  const options = {
    columns: true,
    tokenMetadata: flags["token-metadata"],
    literals: flags.literals,
    warnings: flags.warnings,
  };
  const all = askElixir(sources, options).map((expected, index) => ({
    source: sources[index],
    expected,
    actual: answer(sources[index], options),
  }));
  const cases = all.filter(({ expected }) => expected !== "crash");
  const differences = cases.filter(({ expected, actual }) => expected !== actual);
  // A wrong tree, or a wrong verdict, matters more than a differently worded error.
  const serious = differences.filter(({ expected, actual }) => !isError(expected) || !isError(actual));
  const minor = differences.filter(({ expected, actual }) => isError(expected) && isError(actual));
  for (const group of [serious, minor]) shortestFirst(group).forEach(report);

  if (flags.warnings) {
    const warned = cases.filter(({ expected }) => expected !== "").length;
    console.log(`${cases.length} sources, ${warned} with warnings; ${differences.length} differ`);
    return differences.length;
  }
  const invalid = cases.filter(({ expected }) => isError(expected)).length;
  console.log(
    `${cases.length - invalid} valid and ${invalid} invalid sources; Elixir itself crashed on ${all.length - cases.length} more`,
  );
  console.log(
    `${serious.length} differ in tree or validity, ${minor.length} in the error's kind, position or headline`,
  );
  return differences.length;
}

async function checkLadders(sources) {
  const { ladder, sugarIn } = await load("../src/engine/desugar/index.ts");
  const ladders = sources
    // The ladder also takes what only a prompt or an earlier Elixir does.
    .filter((source) => !isError(answer(source, {})))
    .map(ladder)
    .map(({ rungs }) => rungs.slice(0, -1).map(({ source }) => source));
  const texts = [...new Set(ladders.flat())];
  const trees = new Map(askElixir(texts, { bare: true }).map((tree, index) => [texts[index], tree]));
  const rungs = ladders.flatMap(([first, ...rest]) =>
    rest.map((source) => ({ source, expected: trees.get(first), actual: trees.get(source) })),
  );
  const wrong = rungs.filter(({ expected, actual }) => expected !== actual);
  const unfinished = ladders.filter((steps) => sugarIn(steps.at(-1)).length > 0);
  shortestFirst(wrong).forEach(report);
  for (const [source] of unfinished.slice(0, Number(flags.show)))
    console.log(`Sugar is left in ${JSON.stringify(source)}`);
  console.log(
    `${ladders.length} valid sources, ${rungs.length} rewritten rungs; ${wrong.length} have another tree in Elixir, ${unfinished.length} ladders end with sugar left`,
  );
  return wrong.length + unfinished.length;
}

function record(path) {
  const { options, answers } = JSON.parse(readFileSync(path, "utf8"));
  const sources = Object.keys(answers);
  const fresh = askElixir(sources, options).map((expected, index) => [sources[index], expected]);
  writeFileSync(path, `${JSON.stringify({ options, answers: Object.fromEntries(fresh) }, undefined, 2)}\n`);
}

if (flags.record) record(flags.record);
else process.exitCode = (await (flags.ladder ? checkLadders : compareParsers)(chooseSources())) > 0 ? 1 : 0;
