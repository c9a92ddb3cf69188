// The operations on numbers that compiled code does not do by itself.

import {
  MAX_INTEGER_BITS,
  badOperands,
  checkedFloat,
  checkedInteger,
  erlangError,
  floatOperand,
  negate,
  subtract,
} from "../../runtime";
import { Float, type Integer, type Numeric, type Term, fromBigInt, fromWhole, isInteger } from "../../term";
import { POWERS_OF_TWO, pow } from "./elementary";

export function absolute(value: Numeric): Term {
  if (value instanceof Float) return new Float(Math.abs(value.value));
  return value < 0 ? negate(value) : value;
}

export function integerPower(base: Integer, exponent: Integer): Integer {
  if (typeof base === "number" && exponent <= 53) {
    let power = 1;
    for (let left = Number(exponent); left > 0; left--) power *= base;
    if (Number.isSafeInteger(power)) return power + 0;
  }
  if (base === 0 || base === 1 || base === -1)
    return exponent === 0 ? 1 : BigInt(exponent) % 2n ? base : base * base;
  if ((BigInt(absolute(base) as Integer).toString(2).length - 1) * Number(exponent) > MAX_INTEGER_BITS)
    throw erlangError("system_limit");
  return checkedInteger(BigInt(base) ** BigInt(exponent));
}

export const floatPower = (base: Numeric, exponent: Numeric): Float =>
  checkedFloat(pow(floatOperand(base), floatOperand(exponent)));

const isInt32 = (term: Term): term is number => typeof term === "number" && (term | 0) === term;

function integers(name: string, ...operands: Term[]): Integer[] {
  if (!operands.every(isInteger)) throw badOperands(name, ...operands);
  return operands;
}

const WORD = 2 ** 32;

/** JavaScript's operators see 32 bits, so a safe integer is taken in two halves. */
const bitwise =
  (
    name: string,
    small: (left: number, right: number) => number,
    big: (left: bigint, right: bigint) => bigint,
  ) =>
  (left: Term, right: Term): Integer => {
    if (isInt32(left) && isInt32(right)) return small(left, right);
    if (typeof left !== "number" || typeof right !== "number") {
      const [first, second] = integers(name, left, right);
      return fromBigInt(big(BigInt(first), BigInt(second)));
    }
    const high = small(Math.floor(left / WORD), Math.floor(right / WORD));
    return fromWhole(high * WORD + (small(left, right) >>> 0));
  };

export const bitAnd = bitwise(
  "band",
  (a, b) => a & b,
  (a, b) => a & b,
);
export const bitOr = bitwise(
  "bor",
  (a, b) => a | b,
  (a, b) => a | b,
);
export const bitXor = bitwise(
  "bxor",
  (a, b) => a ^ b,
  (a, b) => a ^ b,
);
export const bitNot = (term: Term): Term => subtract(-1, integers("bnot", term)[0]);

function shifted(value: Integer, places: number): Integer {
  if (typeof value === "number" && Math.abs(places) < 64)
    return fromWhole(places < 0 ? Math.floor(value / POWERS_OF_TWO[-places]) : value * POWERS_OF_TWO[places]);
  if (value === 0) return 0;
  if (places > MAX_INTEGER_BITS) throw erlangError("system_limit");
  return checkedInteger(BigInt(value) << BigInt(Math.max(places, -MAX_INTEGER_BITS)));
}

const shifter =
  (name: string, direction: 1 | -1) =>
  (value: Term, places: Term): Integer => {
    if (!isInteger(value) || !isInteger(places)) throw badOperands(name, value, places);
    return shifted(value, direction * Number(places));
  };

export const shiftLeft = shifter("bsl", 1);
export const shiftRight = shifter("bsr", -1);
