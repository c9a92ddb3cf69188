import fc from "fast-check";
import { expect, test } from "vitest";
import { segments } from "./segments";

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
