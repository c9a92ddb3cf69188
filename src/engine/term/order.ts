import { Atom } from "./atom";
import { type Bits, Bitstring, bitSize } from "./binary";
import { Fun } from "./fun";
import { Pid, Reference } from "./identity";
import { Cons, EMPTY } from "./list";
import { TermMap } from "./map";
import { Float, type Numeric } from "./number";
import { Tuple } from "./tuple";
import type { Term } from "./types";

/** Erlang's term order, as `<` and `==` see it: negative, zero or positive. `1` and `1.0` tie. */
export function compare(left: Term, right: Term): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  return compareTerms(left, right, false);
}

/** The order of map keys: like `compare`, but every integer comes before every float. */
export function compareExactly(left: Term, right: Term): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (typeof left === "string" && typeof right === "string")
    return left < right ? -1 : left === right ? 0 : 1;
  return compareTerms(left, right, true);
}

/** Elixir's `===`, which is also what matching uses. */
export function equals(left: Term, right: Term): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || left instanceof Atom) return false;
  return compareTerms(left, right, true) === 0;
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

const sign = <T>(left: T, right: T): number => (left < right ? -1 : left > right ? 1 : 0);

/** Sequences whose items from `index` on are still to be compared. They wait here, not on the native stack. */
interface Pending {
  readonly lefts: readonly Term[];
  readonly rights: readonly Term[];
  readonly exact: boolean;
  readonly outer: Pending | undefined;
  index: number;
}

/** Whether two terms that are not identical are of a kind that must then differ, with no look inside. */
const differAtOnce = (left: Term, right: Term): boolean =>
  typeof left === "number" ? typeof right === "number" : typeof left === "string" || left instanceof Atom;

function compareTerms(left: Term, right: Term, exact: boolean): number {
  let pending: Pending | undefined;
  for (;;) {
    if (left === right) {
      // Identical terms need no look inside.
    } else if (left instanceof Tuple && right instanceof Tuple) {
      const lefts = left.items;
      const rights = right.items;
      if (lefts.length !== rights.length) return lefts.length - rights.length;
      let index = 0;
      while (index < lefts.length && lefts[index] === rights[index]) index++;
      if (index < lefts.length) {
        left = lefts[index];
        right = rights[index];
        if (differAtOnce(left, right)) return compareLeaves(left, right, exact);
        pending = { lefts, rights, exact, outer: pending, index };
      }
    } else if (left instanceof Cons && right instanceof Cons) {
      const sameHead: boolean = left.head === right.head;
      if (!sameHead && differAtOnce(left.head, right.head))
        return compareLeaves(left.head, right.head, exact);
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
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (typeof left === "string" && typeof right === "string") return left < right ? -1 : 1;
  if (left instanceof Atom && right instanceof Atom) return sign(left.name, right.name);
  const leftRank = rank(left);
  const difference = leftRank - rank(right);
  if (difference !== 0) return difference;
  if (leftRank === 0) return compareNumbers(left as Numeric, right as Numeric, exact);
  if (leftRank === 9) return compareBits(left as Bits, right as Bits);
  return (left as Pid | Reference).id - (right as Pid | Reference).id;
}

function compareNumbers(left: Numeric, right: Numeric, exact: boolean): number {
  if (exact && left instanceof Float !== right instanceof Float) return left instanceof Float ? 1 : -1;
  const leftValue = left instanceof Float ? left.value : left;
  const rightValue = right instanceof Float ? right.value : right;
  if (exact && leftValue === 0 && rightValue === 0) return sign(1 / leftValue, 1 / rightValue);
  return sign(leftValue, rightValue);
}

function compareBits(left: Bits, right: Bits): number {
  const bytes = (bits: Bits): string => (bits instanceof Bitstring ? bits.bytes : bits);
  return sign(bytes(left), bytes(right)) || bitSize(left) - bitSize(right);
}
