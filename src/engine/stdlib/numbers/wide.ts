// Arithmetic on pairs of doubles, which carry about 106 bits.

/** The number is `high + low`, and `high` is its nearest double. */
export type Wide = readonly [high: number, low: number];

export const wide = (value: number): Wide => [value, 0];

function normalized(high: number, low: number): Wide {
  const sum = high + low;
  return [sum, low - (sum - high)];
}

export function plus(left: Wide, right: Wide): Wide {
  const sum = left[0] + right[0];
  const share = sum - left[0];
  return normalized(sum, left[0] - (sum - share) + (right[0] - share) + left[1] + right[1]);
}

export const minus = (left: Wide, right: Wide): Wide => plus(left, [-right[0], -right[1]]);

const SPLITTER = 2 ** 27 + 1;

/** The upper 26 bits, so that products of halves are exact. */
const upperHalf = (value: number): number => value * SPLITTER - (value * SPLITTER - value);

export function times(left: Wide, right: Wide): Wide {
  const a = upperHalf(left[0]);
  const b = upperHalf(right[0]);
  const product = left[0] * right[0];
  const lost = a * b - product + a * (right[0] - b) + (left[0] - a) * b + (left[0] - a) * (right[0] - b);
  return normalized(product, lost + left[0] * right[1] + left[1] * right[0]);
}

export function over(left: Wide, right: Wide): Wide {
  const estimate = left[0] / right[0];
  return normalized(estimate, minus(left, times(right, wide(estimate)))[0] / right[0]);
}
