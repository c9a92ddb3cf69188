// What `List` and `:lists` share.

import { Cons, EMPTY, type List, type Term, equals } from "../../../term";
import { innerClause } from "../../support/refusals";
import { ListBuilder, checkRest, dropItems, listLength, splitAtMatch } from "../building";

export function flatten(items: Term, tail: Term = EMPTY): List {
  const flat = new ListBuilder();
  const pending = [items];
  for (let rest = pending.pop(); rest !== undefined; rest = pending.pop()) {
    while (rest instanceof Cons) {
      const { head, tail: after }: Cons = rest;
      if (head instanceof Cons) pending.push(after);
      else if (head !== EMPTY) flat.push(head);
      rest = head instanceof Cons ? head : after;
    }
    if (rest !== EMPTY) throw innerClause("lists", "flatten", 1);
  }
  return flat.finish(tail);
}

export function withoutItem(items: Term, unwanted: Term): Term {
  const [front, found] = splitAtMatch(items, (item) => equals(item, unwanted));
  if (found) return front.finish(found.tail);
  checkRest(dropItems(items, Infinity), "List", "delete", 2);
  return items;
}

/** What is left of both after the items that they begin with alike. */
export function afterCommonStart(items: Term, prefix: Term): [Term, Term] {
  let [rest, wanted] = [items, prefix];
  while (rest instanceof Cons && wanted instanceof Cons && equals(rest.head, wanted.head))
    [rest, wanted] = [rest.tail, wanted.tail];
  return [rest, wanted];
}

export const endsWith = (items: Term, suffix: Term): boolean =>
  equals(dropItems(items, listLength(items) - listLength(suffix)), suffix);
