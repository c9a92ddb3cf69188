import { expect, test } from "vitest";
import { answerNotebook } from "../src/cli/answer";
import { answerOf, formatTranscript, parseTranscript } from "./support/transcript.js";

const transcripts = import.meta.glob("./transcripts/**/*.iex", { query: "?raw", import: "default", eager: true });

test.each(Object.keys(transcripts))("%s", async (file) => {
  const entries = parseTranscript(transcripts[file]);
  const results = await answerNotebook(entries.map(({ source }) => source));
  const answered = entries.map((entry, index) => ({ ...entry, answer: answerOf(results[index]) }));
  expect(entries).not.toHaveLength(0);
  expect(formatTranscript(answered)).toBe(formatTranscript(entries));
});
