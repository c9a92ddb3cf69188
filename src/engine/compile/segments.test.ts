import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeInteger } from "../runtime";
import { bitSize } from "../term";
import { buildBits } from "./segments";

test("integer segments of any widths lie one after another", () => {
  const segment = fc.record({ value: fc.maxSafeInteger(), size: fc.oneof(fc.nat(9), fc.nat(40)) });
  const property = fc.property(fc.array(segment, { maxLength: 300, size: "max" }), (segments) => {
    const built = buildBits(
      segments.map(() => ({ type: "integer", unit: 1, signed: false, little: false })),
      segments.map(({ value }) => value),
      segments.map(({ size }) => size),
      false,
    );
    const total = segments.reduce((sum, { size }) => sum + size, 0);
    const expected = segments.reduce(
      (bits, { value, size }) => (bits << BigInt(size)) | BigInt.asUintN(size, BigInt(value)),
      0n,
    );
    expect(bitSize(built)).toBe(total);
    expect(BigInt(decodeInteger(built, 0, total))).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
