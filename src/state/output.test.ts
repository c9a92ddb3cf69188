import fc from "fast-check";
import { expect, test } from "vitest";
import { appendOutput, MAX_OUTPUT_LENGTH, noOutput, outputText } from "./output";

const chunk = fc
  .tuple(
    fc.constantFrom("stdout", "stderr"),
    fc.string({ minLength: 1, maxLength: 5 }),
    fc.constantFrom(1, 30_000),
  )
  .map(([stream, text, times]) => ({ stream, text: text.repeat(times) }));

test("output keeps the end of what was printed, however it was batched", () => {
  const batched = (chunks) => appendOutput(noOutput, { chunks, truncated: false });
  const property = fc.property(fc.array(fc.array(chunk, { maxLength: 5 }), { maxLength: 5 }), (batches) => {
    const printed = batches.flatMap((chunks) => chunks.map(({ text }) => text)).join("");
    const output = batches.map(batched).reduce(appendOutput, noOutput);
    expect(outputText(output) === printed.slice(-MAX_OUTPUT_LENGTH)).toBe(true);
    expect(output.truncated).toBe(printed.length > MAX_OUTPUT_LENGTH);
  });
  fc.assert(property, { seed: 1 });
});
