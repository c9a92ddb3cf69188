import { Atom, atom, isTruthy } from "./atom";
import { Cons, EMPTY, type List, list } from "./list";
import { tuple, tupleItems } from "./tuple";
import type { Term } from "./types";

/** A keyword list in the object's order, without its `undefined` values. For keys that we name, not users. */
export function keyword(entries: Readonly<Record<string, Term | undefined>>): List {
  const pairs: Term[] = [];
  for (const key in entries) {
    const value = entries[key];
    if (value !== undefined) pairs.push(tuple(atom(key), value));
  }
  return list(pairs);
}

/** The first value under `key`. Items that are no pairs are passed over. */
export function keywordGet(keywords: Term, key: string): Term | undefined {
  for (let rest = keywords; rest instanceof Cons; rest = rest.tail) {
    const pair = tupleItems(rest.head, 2);
    if (pair?.[0] instanceof Atom && pair[0].name === key) return pair[1];
  }
  return undefined;
}

/** Whether the value under `key` is truthy. */
export function keywordFlag(keywords: Term, key: string, fallback = false): boolean {
  const value = keywordGet(keywords, key);
  return value === undefined ? fallback : isTruthy(value);
}

/** The pairs of a keyword list; `undefined` for anything else. */
export function keywordEntries(term: Term): [Atom, Term][] | undefined {
  const entries: [Atom, Term][] = [];
  let rest = term;
  for (; rest instanceof Cons; rest = rest.tail) {
    const pair = tupleItems(rest.head, 2);
    if (!(pair?.[0] instanceof Atom)) return undefined;
    entries.push([pair[0], pair[1]]);
  }
  return rest === EMPTY ? entries : undefined;
}

export function keywordDelete(keywords: Term, key: string): List {
  const kept: Term[] = [];
  for (let rest = keywords; rest instanceof Cons; rest = rest.tail)
    if (tupleItems(rest.head, 2)?.[0] !== atom(key)) kept.push(rest.head);
  return list(kept);
}

/** Puts the pair first, in place of any others with that key. */
export const keywordPut = (keywords: Term, key: string, value: Term): List =>
  new Cons(tuple(atom(key), value), keywordDelete(keywords, key));
