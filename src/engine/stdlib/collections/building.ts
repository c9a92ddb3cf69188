import { type Raised, badArgument, limitReached } from "../../runtime";
import { Cons, EMPTY, type Integer, type List, type Term, equals, isList } from "../../term";
import { innerClause } from "../support/refusals";

export const MAX_ITEMS = 20_000_000;

/** Refuses to build a collection of this size in one call, before it exhausts the page's memory. */
export function checkSize(size: Integer): void {
  if (size > MAX_ITEMS)
    throw limitReached(
      "this would build a collection of more than 20 million items\nWork on fewer, or use a Stream and take what you need.",
    );
}

/** Builds a list from its first item to its last. */
export class ListBuilder {
  size = 0;
  private readonly start = new Cons(EMPTY, EMPTY);
  private last = this.start;

  push(item: Term): void {
    checkSize(++this.size);
    this.last = this.last.tail = new Cons(item, EMPTY);
  }

  finish(tail: Term = EMPTY): List {
    this.last.tail = tail;
    return this.start.tail as List;
  }
}

export function tabulate(size: number, itemAt: (index: number) => Term): List {
  checkSize(size);
  let result: List = EMPTY;
  for (let index = size - 1; index >= 0; index--) result = new Cons(itemAt(index), result);
  return result;
}

export function listLength(items: Term): number {
  let [length, rest] = [0, items];
  for (; rest instanceof Cons; rest = rest.tail) length++;
  if (rest !== EMPTY) throw badArgument(1, "not a list");
  return length;
}

/** What follows the first `count` items, or whatever ends a shorter list. */
export function dropItems(items: Term, count: number): Term {
  let rest = items;
  for (let left = count; left > 0 && rest instanceof Cons; left--) rest = rest.tail;
  return rest;
}

/** The first `count` items, still open for a tail, and what follows them. */
export function splitItems(items: Term, count: number): [ListBuilder, Term] {
  const front = new ListBuilder();
  let rest = items;
  for (; front.size < count && rest instanceof Cons; rest = rest.tail) front.push(rest.head);
  return [front, rest];
}

/** The items before the first that matches, still open for a tail, and the cell of the match. */
export function splitAtMatch(items: Term, matches: (item: Term) => boolean): [ListBuilder, Cons | undefined] {
  const front = new ListBuilder();
  let rest = items;
  for (; rest instanceof Cons && !matches(rest.head); rest = rest.tail) front.push(rest.head);
  return [front, rest instanceof Cons ? rest : undefined];
}

/** Nothing was found before `tail`. An improper list is refused as by `:lists.keyfind/3`, which most searches come down to. */
export function endSearch(items: Term, tail: Term): undefined {
  if (tail !== EMPTY) throw badArgument(3, tail === items ? "not a list" : "not a proper list");
}

export function hasItem(items: Term, wanted: Term): boolean {
  let rest = items;
  for (; rest instanceof Cons; rest = rest.tail) if (equals(wanted, rest.head)) return true;
  return endSearch(items, rest) ?? false;
}

/** `rest` is where a walk stopped. If that is the end of an improper list, the function that walked refuses it. */
export function checkRest(rest: Term, module: string, name: string, arity: number): Term {
  if (!isList(rest)) throw innerClause(module, name, arity);
  return rest;
}

/** `reversed`, for a list that must be proper. */
export function reversedWhole(items: Term, tail: Term, refuse: () => Raised): Term {
  let [result, rest] = [tail, items];
  for (; rest instanceof Cons; rest = rest.tail) result = new Cons(rest.head, result);
  if (rest !== EMPTY) throw refuse();
  return result;
}

export function findItem(items: Term, matches: (item: Term) => boolean): Term | undefined {
  let rest = items;
  for (; rest instanceof Cons; rest = rest.tail) if (matches(rest.head)) return rest.head;
  return endSearch(items, rest);
}
