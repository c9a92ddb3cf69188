// Exact decimal views of floats.

export const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

/** The float's exact value in lowest terms. */
export function ratio(value: number): [numerator: bigint, denominator: bigint] {
  let exponent = 0n;
  for (; !Number.isInteger(value); exponent++) value *= 2;
  return [BigInt(value), 1n << exponent];
}

/** For a magnitude: `down` is towards zero, `up` away from it. */
export type Rounding = "down" | "up" | "halfUp" | "halfEven";

/** The float's magnitude times `10 ** power`, rounded to an integer. */
export function scaledMagnitude(value: number, power: number, rounding: Rounding): bigint {
  let [numerator, denominator] = ratio(Math.abs(value));
  if (power >= 0) numerator *= 10n ** BigInt(power);
  else denominator *= 10n ** BigInt(-power);
  const whole = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  if (rounding === "down" || twiceRest === 0n) return whole;
  if (rounding === "up" || twiceRest > denominator) return whole + 1n;
  return twiceRest === denominator && (rounding === "halfUp" || whole % 2n === 1n) ? whole + 1n : whole;
}

/** `12345n` with 2 decimals is `"123.45"`. */
export function withPoint(digits: bigint, decimals: number): string {
  const text = String(digits).padStart(decimals + 1, "0");
  return decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`;
}

/** The magnitude as one digit and `decimals` more, and its power of ten. */
export function scientific(
  value: number,
  decimals: number,
  rounding: Rounding,
): [mantissa: string, power: number] {
  let power = value === 0 ? 0 : Number(value.toExponential(20).split("e")[1]);
  if (String(scaledMagnitude(value, decimals - power, rounding)).length > decimals + 1) power++;
  return [withPoint(scaledMagnitude(value, decimals - power, rounding), decimals), power];
}
