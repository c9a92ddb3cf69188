// Arithmetic on pairs of doubles, which carry about 106 bits.

/** The number is `high + low`, and `high` is its nearest double. */
export type Wide = readonly [high: number, low: number];

export const wide = (value: number): Wide => [value, 0];

export function normalized(high: number, low: number): Wide {
  const sum = high + low;
  return [sum, low - (sum - high)];
}

/** What rounding takes from `left + right`. */
export function lostInSum(left: number, right: number): number {
  const sum = left + right;
  const share = sum - left;
  return left - (sum - share) + (right - share);
}

export const plus = (left: Wide, right: Wide): Wide =>
  normalized(left[0] + right[0], lostInSum(left[0], right[0]) + left[1] + right[1]);

export const minus = (left: Wide, right: Wide): Wide => plus(left, [-right[0], -right[1]]);

const SPLITTER = 2 ** 27 + 1;

/** The upper 26 bits, so that products of halves are exact. */
const upperHalf = (value: number): number => value * SPLITTER - (value * SPLITTER - value);

/** What rounding takes from `left * right`. */
export function lostInProduct(left: number, right: number): number {
  const a = upperHalf(left);
  const b = upperHalf(right);
  return a * b - left * right + a * (right - b) + (left - a) * b + (left - a) * (right - b);
}

export const times = (left: Wide, right: Wide): Wide =>
  normalized(left[0] * right[0], lostInProduct(left[0], right[0]) + left[0] * right[1] + left[1] * right[0]);

export function over(left: Wide, right: Wide): Wide {
  const estimate = left[0] / right[0];
  return normalized(estimate, minus(left, times(right, wide(estimate)))[0] / right[0]);
}
