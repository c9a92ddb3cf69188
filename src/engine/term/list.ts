import { countObject } from "./allocation";
import type { Term } from "./types";

export class Cons {
  constructor(
    readonly head: Term,
    /** Assigned only by code that is still building this list. */
    public tail: Term,
  ) {
    countObject(this, 20);
  }
}

export class EmptyList {
  declare private readonly nominal: never;
}

export const EMPTY = new EmptyList();

/** Possibly improper. */
export type List = Cons | EmptyList;

export const isList = (term: Term): term is List => term === EMPTY || term instanceof Cons;

export function list(items: readonly Term[]): List;
export function list(items: readonly Term[], tail: Term): Term;
export function list(items: readonly Term[], tail: Term = EMPTY): Term {
  let result = tail;
  for (let index = items.length - 1; index >= 0; index--) result = new Cons(items[index], result);
  return result;
}

/** The heads of a list, and what ends it: `EMPTY` if it is proper. */
export function unroll(term: Term): { items: Term[]; tail: Term } {
  const items: Term[] = [];
  let tail = term;
  for (; tail instanceof Cons; tail = tail.tail) items.push(tail.head);
  return { items, tail };
}

/** The items of a proper list; `undefined` for anything else. */
export function listItems(term: Term): Term[] | undefined {
  const { items, tail } = unroll(term);
  return tail === EMPTY ? items : undefined;
}

/** The items of a proper list, or else the term alone: for an argument that may be one or many. */
export const oneOrMany = (term: Term): Term[] => listItems(term) ?? [term];

/** The heads of `items` in reverse, in front of `tail`. */
export function reversed(items: Term, tail: Term = EMPTY): List {
  let result = tail;
  for (let rest = items; rest instanceof Cons; rest = rest.tail) result = new Cons(rest.head, result);
  return result as List;
}

/** `reversed` for a proper list that is being built, so that nothing else holds its cells. */
export function reverseInPlace(items: Term): List {
  let result: List = EMPTY;
  for (let cell = items; cell instanceof Cons;) {
    const { tail } = cell;
    cell.tail = result;
    result = cell;
    cell = tail;
  }
  return result;
}

export function charlist(text: string): List {
  const codes: number[] = [];
  for (const char of text) codes.push(char.codePointAt(0)!);
  return list(codes);
}
