import { expect } from "vitest";
import { answerNotebook } from "../../src/cli/answer";
import { answerOf, formatTranscript, parseTranscript } from "./transcript.js";

/** No transcript is about speed, so a slow machine must not stop a cell. */
const PATIENT_SECONDS = 120;

export async function expectTranscript(text, { isRecorded = false } = {}) {
  const entries = parseTranscript(text);
  const results = await answerNotebook(
    entries.map(({ source }) => source),
    PATIENT_SECONDS,
    isRecorded,
  );
  const answered = entries.map((entry, index) => ({ ...entry, answer: answerOf(results[index]) }));
  expect(entries).not.toHaveLength(0);
  expect(formatTranscript(answered)).toBe(formatTranscript(entries));
}
