import { expect, test } from "vitest";
import manual from "../docs/blue.md?raw";
import { expectTranscript } from "./support/replay";

test("the examples of docs/blue.md give what it says", async () => {
  const examples = Array.from(manual.matchAll(/^```elixir\n([^]*?)^```/gm), ([, example]) => example);
  expect(examples.length).toBeGreaterThan(5);
  await expectTranscript(examples.join(""));
});
