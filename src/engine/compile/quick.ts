// The parts of generated code's shortcuts that are too long to write out at each use.

import { MAX_FRAMES, tooDeep } from "../runtime";
import { Atom, Cons, EMPTY, type Term, compare, countObject } from "../term";

/** Elixir's `==`. */
export const areAlike = (left: Term, right: Term): boolean =>
  left === right || (typeof left !== "string" && !(left instanceof Atom) && compare(left, right) === 0);

/** `undefined` for anything but a proper list. */
export function properLength(list: Term): number | undefined {
  let length = 0;
  for (; list instanceof Cons; list = list.tail) length++;
  return list === EMPTY ? length : undefined;
}

export const NO_ITEMS: readonly Term[] = [];

/** For safe integers that are not negative, whose quotient is never rounded up to a whole number. */
export const wideRemainder = (left: number, right: number): number => left - Math.floor(left / right) * right;

const HALF = 2 ** 17;
export const MAX_MODULUS = HALF * HALF;

/** `rem(left * right + addend, modulus)` for safe integers that are not negative, with no step beyond them. */
export function productRemainder(left: number, right: number, addend: number, modulus: number): number {
  const first = wideRemainder(left, modulus);
  const second = wideRemainder(right, modulus);
  const high = Math.floor(second / HALF);
  const sum = wideRemainder(first * high, modulus) * HALF + first * (second - high * HALF);
  return wideRemainder(sum + wideRemainder(addend, modulus), modulus);
}

/** See `linear.ts`. A shallower recursion is quicker without a backlog. */
const PLAIN_DEPTH = 16;

export const deeper = (depth = 0): number | Term[] => (depth < PLAIN_DEPTH ? depth + 1 : []);

export function defer(backlog: Term[], item: Term): void {
  if (backlog.push(item) > MAX_FRAMES) throw tooDeep();
  countObject(backlog, 6);
}
