import { test } from "vitest";
import { expectTranscript } from "../support/replay";

const transcripts = import.meta.glob("../transcripts/**/*.iex", {
  query: "?raw",
  import: "default",
  eager: true,
});

test.each(Object.keys(transcripts))("%s, with every cell recorded", (file) =>
  expectTranscript(transcripts[file], { isRecorded: true }),
);
