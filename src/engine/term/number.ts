import type { Term } from "./types";

/** A `number` while it is a safe integer (never `-0`), a `bigint` beyond. So `===` compares integers. */
export type Integer = number | bigint;

/** Always finite. */
export class Float {
  constructor(readonly value: number) {}
}

export type Numeric = Integer | Float;

export const isInteger = (term: Term): term is Integer =>
  typeof term === "number" || typeof term === "bigint";
export const isNumeric = (term: Term): term is Numeric => isInteger(term) || term instanceof Float;

const LARGEST_SMALL = BigInt(Number.MAX_SAFE_INTEGER);

export const fromBigInt = (value: bigint): Integer =>
  value >= -LARGEST_SMALL && value <= LARGEST_SMALL ? Number(value) : value;

/** The integer equal to a whole double of any size. */
export const fromWhole = (value: number): Integer =>
  Number.isSafeInteger(value) ? value + 0 : BigInt(value);

/** The nearest double; infinite for a huge integer. */
export const toDouble = (term: Numeric): number => (term instanceof Float ? term.value : Number(term));
