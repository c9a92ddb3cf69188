import { Float, type Integer, type Term, countPrimitive, fromBigInt, isInteger } from "../term";
import { badArithmetic, badOperands, erlangError } from "./errors";

/** The BEAM's own limit on the size of an integer. */
export const MAX_INTEGER_BITS = 4_194_240;

/**
 * A `bigint` does not tell its size, but comparing it with these is quick. They end at half a million
 * bits, as Firefox and Safari refuse to make one of a million.
 */
const SIZES = Array.from({ length: 12 }, (_, index) => {
  const bits = 256 << index;
  const ceiling = 1n << BigInt(bits);
  return { ceiling, floor: -ceiling, bytes: Math.floor(bits / 10) };
});
const BYTES_OF_LARGER = 200_000;

export function checkedInteger(value: bigint): Integer {
  for (const { ceiling, floor, bytes } of SIZES)
    if (value < ceiling && value > floor) return fromBigInt(countPrimitive(value, bytes));
  if ((value < 0n ? -value : value) >> BigInt(MAX_INTEGER_BITS) !== 0n) throw erlangError("system_limit");
  return countPrimitive(value, BYTES_OF_LARGER);
}

/** Elixir has no infinity and no NaN. */
export function checkedFloat(value: number): Float {
  if (!Number.isFinite(value)) throw badArithmetic();
  return new Float(value);
}

/** A number as an operand of float arithmetic. */
export function floatOperand(term: Term): number {
  const value = asFloat(term);
  if (!Number.isFinite(value)) throw badArithmetic();
  return value;
}

/** `NaN` where it is no number, or too large for a float. */
function asFloat(term: Term): number {
  if (typeof term === "number") return term;
  if (term instanceof Float) return term.value;
  const value = typeof term === "bigint" ? Number(term) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

function floatResult(value: number, operator: string, left: Term, right: Term): Float {
  if (!Number.isFinite(value)) throw badOperands(operator, left, right);
  return new Float(value);
}

export function add(left: Term, right: Term): Term {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right))
    return left + right;
  if (left instanceof Float && right instanceof Float)
    return floatResult(left.value + right.value, "+", left, right);
  if (isInteger(left) && isInteger(right)) return checkedInteger(BigInt(left) + BigInt(right));
  return floatResult(asFloat(left) + asFloat(right), "+", left, right);
}

export function subtract(left: Term, right: Term): Term {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left - right))
    return left - right;
  if (left instanceof Float && right instanceof Float)
    return floatResult(left.value - right.value, "-", left, right);
  if (isInteger(left) && isInteger(right)) return checkedInteger(BigInt(left) - BigInt(right));
  return floatResult(asFloat(left) - asFloat(right), "-", left, right);
}

// Adding 0 turns JavaScript's -0 into 0.
export function multiply(left: Term, right: Term): Term {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left * right))
    return left * right + 0;
  if (left instanceof Float && right instanceof Float)
    return floatResult(left.value * right.value, "*", left, right);
  if (isInteger(left) && isInteger(right)) return checkedInteger(BigInt(left) * BigInt(right));
  return floatResult(asFloat(left) * asFloat(right), "*", left, right);
}

export const divide = (left: Term, right: Term): Float =>
  floatResult(asFloat(left) / asFloat(right), "/", left, right);

export function quotient(left: Term, right: Term): Integer {
  if (!isInteger(left) || !isInteger(right) || right === 0) throw badOperands("div", left, right);
  if (typeof left === "number" && typeof right === "number") return (left - (left % right)) / right + 0;
  return fromBigInt(BigInt(left) / BigInt(right));
}

export function remainder(left: Term, right: Term): Integer {
  if (!isInteger(left) || !isInteger(right) || right === 0) throw badOperands("rem", left, right);
  if (typeof left === "number" && typeof right === "number") return (left % right) + 0;
  return fromBigInt(BigInt(left) % BigInt(right));
}

export function negate(term: Term): Term {
  if (term instanceof Float) return new Float(-term.value);
  if (!isInteger(term)) throw badOperands("-", term);
  return subtract(0, term);
}
