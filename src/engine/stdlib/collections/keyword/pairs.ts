// Reading and changing keyword lists, with the errors of `Keyword`.

import { caseClause, raised } from "../../../runtime";
import { Cons, EMPTY, type Term, Tuple, listItems, tuple, tupleItems } from "../../../term";
import { matchPair } from "../../support/matching";
import { innerClause } from "../../support/refusals";
import { ListBuilder, endSearch, findItem, splitAtMatch } from "../building";

export const hasKey =
  (key: Term) =>
  (item: Term): boolean =>
    item instanceof Tuple && item.items[0] === key;

/** The first value under a key. Items that are no tuples are passed over. */
export function keywordValue(keywords: Term, key: Term): Term | undefined {
  let rest = keywords;
  for (; rest instanceof Cons; rest = rest.tail) {
    const { head } = rest;
    if (head instanceof Tuple && head.items[0] === key) return matchPair(head, caseClause)[1];
  }
  return endSearch(keywords, rest);
}

export function valueOrRaise(keywords: Term, key: Term): Term {
  const value = keywordValue(keywords, key);
  if (value === undefined) throw raised("KeyError", { key, term: keywords });
  return value;
}

/** The pairs of a list; anything else in it fails in `Keyword.name/arity`. */
export function pairsIn(keywords: Term, name: string, arity: number): Tuple[] {
  const items = listItems(keywords);
  if (!items?.every((item) => tupleItems(item, 2))) throw innerClause("Keyword", name, arity);
  return items as Tuple[];
}

export const keyOfPair = (pair: Tuple): Term => pair.items[0];

export function withoutKey(keywords: Term, key: Term): Term {
  if (findItem(keywords, hasKey(key)) === undefined) return keywords;
  const kept = new ListBuilder();
  let rest = keywords;
  for (; rest instanceof Cons && tupleItems(rest.head, 2); rest = rest.tail)
    if (keyOfPair(rest.head as Tuple) !== key) kept.push(rest.head);
  if (rest !== EMPTY) throw innerClause("Keyword", "delete", 2);
  return kept.finish();
}

export const put = (keywords: Term, key: Term, value: Term): Term =>
  new Cons(tuple(key, value), withoutKey(keywords, key));

/** Sets the value where the key first stands, or else at the end, and drops its repeats. */
export function putInPlace(keywords: Term, key: Term, value: Term): Term {
  const [front, found] = splitAtMatch(keywords, hasKey(key));
  if (!found) pairsIn(keywords, "update", 4);
  return front.finish(put(found?.tail ?? EMPTY, key, value));
}

export function withoutFirst(keywords: Term, key: Term): Term {
  const [front, found] = splitAtMatch(keywords, hasKey(key));
  return found ? front.finish(found.tail) : keywords;
}
