import { expect, test } from "vitest";
import {
  concatBits,
  decodeFloat,
  decodeInteger,
  encodeFloat,
  encodeInteger,
  sliceBits,
} from "../../src/engine/runtime";
import { bitSize, fromBigInt } from "../../src/engine/term";
import fc from "fast-check";

const SEEDED = { seed: 7, numRuns: 500 };

const segment = fc.record({
  value: fc.bigInt(-(2n ** 80n), 2n ** 80n),
  size: fc.integer({ min: 0, max: 75 }),
});
const encoded = ({ value, size }, little = false) => encodeInteger(fromBigInt(value), size, little);

test("an integer reads back at any bit offset, in either byte order", () => {
  fc.assert(
    fc.property(segment, segment, fc.boolean(), fc.boolean(), (before, own, signed, little) => {
      const bits = concatBits(encoded(before), encoded(own, little));
      const expected = (signed ? BigInt.asIntN : BigInt.asUintN)(own.size, own.value);
      expect(decodeInteger(bits, before.size, own.size, signed, little)).toBe(fromBigInt(expected));
    }),
    SEEDED,
  );
});

test("joining bitstrings is shifting and adding, and slicing undoes it", () => {
  fc.assert(
    fc.property(segment, segment, (left, right) => {
      const joined = concatBits(encoded(left), encoded(right));
      const value = (left.value << BigInt(right.size)) | BigInt.asUintN(right.size, right.value);
      expect(bitSize(joined)).toBe(left.size + right.size);
      expect(joined).toEqual(encoded({ value, size: left.size + right.size }));
      expect(sliceBits(joined, 0, left.size)).toEqual(encoded(left));
      expect(sliceBits(joined, left.size, right.size)).toEqual(encoded(right));
    }),
    SEEDED,
  );
});

test("every finite float of 16, 32 or 64 bits is written as it was read", () => {
  fc.assert(
    fc.property(
      fc.bigInt(0n, 2n ** 64n),
      fc.constantFrom(16, 32, 64),
      fc.boolean(),
      (value, size, little) => {
        const bits = encoded({ value, size });
        const float = decodeFloat(bits, 0, size, little);
        fc.pre(Number.isFinite(float));
        expect(encodeFloat(float, size, little)).toBe(bits);
      },
    ),
    SEEDED,
  );
});
