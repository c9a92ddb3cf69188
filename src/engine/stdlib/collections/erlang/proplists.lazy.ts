import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  EMPTY,
  NONE,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  UNDEFINED,
  bool,
  equals,
  list,
  oneOrMany,
  tuple,
  tupleItems,
} from "../../../term";
import { matchPair } from "../../support/matching";
import { pairList } from "../map/pairs";
import { membersFrom } from "../set";

const { def } = library(
  "proplists",
  "Erlang's property lists: tuples with the key first, where a bare atom means `{atom, true}`.",
);

const unfolded = (item: Term): Term => (item instanceof Atom ? tuple(item, TRUE) : item);
const keyIn = (item: Term): Term | undefined =>
  item instanceof Atom ? item : item instanceof Tuple ? item.items[0] : undefined;
const valueIn = (item: Term): Term | undefined => tupleItems(unfolded(item), 2)?.[1];
const hasKey =
  (key: Term) =>
  (item: Term): boolean =>
    keyIn(item) !== undefined && equals(keyIn(item)!, key);

function compacted(item: Term): Term {
  const pair = tupleItems(item, 2);
  return pair?.[0] instanceof Atom && pair[1] === TRUE ? pair[0] : item;
}

const firstValue = (key: Term, items: Term[]): Term | undefined => valueIn(items.find(hasKey(key)) ?? EMPTY);
const allValues = (key: Term, items: Term[]): Term[] =>
  items
    .filter(hasKey(key))
    .map(valueIn)
    .filter((value) => value !== undefined);

def(
  "get_value(key, list, default \\\\ :undefined)",
  [is.term, is.items, is.optional(is.term, UNDEFINED)],
  "The first value under a key.",
  (key, items, fallback) => firstValue(key, items) ?? fallback,
);
def(
  "get_bool(key, list)",
  [is.term, is.items],
  "Whether the first value under a key is `true`.",
  (key, items) => bool(firstValue(key, items) === TRUE),
);
def("get_all_values(key, list)", [is.term, is.items], "All the values under a key.", (key, items) =>
  list(allValues(key, items)),
);
def(
  "append_values(key, list)",
  [is.term, is.items],
  "All the values under a key, with lists among them joined.",
  (key, items) => list(allValues(key, items).flatMap((value) => oneOrMany(value))),
);
def("get_keys(list)", [is.items], "The keys, each once, in no promised order.", (items) =>
  list(membersFrom(items.map(keyIn).filter((key) => key !== undefined)).keys()),
);
def("is_defined(key, list)", [is.term, is.items], "Whether the key is there.", (key, items) =>
  bool(items.some(hasKey(key))),
);
def(
  "lookup(key, list)",
  [is.term, is.items],
  "The first entry for a key, or `:none`.",
  (key, items) => items.filter(hasKey(key)).map(unfolded)[0] ?? NONE,
);
def("lookup_all(key, list)", [is.term, is.items], "All the entries for a key.", (key, items) =>
  list(items.filter(hasKey(key)).map(unfolded)),
);
def("delete(key, list)", [is.term, is.items], "The list without the entries for a key.", (key, items) =>
  list(items.filter((item) => !hasKey(key)(item))),
);
def("unfold(list)", [is.items], "The list with each bare atom written as `{atom, true}`.", (items) =>
  list(items.map(unfolded)),
);
def("compact(list)", [is.items], "The list with each `{atom, true}` written as a bare atom.", (items) =>
  list(items.map(compacted)),
);
def("property(entry)", [is.term], "An entry in its shortest form.", compacted);
def(
  "property(key, value)",
  [is.term, is.term],
  "The entry for a key and a value, in its shortest form.",
  (key, value) => compacted(tuple(key, value)),
);
def("from_map(map)", [is.map], "The pairs of a map.", (map) => pairList(map));

def("to_map(list)", [is.items], "A map of the first value under each key.", (items) =>
  items.reduceRight<TermMap>((map, item) => {
    const [key, value] = [keyIn(item), valueIn(item)];
    return key === undefined ? map : value === undefined ? map.delete(key) : map.put(key, value);
  }, TermMap.empty),
);

def(
  "split(list, keys)",
  [is.items, is.items],
  "A list of entries for each of the keys, and the other entries.",
  (items, keys) =>
    tuple(
      list(keys.map((key) => list(items.filter(hasKey(key))))),
      list(items.filter((item) => !keys.some((key) => hasKey(key)(item)))),
    ),
);

/** Rewrites the entries whose key is the first of one of the pairs. */
const substituted = (pairs: Term[], items: Term[], rewrite: (item: Term, key: Term) => Term): Term =>
  list(
    items.map((item) => {
      const pair = pairs.map((each) => matchPair(each)).find(([key]) => hasKey(key)(item));
      return pair ? compacted(rewrite(item, pair[1])) : item;
    }),
  );

def(
  "substitute_aliases(aliases, list)",
  [is.items, is.items],
  "The list with keys renamed by `{old, new}` pairs.",
  (aliases, items) =>
    substituted(aliases, items, (item, key) => new Tuple((unfolded(item) as Tuple).items.with(0, key))),
);
def(
  "substitute_negations(negations, list)",
  [is.items, is.items],
  "The list with keys renamed by `{old, new}` pairs, and their values negated.",
  (negations, items) =>
    substituted(negations, items, (item, key) => tuple(key, bool(valueIn(item) !== TRUE))),
);
