// Elementary functions, rounded to the nearest double as the C library under the BEAM nearly always does.
// JavaScript's own are often a last digit off, and differ between browsers: in V8, 10 ** -5 is not 1e-5.

import { type Wide, lostInProduct, lostInSum, minus, normalized, over, plus, times, wide } from "./wide";

const ONE = wide(1);
const LN2: Wide = [Math.LN2, 2.3190468138462996e-17];
const LN10: Wide = [Math.LN10, -2.1707562233822494e-16];
const QUARTER_TURN = [Math.PI / 2, 6.123233995736766e-17, -1.4973849048591698e-33];

const INVERSE_FACTORIALS: Wide[] = [ONE];
for (let n = 1; n <= 23; n++) INVERSE_FACTORIALS.push(over(INVERSE_FACTORIALS[n - 1], wide(n)));

/** Later terms are below a millionth of the sum, so plain doubles leave it right to over 70 bits. */
const WIDE_TERMS = 8;

/** The sum over k of `x ** k / (first + step * k)!`, for small `x`. */
function series(x: Wide, first: number, step: number): Wide {
  let n = INVERSE_FACTORIALS.length - step + first;
  let high = 0;
  let low = 0;
  for (; n > WIDE_TERMS; n -= step) high = high * x[0] + INVERSE_FACTORIALS[n][0];
  // `plus(times(sum, x), term)`, without making a pair at each step.
  for (; n >= first; n -= step) {
    const term = INVERSE_FACTORIALS[n];
    const product = high * x[0];
    low = low * x[0] + (lostInProduct(high, x[0]) + high * x[1] + lostInSum(product, term[0]) + term[1]);
    high = product + term[0];
  }
  return normalized(high, low);
}

/** JavaScript's `**` is slow, and need not be exact. */
export const POWERS_OF_TWO = Float64Array.from({ length: 1024 }, (_, exponent) =>
  Number(1n << BigInt(exponent)),
);

export function wideExp(x: Wide): Wide {
  const doublings = Math.round(x[0] / Math.LN2);
  const scale = POWERS_OF_TWO[Math.abs(doublings)] ?? Infinity;
  const remainder = minus(x, times(LN2, wide(doublings)));
  return times(series(remainder, 0, 1), wide(doublings < 0 ? 1 / scale : scale));
}

/** One step of Newton's method doubles the digits of JavaScript's answer. */
function wideLog(x: number): Wide {
  const estimate = Math.log(x);
  const quotient = times(wide(x), wideExp(wide(-estimate)));
  return plus(wide(estimate), minus(quotient, ONE));
}

/** The sine of `x` and that many quarter turns more. */
function wideSin(x: number, quarters = 0): Wide {
  const turns = Math.round(x / QUARTER_TURN[0]);
  let rest = wide(x);
  for (const part of QUARTER_TURN) rest = plus(rest, [part * -turns, lostInProduct(part, -turns)]);
  const square = times(rest, [-rest[0], -rest[1]]);
  const quadrant = (turns + quarters) & 3;
  const value = quadrant & 1 ? series(square, 0, 2) : times(rest, series(square, 1, 2));
  return quadrant & 2 ? [-value[0], -value[1]] : value;
}

const wideCos = (x: number): Wide => wideSin(x, 1);

/** Beyond this range, products of pairs would overflow or lose their low halves. */
const isOrdinary = (value: number): boolean => Math.abs(value) > 1e-280 && Math.abs(value) < 1e280;
const MAX_ANGLE = 2 ** 30;

const refined =
  (native: (x: number) => number, refine: (x: number, estimate: number) => Wide, limit = Infinity) =>
  (x: number): number => {
    const estimate = native(x);
    return isOrdinary(x) && isOrdinary(estimate) && Math.abs(x) < limit ? refine(x, estimate)[0] : estimate;
  };

export const exp = refined(Math.exp, (x) => wideExp(wide(x)));
export const log = refined(Math.log, wideLog);
export const log2 = refined(Math.log2, (x) => over(wideLog(x), LN2));
export const log10 = refined(Math.log10, (x) => over(wideLog(x), LN10));
export const sin = refined(Math.sin, (x) => wideSin(x), MAX_ANGLE);
export const cos = refined(Math.cos, wideCos, MAX_ANGLE);
export const tan = refined(Math.tan, (x) => over(wideSin(x), wideCos(x)), MAX_ANGLE);
export const asin = refined(
  Math.asin,
  (x, angle) => plus(wide(angle), over(minus(wide(x), wideSin(angle)), wideCos(angle))),
  1,
);
export const acos = refined(
  Math.acos,
  (x, angle) => plus(wide(angle), over(minus(wideCos(angle), wide(x)), wideSin(angle))),
  1,
);

export function atan2(y: number, x: number): number {
  const angle = Math.atan2(y, x);
  if (![x, y, angle].every(isOrdinary)) return angle;
  const miss = minus(times(wide(y), wideCos(angle)), times(wide(x), wideSin(angle)));
  return angle + miss[0] / Math.hypot(x, y);
}

export const atan = (x: number): number => atan2(x, 1);

const MAX_SQUARED_EXPONENT = 1024;

export function pow(base: number, exponent: number): number {
  const estimate = base ** exponent;
  if (!isOrdinary(base) || !isOrdinary(exponent) || !isOrdinary(estimate))
    return extremePower(base, exponent, estimate);
  if (!Number.isInteger(exponent) || Math.abs(exponent) > MAX_SQUARED_EXPONENT)
    return Math.sign(estimate) * wideExp(times(wide(exponent), wideLog(Math.abs(base))))[0];
  let power = ONE;
  for (
    let [square, left] = [wide(base), Math.abs(exponent)];
    left > 0;
    left >>= 1, square = times(square, square)
  )
    if (left & 1) power = times(power, square);
  return (exponent < 0 ? over(ONE, power) : power)[0];
}

/** Powers of ten are the ones that people try at the ends of the range. */
const extremePower = (base: number, exponent: number, estimate: number): number =>
  base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : estimate;
