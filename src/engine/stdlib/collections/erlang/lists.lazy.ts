import {
  add,
  badArgument,
  callRemote,
  functionClause,
  library,
  multiply,
  plainBadArgument,
  subtract,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  Float,
  type Integer,
  type Term,
  bool,
  compare,
  isInteger,
  isList,
  list,
  reversed,
  tuple,
} from "../../../term";
import { innerClause, unexplained } from "../../support/refusals";
import { dropItems, hasItem, listLength, splitItems, tabulate } from "../building";
import { afterCommonStart, endsWith, flatten, withoutItem } from "../list/operations";
import { makeRange } from "../range";
import { firstTimeTest } from "../term-table";
import { filterAsking, filterItems, itself, toList } from "../walking";
import { appendAll, filledList } from "./conventions";
import "./lists-zipping";
import "./lists-walking";
import "./lists-ordered";

const { def, defbif } = library(
  "lists",
  "Erlang's functions on lists. The function comes first, and positions count from 1.",
);

def("reverse(list)", [is.items], "The items in reverse order.", (items) => list(items.reverse()));
defbif(
  "reverse(list, tail)",
  [is.list, is.term],
  "The items in reverse order, followed by `tail`.",
  reversed,
);
defbif("member(item, list)", [is.term, is.list], "Whether the item is in the list.", (wanted, items) =>
  bool(hasItem(items, wanted)),
);
def("append(list1, list2)", [is.term, is.term], "Like `++`.", (left, right) =>
  callRemote("erlang", "++", left, right),
);
def("subtract(list1, list2)", [is.term, is.term], "Like `--`.", (left, right) =>
  callRemote("erlang", "--", left, right),
);

def("append(lists)", [is.items], "The lists, joined into one.", appendAll);
def("flatten(list)", [is.list], "The items of nested lists in one list.", flatten);
def("flatten(list, tail)", [is.list, is.list], "The items of nested lists, followed by `tail`.", flatten);
def("flatlength(list)", [is.list], "The number of items in nested lists.", (items) =>
  listLength(flatten(items)),
);
def("duplicate(n, item)", [is.count, is.term], "A list of the same item, `n` times.", (count, item) =>
  tabulate(count, () => item),
);
def("delete(item, list)", [is.term, is.list], "The list without the first such item.", (item, items) =>
  withoutItem(items, item),
);
def(
  "join(separator, list)",
  [is.term, is.items],
  "The items with `separator` between each two.",
  (separator, items) => list(items.flatMap((item) => [separator, item]).slice(1)),
);
def("prefix(prefix, list)", [is.list, is.list], "Whether the list begins with `prefix`.", (prefix, items) =>
  bool(afterCommonStart(items, prefix)[1] === EMPTY),
);
def("suffix(suffix, list)", [is.term, is.term], "Whether the list ends with `suffix`.", (suffix, items) =>
  bool(endsWith(items, suffix)),
);
def("sum(list)", [is.items], "The sum of the items.", (items) =>
  items.reduce((sum, item) => add(sum, item), 0),
);
def("last(list)", [filledList], "The last item.", (items) => items[items.length - 1]);
def("droplast(list)", [filledList], "The list without its last item.", (items) => list(items.slice(0, -1)));
def("uniq(list)", [is.list], "The items without repeats.", (items) =>
  filterAsking(items, itself, firstTimeTest()),
);
def("uniq(fun, list)", [is.fun(1), is.list], "The first item for each key that `fun` gives.", (fun, items) =>
  filterItems(items, fun, firstTimeTest()),
);

def("concat(things)", [is.items], "One charlist of atoms, numbers and charlists.", function* (things) {
  const parts: Term[] = [];
  for (const thing of things) {
    const kind =
      thing instanceof Atom
        ? "atom"
        : isInteger(thing)
          ? "integer"
          : thing instanceof Float
            ? "float"
            : undefined;
    if (!kind && !isList(thing)) throw functionClause("lists", "concat", [list(things)]);
    parts.push(kind ? yield callRemote("erlang", `${kind}_to_list`, thing) : thing);
  }
  return appendAll(parts);
});

def("seq(from, to)", [is.integer, is.integer], "The integers from `from` up to `to`.", (from, to) => {
  if (compare(subtract(from, 1), to) > 0) throw functionClause("lists", "seq", [from, to]);
  return toList(makeRange(from, to, 1));
});

def(
  "seq(from, to, step)",
  [is.term, is.term, is.term],
  "The integers from `from` to `to`, `step` apart.",
  (from, to, step) => {
    if (!isInteger(from) || !isInteger(to) || !isInteger(step))
      throw badArgument([from, to, step].findIndex((term) => !isInteger(term)) + 1, "not an integer");
    if (step === 0 && from === to) return list([from]);
    if (step === 0 || compare(subtract(from, step), to) * Number(step) > 0)
      throw badArgument(3, from <= to ? "not a positive increment" : "not a negative increment");
    return toList(makeRange(from, to, step));
  },
);

def("nth(n, list)", [is.positive, is.list], "The item at a position.", (position, items) => {
  const rest = dropItems(items, position - 1);
  if (!(rest instanceof Cons)) throw innerClause("lists", "nth", 2);
  return rest.head;
});

def("nthtail(n, list)", [is.count, is.list], "What follows the first `n` items.", (count, items) => {
  const [front, rest] = splitItems(items, count);
  if (front.size < count) throw innerClause("lists", "nthtail", 2);
  return rest;
});

def("sublist(list, length)", [is.list, is.count], "Up to `length` items from the start.", (items, length) =>
  splitItems(items, length)[0].finish(),
);
def(
  "sublist(list, start, length)",
  [is.list, is.positive, is.count],
  "Up to `length` items from the position `start` on.",
  (items, start, length) => splitItems(dropItems(items, start - 1), length)[0].finish(),
);

def(
  "split(n, list)",
  [unexplained(is.count), unexplained(is.list)],
  "The first `n` items, and the rest.",
  (count, items) => {
    const [front, rest] = splitItems(items, count);
    if (front.size < count) throw plainBadArgument();
    return tuple(front.finish(), rest);
  },
);

const enumerate = (first: Integer, step: Integer, items: Term[]): Term =>
  list(items.map((item, index) => tuple(add(first, multiply(index, step)), item)));

def(
  "enumerate(index \\\\ 1, step \\\\ 1, list)",
  [is.optional(is.integer, 1), is.optional(is.integer, 1), is.items],
  "Pairs of a counter and each item.",
  enumerate,
);
