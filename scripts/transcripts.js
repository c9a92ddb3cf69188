// Replays the iex transcripts of test/transcripts on a batch command, or records its answers in them.
//   node scripts/transcripts.js [--elixir COMMAND] [--record] [FILE...]
import { execSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { answerOf, formatTranscript, parseTranscript } from "../test/support/transcript.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { elixir: { type: "string" }, record: { type: "boolean" } },
});
if (values.record && !values.elixir)
  throw new Error("Answers are recorded from real Elixir: give --elixir COMMAND.");

const folder = "test/transcripts";
const everything = readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
// Real Elixir has no Blue, and none of the playground's limits.
const files = (positionals.length ? positionals : everything).filter(
  (file) => file.endsWith(".iex") && !(values.elixir && file.includes("/playground/")),
);
const transcripts = new Map(files.map((file) => [file, parseTranscript(readFileSync(file, "utf8"))]));
const requests = Array.from(
  transcripts,
  ([id, entries]) => `${JSON.stringify({ id, cells: entries.map(({ source }) => source) })}\n`,
);
const repliesTo = (input) =>
  execSync(values.elixir ?? "node bin/blue-playground.js batch", {
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["pipe", "pipe", "ignore"],
  });
// In one real VM, a transcript would inherit the settings of those before it, such as ExUnit's.
const replies = values.elixir ? requests.map(repliesTo).join("") : repliesTo(requests.join(""));

let agreeing = 0;
for (const line of replies.split("\n").filter((line) => line.startsWith("{"))) {
  const { id, results } = JSON.parse(line);
  const entries = transcripts.get(id);
  for (const [index, entry] of entries.entries()) {
    const answer = answerOf(results[index]);
    if (values.record) entry.answer = answer;
    if (answer === entry.answer) agreeing++;
    else console.log(`--- ${id}\niex> ${entry.source}\nexpected ${entry.answer}\n     got ${answer}\n`);
  }
  if (values.record) writeFileSync(id, formatTranscript(entries));
}
const differing = [...transcripts.values()].flat().length - agreeing;
console.log(`${agreeing} passed, ${differing} failed`);
process.exitCode = differing > 0 || agreeing === 0 ? 1 : 0;
