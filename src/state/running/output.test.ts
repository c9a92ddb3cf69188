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

const drawn = (text, more = {}) => ({ output: { kind: "markdown", text, ...more }, size: text.length });
const gathered = (chunks) =>
  chunks.reduce((all, chunk) => appendOutput(all, { chunks: [chunk], truncated: false }), noOutput);
const texts = ({ chunks }) => chunks.map((chunk) => chunk.text ?? chunk.output.text);

test("a cell's drawn value outlasts any amount of later output", () => {
  const later = Array.from({ length: 600 }, (_, index) => drawn(`${index}`));
  const flood = { stream: "stdout", text: "x".repeat(MAX_OUTPUT_LENGTH + 1) };
  const output = gathered([{ ...drawn("value"), isValue: true }, ...later, flood]);
  expect(texts(output).slice(0, 2)).toEqual(["value", "100"]);
  expect([output.chunks.length, output.dropped, output.truncated]).toEqual([502, 100, true]);
});

test("chunks join only when they are adjacent", () => {
  const [a, b, c] = ["a", "b", "c"].map((text) => drawn(text, { chunk: true }));
  expect(texts(gathered([a, b, { stream: "stdout", text: "-" }, c, drawn("d")]))).toEqual([
    "ab",
    "-",
    "c",
    "d",
  ]);
});
