// The error function and its complement, rounded to the nearest double.

import { wideExp } from "./elementary";
import { type Wide, minus, over, plus, times, wide } from "./wide";

const ROOT_OF_PI: Wide = [1.772453850905516, -7.666586499825799e-17];
/** The series serves below this, and the continued fraction from here on. */
const CROSSOVER = 3;
const TERMS = 100;
/** From here on, the complement is below the least double. */
const VANISHING = 28;

/** `factor * e ** -(x * x) / sqrt(pi)`. The exponential is applied in halves, as the whole may underflow. */
function damped(factor: Wide, x: number): Wide {
  const half = wideExp(times(wide(x), wide(-x / 2)));
  return times(times(over(factor, ROOT_OF_PI), half), half);
}

function bySeries(x: number): Wide {
  const ratio = times(wide(x), wide(2 * x));
  let sum = wide(1);
  for (let n = TERMS; n > 0; n--) sum = plus(wide(1), over(times(sum, ratio), wide(2 * n + 1)));
  return damped(times(sum, wide(2 * x)), x);
}

function complement(x: number): Wide {
  if (x < CROSSOVER) return minus(wide(1), bySeries(x));
  if (x >= VANISHING) return wide(0);
  let fraction = wide(x);
  for (let n = TERMS; n > 0; n--) fraction = plus(wide(x), over(wide(n / 2), fraction));
  return damped(over(wide(1), fraction), x);
}

export function erf(x: number): number {
  const size = Math.abs(x);
  return Math.sign(x) * (size < CROSSOVER ? bySeries(size) : minus(wide(1), complement(size)))[0];
}

export const erfc = (x: number): number => (x < 0 ? minus(wide(2), complement(-x))[0] : complement(x)[0]);
