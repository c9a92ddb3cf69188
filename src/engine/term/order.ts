import { Atom } from "./atom";
import { type Bits, Bitstring, bitSize } from "./binary";
import { Fun } from "./fun";
import { Pid, Reference } from "./identity";
import { Cons, EMPTY } from "./list";
import { TermMap } from "./map";
import { Float, type Numeric } from "./number";
import { Tuple } from "./tuple";
import type { Term } from "./types";

/** How far a comparison recurses. What lies deeper is compared without the native stack, which is slower. */
const SHALLOW = 8;

/** Erlang's term order, as `<` and `==` see it: negative, zero or positive. `1` and `1.0` tie. */
export const compare = (left: Term, right: Term): number => compareTo(SHALLOW, left, right, false);

/** The order of map keys: like `compare`, but every integer comes before every float. */
export const compareExactly = (left: Term, right: Term): number => compareTo(SHALLOW, left, right, true);

/** Elixir's `===`, which is also what matching uses. */
export function equals(left: Term, right: Term): boolean {
  // A `===` that only ever sees one type is a single instruction.
  if (typeof left === "number") return typeof right === "number" && left === right;
  if (typeof left !== "object" || typeof right !== "object") return left === right;
  return left === right || (!(left instanceof Atom) && compareOthers(SHALLOW, left, right, true) === 0);
}

/** Small, so that JavaScript engines inline it. */
const compareTo = (depth: number, left: Term, right: Term, exact: boolean): number =>
  typeof left === "number" && typeof right === "number"
    ? left - right
    : compareOthers(depth, left, right, exact);

function compareOthers(depth: number, left: Term, right: Term, exact: boolean): number {
  if (typeof left === "string" && typeof right === "string") return sign(left, right);
  if (typeof left !== "object" || typeof right !== "object") return compareLeaves(left, right, exact);
  if (left === right) return 0;
  if (depth === 0) return compareDeeply(left, right, exact);
  if (left instanceof Tuple && right instanceof Tuple)
    return left.place > 0 && right.place > 0
      ? left.place - right.place
      : compareItems(depth - 1, left.items, right.items, exact);
  if (left instanceof Cons && right instanceof Cons) return compareLists(depth - 1, left, right, exact);
  if (left instanceof TermMap && right instanceof TermMap)
    return (
      left.size - right.size ||
      compareItems(depth - 1, left.keys(), right.keys(), true) ||
      compareItems(depth - 1, left.values(), right.values(), exact)
    );
  return left instanceof Fun ? compareDeeply(left, right, exact) : compareLeaves(left, right, exact);
}

function compareItems(
  depth: number,
  lefts: readonly Term[],
  rights: readonly Term[],
  exact: boolean,
): number {
  if (lefts === rights || lefts.length !== rights.length) return lefts.length - rights.length;
  for (let index = 0; index < lefts.length; index++) {
    const order = compareTo(depth, lefts[index], rights[index], exact);
    if (order !== 0) return order;
  }
  return 0;
}

function compareLists(depth: number, left: Term, right: Term, exact: boolean): number {
  for (
    ;
    left instanceof Cons && right instanceof Cons && left !== right;
    left = left.tail, right = right.tail
  ) {
    const order = compareTo(depth, left.head, right.head, exact);
    if (order !== 0) return order;
  }
  return compareTo(depth, left, right, exact);
}

function rank(term: Term): number {
  if (typeof term !== "object") return typeof term === "string" ? 9 : 0;
  if (term instanceof Tuple) return 5;
  if (term instanceof Cons) return 8;
  if (term instanceof Atom) return 1;
  if (term === EMPTY) return 7;
  if (term instanceof TermMap) return 6;
  if (term instanceof Float) return 0;
  if (term instanceof Reference) return 2;
  if (term instanceof Fun) return 3;
  return term instanceof Pid ? 4 : 9;
}

const sign = (left: string, right: string): number => (left < right ? -1 : left === right ? 0 : 1);

/** Sequences whose items from `index` on are still to be compared. They wait here, not on the native stack. */
interface Pending {
  readonly lefts: readonly Term[];
  readonly rights: readonly Term[];
  readonly exact: boolean;
  readonly outer: Pending | undefined;
  index: number;
}

function compareDeeply(left: Term, right: Term, exact: boolean): number {
  let pending: Pending | undefined;
  for (;;) {
    if (left === right) {
      // Identical terms need no look inside.
    } else if (left instanceof Tuple && right instanceof Tuple) {
      if (left.items.length !== right.items.length) return left.items.length - right.items.length;
      pending = { lefts: left.items, rights: right.items, exact, outer: pending, index: 0 };
    } else if (left instanceof Cons && right instanceof Cons) {
      const sameHead: boolean = left.head === right.head;
      if (!sameHead) pending = { lefts: [left.tail], rights: [right.tail], exact, outer: pending, index: 0 };
      left = sameHead ? left.tail : left.head;
      right = sameHead ? right.tail : right.head;
      continue;
    } else if (left instanceof TermMap && right instanceof TermMap) {
      if (left.size !== right.size) return left.size - right.size;
      pending = { lefts: left.values(), rights: right.values(), exact, outer: pending, index: 0 };
      pending = { lefts: left.keys(), rights: right.keys(), exact: true, outer: pending, index: 0 };
    } else if (left instanceof Fun && right instanceof Fun) {
      if (left.origin !== right.origin) return left.origin.id - right.origin.id;
      pending = { lefts: left.captured, rights: right.captured, exact: true, outer: pending, index: 0 };
    } else {
      const order = compareLeaves(left, right, exact);
      if (order !== 0) return order;
    }
    while (pending && pending.index === pending.lefts.length) pending = pending.outer;
    if (!pending) return 0;
    left = pending.lefts[pending.index];
    right = pending.rights[pending.index++];
    exact = pending.exact;
  }
}

function compareLeaves(left: Term, right: Term, exact: boolean): number {
  if (left instanceof Atom && right instanceof Atom) return compareAtoms(left, right);
  if (left instanceof Float && right instanceof Float && left.value !== right.value)
    return left.value < right.value ? -1 : 1;
  const leftRank = rank(left);
  const difference = leftRank - rank(right);
  if (difference !== 0) return difference;
  if (leftRank === 0) return compareNumbers(left as Numeric, right as Numeric, exact);
  if (leftRank === 9) return compareBits(left as Bits, right as Bits);
  return (left as Pid | Reference).id - (right as Pid | Reference).id;
}

export const compareAtoms = (left: Atom, right: Atom): number =>
  left === right ? 0 : left.lead - right.lead || sign(left.name, right.name);

function compareNumbers(left: Numeric, right: Numeric, exact: boolean): number {
  if (exact && left instanceof Float !== right instanceof Float) return left instanceof Float ? 1 : -1;
  const leftValue = left instanceof Float ? left.value : left;
  const rightValue = right instanceof Float ? right.value : right;
  if (exact && leftValue === 0 && rightValue === 0)
    return Math.sign(1 / leftValue) - Math.sign(1 / rightValue);
  return leftValue < rightValue ? -1 : leftValue > rightValue ? 1 : 0;
}

function compareBits(left: Bits, right: Bits): number {
  const bytes = (bits: Bits): string => (bits instanceof Bitstring ? bits.bytes : bits);
  return sign(bytes(left), bytes(right)) || bitSize(left) - bitSize(right);
}
