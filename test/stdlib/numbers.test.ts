import { expect, test } from "vitest";
import { add, multiply, quotient, remainder, subtract } from "../../src/engine/runtime";
import { ratio } from "../../src/engine/stdlib/numbers/decimal";
import { log2, pow } from "../../src/engine/stdlib/numbers/elementary";
import { integerToText, parseInteger } from "../../src/engine/stdlib/numbers/numerals";
import { bitAnd, bitOr, bitXor, shiftLeft, shiftRight } from "../../src/engine/stdlib/numbers/operations";
import { fromBigInt } from "../../src/engine/term";
import fc from "fast-check";

const SEEDED = { seed: 7, numRuns: 1000 };

/** Crowded around the sizes at which the representation changes. */
const integer = fc.oneof(
  fc.bigInt(-(2n ** 54n), 2n ** 54n),
  fc.bigInt(-(2n ** 90n), 2n ** 90n),
  fc
    .tuple(
      fc.constantFrom(0n, 26n, 27n, 31n, 32n, 52n, 53n, 64n),
      fc.bigInt(-2n, 2n),
      fc.constantFrom(1n, -1n),
    )
    .map(([bits, offset, sign]) => sign * (2n ** bits + offset)),
);

test.each([
  ["+", add, (a, b) => a + b],
  ["-", subtract, (a, b) => a - b],
  ["*", multiply, (a, b) => a * b],
  ["div", quotient, (a, b) => a / b],
  ["rem", remainder, (a, b) => a % b],
  ["band", bitAnd, (a, b) => a & b],
  ["bor", bitOr, (a, b) => a | b],
  ["bxor", bitXor, (a, b) => a ^ b],
])("%s agrees with BigInt, and gives a small integer where one fits", (name, ours, exact) => {
  fc.assert(
    fc.property(integer, integer, (a, b) => {
      fc.pre(b !== 0n || !["div", "rem"].includes(name));
      expect(ours(fromBigInt(a), fromBigInt(b))).toBe(fromBigInt(exact(a, b)));
    }),
    SEEDED,
  );
});

test("shifts agree with BigInt", () => {
  fc.assert(
    fc.property(integer, fc.integer({ min: -100, max: 100 }), (value, places) => {
      expect(shiftLeft(fromBigInt(value), places)).toBe(fromBigInt(value << BigInt(places)));
      expect(shiftRight(fromBigInt(value), places)).toBe(fromBigInt(value >> BigInt(places)));
    }),
    SEEDED,
  );
});

test("an integer reads back from its digits in any base", () => {
  fc.assert(
    fc.property(integer.map(fromBigInt), fc.integer({ min: 2, max: 36 }), (value, base) => {
      expect(parseInteger(integerToText(value, base), base)).toBe(value);
    }),
    SEEDED,
  );
});

test("a whole power is the double nearest to the exact one", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 99_999 }),
      fc.integer({ min: 0, max: 12 }),
      (thousandths, exponent) => {
        const [numerator, denominator] = ratio(thousandths / 1000).map((part) => part ** BigInt(exponent));
        expect(pow(thousandths / 1000, exponent)).toBe(Number(numerator) / Number(denominator));
      },
    ),
    SEEDED,
  );
});

test("the logarithm of a power of two is whole", () => {
  for (let exponent = 0; exponent < 900; exponent++)
    expect(log2(Number(1n << BigInt(exponent)))).toBe(exponent);
});
