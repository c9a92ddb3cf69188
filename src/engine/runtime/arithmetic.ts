import { Float, type Integer, type Term, fromBigInt, isInteger, isNumeric, toDouble } from "../term";
import { badArithmetic, erlangError } from "./errors";

/** The BEAM's own limit on the size of an integer. */
export const MAX_INTEGER_BITS = 4_194_240;
const INTEGER_CEILING = 1n << BigInt(MAX_INTEGER_BITS);
const INTEGER_FLOOR = -INTEGER_CEILING;

export function checkedInteger(value: bigint): Integer {
  if (value >= INTEGER_CEILING || value <= INTEGER_FLOOR) throw erlangError("system_limit");
  return fromBigInt(value);
}

/** Elixir has no infinity and no NaN. */
export function checkedFloat(value: number): Float {
  if (!Number.isFinite(value)) throw badArithmetic();
  return new Float(value);
}

/** A number as an operand of float arithmetic. */
export function floatOperand(term: Term): number {
  const value = isNumeric(term) ? toDouble(term) : NaN;
  if (!Number.isFinite(value)) throw badArithmetic();
  return value;
}

export function add(left: Term, right: Term): Term {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right))
    return left + right;
  if (isInteger(left) && isInteger(right)) return checkedInteger(BigInt(left) + BigInt(right));
  return checkedFloat(floatOperand(left) + floatOperand(right));
}

export function subtract(left: Term, right: Term): Term {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left - right))
    return left - right;
  if (isInteger(left) && isInteger(right)) return checkedInteger(BigInt(left) - BigInt(right));
  return checkedFloat(floatOperand(left) - floatOperand(right));
}

// Adding 0 turns JavaScript's -0 into 0.
export function multiply(left: Term, right: Term): Term {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left * right))
    return left * right + 0;
  if (isInteger(left) && isInteger(right)) return checkedInteger(BigInt(left) * BigInt(right));
  return checkedFloat(floatOperand(left) * floatOperand(right));
}

export const divide = (left: Term, right: Term): Float =>
  checkedFloat(floatOperand(left) / floatOperand(right));

export function quotient(left: Term, right: Term): Integer {
  if (!isInteger(left) || !isInteger(right) || right === 0) throw badArithmetic();
  if (typeof left === "number" && typeof right === "number") return (left - (left % right)) / right + 0;
  return fromBigInt(BigInt(left) / BigInt(right));
}

export function remainder(left: Term, right: Term): Integer {
  if (!isInteger(left) || !isInteger(right) || right === 0) throw badArithmetic();
  if (typeof left === "number" && typeof right === "number") return (left % right) + 0;
  return fromBigInt(BigInt(left) % BigInt(right));
}

export const negate = (term: Term): Term =>
  term instanceof Float ? new Float(-term.value) : subtract(0, term);
