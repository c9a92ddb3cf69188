// Jumping far ahead. A step is linear over single bits, so many steps are a polynomial in one step.
// A polynomial is an integer here, with a bit for each coefficient.

import { type RandomAlgorithm, type Words, splitMix } from "./algorithms";

/** The least polynomial that a sequence of bits obeys, by the method of Berlekamp and Massey. */
function minimalPolynomial(bits: Words): bigint {
  let [current, former, degree, gap, recent] = [1n, 1n, 0, 1n, 0n];
  for (const [index, bit] of bits.entries()) {
    recent = (recent << 1n) | bit;
    if ((current & recent).toString(2).replaceAll("0", "").length % 2 === 1) {
      const corrected = current ^ (former << gap);
      if (2 * degree <= index) [former, degree, gap] = [current, index + 1 - degree, 0n];
      current = corrected;
    }
    gap++;
  }
  return BigInt(`0b${[...current.toString(2).padStart(degree + 1, "0")].reverse().join("")}`);
}

function jumpPolynomial({ size, bits, step, jumpPower }: RandomAlgorithm): bigint {
  const degree = size * Number(bits);
  let words: Words = splitMix([], size, bits);
  const modulus = minimalPolynomial(
    Array.from({ length: 2 * degree }, () => (words = step(words)[1])[0] & 1n),
  );
  const top = 1n << BigInt(degree);
  let power = 2n;
  for (let round = 0; round < jumpPower!; round++) {
    const square = [...power.toString(2)].join("0");
    power = 0n;
    for (const digit of square) {
      power = (power << 1n) | (digit === "1" ? 1n : 0n);
      if (power >= top) power ^= modulus;
    }
  }
  return power;
}

const polynomials = new Map<RandomAlgorithm, bigint>();

export function jumped(algorithm: RandomAlgorithm, words: Words): Words {
  if (!polynomials.has(algorithm)) polynomials.set(algorithm, jumpPolynomial(algorithm));
  let sum = words.map(() => 0n);
  for (let left = polynomials.get(algorithm)!; left > 0n; left >>= 1n, words = algorithm.step(words)[1])
    if (left & 1n) sum = sum.map((word, index) => word ^ words[index]);
  return sum;
}
