import fc from "fast-check";
import { expect, test } from "vitest";
import { segments, segmentsByLine } from "./segments";

test("every character keeps its place, and gets exactly the marks that cover it", () => {
  const mark = fc.record({ from: fc.nat(14), to: fc.nat(14), className: fc.constant("") });
  const property = fc.property(fc.string({ maxLength: 12 }), fc.array(mark), (text, marks) => {
    const pieces = segments(text, marks);
    expect(pieces.map((piece) => piece.text).join("")).toBe(text);
    pieces
      .flatMap((piece) => piece.text.split("").map(() => piece.marks))
      .forEach((found, at) => {
        expect(new Set(found)).toEqual(new Set(marks.filter(({ from, to }) => from <= at && at < to)));
      });
  });
  fc.assert(property, { seed: 1 });
});

test("lines hold the text between its breaks, each piece with its own end and marks", () => {
  const mark = fc.record({ from: fc.nat(14), to: fc.nat(14), className: fc.constant("") });
  const source = fc.string({ unit: fc.constantFrom("a", "b", " ", "\n"), maxLength: 12 });
  const property = fc.property(source, fc.array(mark), (text, marks) => {
    const lines = segmentsByLine(text, marks);
    expect(lines.map((line) => line.map((piece) => piece.text).join(""))).toEqual(text.split("\n"));
    for (const piece of lines.flat()) {
      const start = piece.to - piece.text.length;
      expect(text.slice(start, piece.to)).toBe(piece.text);
      expect(new Set(piece.marks)).toEqual(
        new Set(marks.filter(({ from, to }) => from <= start && start < to)),
      );
    }
  });
  fc.assert(property, { seed: 1 });
});
