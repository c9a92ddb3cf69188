import fc from "fast-check";
import { expect, test } from "vitest";
import { concatBits, decodeInteger, encodeInteger } from "./bits";

test("an integer of any width comes back from between other bits", () => {
  const [value, size, gap] = [fc.maxSafeInteger(), fc.nat(40), fc.nat(17)];
  const property = fc.property(
    value,
    size,
    gap,
    fc.boolean(),
    fc.boolean(),
    (value, size, gap, signed, little) => {
      const encoded = encodeInteger(value, size, little);
      expect(encoded).toEqual(encodeInteger(BigInt(value), size, little));
      const ones = encodeInteger(-1, gap);
      const bits = concatBits(concatBits(ones, encoded), ones);
      const expected = (signed ? BigInt.asIntN : BigInt.asUintN)(size, BigInt(value));
      expect(decodeInteger(bits, gap, size, signed, little)).toBe(Number(expected));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
