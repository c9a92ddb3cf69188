import fc from "fast-check";
import { expect, test } from "vitest";
import { appendBytes, byteOf, hasPartAt, sliceBytes } from "./bytes";

const filler = (size, seed) =>
  String.fromCharCode(...Array.from({ length: size }, (_, index) => (seed + index * index) % 251));

test("every version of a growing binary reads as a plain string does", () => {
  const step = fc.record({
    age: fc.oneof(fc.nat(2), fc.nat(50)),
    size: fc.constantFrom(0, 1, 1, 1, 7, 300, 2500),
    at: fc.nat(),
    to: fc.integer({ min: -5, max: 20_000 }),
    cut: fc.constantFrom(0, 0, 0, 1, -1),
  });
  const property = fc.property(fc.array(step, { maxLength: 200, size: "max" }), (steps) => {
    const kept = [1, 2].map((seed) => [filler(2040, seed), filler(2040, seed)]);
    for (const { age, size, at, to, cut } of steps) {
      let [bytes, plain] = kept.at(-1 - (age % kept.length));
      [bytes, plain] = [appendBytes(bytes, filler(size, at)), plain + filler(size, at)];
      const index = at % plain.length;
      expect(byteOf(bytes, index)).toBe(plain.charCodeAt(index));
      expect(sliceBytes(bytes, index, to)).toBe(plain.slice(index, to));
      expect(hasPartAt(bytes, plain.length - 3, plain.slice(-3))).toBe(true);
      const range = cut < 0 ? [0, cut] : [cut];
      kept.push([sliceBytes(bytes, ...range), plain.slice(...range)]);
    }
    for (const [bytes, plain] of kept) expect(bytes).toBe(plain);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

/** JavaScript copies a string that was appended to when it is next read, so this adds up those that are. */
function bytesCopied(steps) {
  let [copied, lastLength] = [0, 0];
  const { charCodeAt } = String.prototype;
  String.prototype.charCodeAt = function (index) {
    if (this.length > 4096 && index === this.length - 1 && this.length !== lastLength)
      copied += lastLength = this.length;
    return charCodeAt.call(this, index);
  };
  try {
    let bytes = "";
    for (let step = 0; step < steps; step++) byteOf((bytes = appendBytes(bytes, "x")), step);
  } finally {
    String.prototype.charCodeAt = charCodeAt;
  }
  return copied;
}

test("appending and reading in turn does not copy the whole binary each time", () => {
  expect(bytesCopied(100_000)).toBeLessThan(100 * 100_000);
});
