// Lists of tuples, searched by the value at one position. Keys compare with `==`.

import { show } from "../../../print";
import { badArgument, library, raised } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, NIL, type Term, Tuple, binary, bool, compare, list, tuple } from "../../../term";
import { checkedBy, refusing } from "../../support/refusals";
import { dropItems, findItem, splitAtMatch } from "../building";
import { ASCENDING, sortByKey } from "../sorting";

const { def } = library("List");

const keyedBy =
  (key: Term, position: number) =>
  (item: Term): boolean =>
    item instanceof Tuple && position < item.items.length && compare(item.items[position], key) === 0;

export const keyFind = (items: Term, key: Term, position: number): Term | undefined =>
  findItem(items, keyedBy(key, position));

/** Puts `replacements` in the place of the first match, or else appends `otherwise`. */
export function keySplice(
  items: Term,
  key: Term,
  position: number,
  replacements: Term[],
  otherwise: Term[] = [],
): Term {
  const [front, found] = splitAtMatch(items, keyedBy(key, position));
  if (!found && dropItems(items, Infinity) !== EMPTY) throw badArgument(3, "not a proper list");
  return front.finish(found ? list(replacements, found.tail) : list(otherwise));
}

export const keyAt =
  (position: number) =>
  (item: Term): Term => {
    if (!(item instanceof Tuple)) throw badArgument(2, "not a tuple");
    if (position >= item.items.length) throw badArgument(1, "out of range");
    return item.items[position];
  };

const searched = refusing(is.list, () => badArgument(3, "not a list"));
const place = is.where(is.index, (position) => {
  if (position < 0) throw badArgument(2, "out of range");
  return true;
});

def(
  "keyfind(list, key, position, default \\\\ nil)",
  [searched, is.term, place, is.orNil],
  "The first tuple that has `key` at `position`.",
  (items, key, position, fallback) => keyFind(items, key, position) ?? fallback,
);

def(
  "keyfind!(list, key, position)",
  [searched, is.term, place],
  "Like `keyfind/3`, but raises `KeyError` if there is none.",
  (items, key, position) => {
    const found = keyFind(items, key, position);
    if (found !== undefined) return found;
    throw raised("KeyError", {
      key,
      term: items,
      message: binary(`key ${show(key)} at position ${position} not found in: ${show(items)}`),
    });
  },
);

def(
  "keymember?(list, key, position)",
  [searched, is.term, place],
  "Whether a tuple has `key` at `position`.",
  (items, key, position) => bool(keyFind(items, key, position) !== undefined),
);

def(
  "keydelete(list, key, position)",
  [is.list, is.term, is.count],
  "The list without the first tuple that has `key` at `position`.",
  (items, key, position) => keySplice(items, key, position, []),
);

def(
  "keyreplace(list, key, position, new_tuple)",
  [is.list, is.term, is.count, checkedBy(":lists.keyreplace/4", is.tuple)],
  "Replaces the first tuple that has `key` at `position`.",
  (items, key, position, replacement) => keySplice(items, key, position, [replacement]),
);

def(
  "keystore(list, key, position, new_tuple)",
  [is.list, is.term, is.count, checkedBy(":lists.keystore/4", is.tuple)],
  "Replaces the first tuple that has `key` at `position`, or else appends.",
  (items, key, position, replacement) => keySplice(items, key, position, [replacement], [replacement]),
);

def(
  "keytake(list, key, position)",
  [checkedBy(":lists.keytake/4", is.list), is.term, is.count],
  "The first tuple that has `key` at `position` and the rest, or `nil`.",
  (items, key, position) => {
    const found = keyFind(items, key, position);
    return found === undefined ? NIL : tuple(found, keySplice(items, key, position, []));
  },
);

def(
  "keysort(list, position, sorter \\\\ :asc)",
  [is.items, is.count, is.optional(is.term, ASCENDING)],
  "The tuples in the order of their values at `position`.",
  function* (items, position, sorter) {
    return list(yield* sortByKey(items, keyAt(position), sorter));
  },
);
