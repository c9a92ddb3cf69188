import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const PROGRAMS = readFileSync(new URL("programs.exs", import.meta.url), "utf8");

export const measuring = (expression) => `Bench.measure(fn -> ${expression} end)`;

/** The JSON lines that a batch command prints, given a notebook for each expression that measures it. */
export function runBatch(command, expressions) {
  const input = expressions
    .map((expression, id) => `${JSON.stringify({ id, cells: [PROGRAMS, measuring(expression)] })}\n`)
    .join("");
  return execSync(command, { input, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] })
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));
}

/** The time and the value in one of `runBatch`'s answers. */
export function readMeasure({ results }) {
  const failure = results.find((result) => result.error)?.error;
  if (failure) throw new Error(`A benchmark failed: ** (${failure.kind}) ${failure.message}`);
  return { milliseconds: Number(results[1].output) / 1000, value: results[1].value };
}
