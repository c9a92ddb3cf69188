import {
  type Task,
  add,
  badArgument,
  call,
  callRemote,
  caseClause,
  erlangError,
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
  FALSE,
  Float,
  type Integer,
  NIL,
  type Term,
  Tuple,
  atom,
  bool,
  compare,
  equals,
  isInteger,
  isList,
  list,
  listItems,
  tagged,
  tuple,
  tupleItems,
  unroll,
} from "../../../term";
import { matchBoolean } from "../../support/matching";
import { checkedBy, innerClause, refusing } from "../../support/refusals";
import { endsWith, flatten, startsWith, withoutItem } from "../List.module";
import { ListBuilder, dropItems, findItem, listLength, reversed, splitItems, tabulate } from "../building";
import { rowTuple } from "../enum/combining";
import { splitWhile } from "../enum/filtering";
import { mapFold } from "../enum/mapping";
import { fold } from "../enum/reducing";
import { search } from "../enum/searching";
import { filterAsking, filterItems, itself, mapItems, partition, toList, walkCalling } from "../enumerable";
import { makeRange } from "../range";
import { firstSighting } from "../term-table";
import { filledList, readFilterMap } from "./conventions";
import "./lists-ordered";

const { def, defbif } = library(
  "lists",
  "Erlang's functions on lists. The function comes first, and positions count from 1.",
);

const [unary, folder] = [is.fun(1), is.fun(2)];

def("reverse(list)", [is.items], "The items in reverse order.", (items) => list(items.reverse()));
defbif(
  "reverse(list, tail)",
  [is.list, is.term],
  "The items in reverse order, followed by `tail`.",
  reversed,
);
defbif("member(item, list)", [is.term, is.list], "Whether the item is in the list.", (wanted, items) =>
  bool(findItem(items, (item) => equals(item, wanted)) !== undefined),
);
def("append(list1, list2)", [is.term, is.term], "Like `++`.", (left, right) =>
  callRemote("erlang", "++", left, right),
);
def("subtract(list1, list2)", [is.term, is.term], "Like `--`.", (left, right) =>
  callRemote("erlang", "--", left, right),
);

function appendAll(lists: readonly Term[]): Term {
  const all = new ListBuilder();
  for (const part of lists.slice(0, -1)) {
    const items = listItems(part);
    if (!items) throw plainBadArgument();
    for (const item of items) all.push(item);
  }
  return all.finish(lists.at(-1));
}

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
  bool(startsWith(items, prefix)),
);
def("suffix(suffix, list)", [is.term, is.term], "Whether the list ends with `suffix`.", (suffix, items) =>
  bool(endsWith(items, suffix)),
);
def("sum(list)", [checkedBy(":lists.sum/2", is.items)], "The sum of the items.", (items) =>
  items.reduce((sum, item) => add(sum, item), 0),
);
def("last(list)", [filledList], "The last item.", (items) => items[items.length - 1]);
def("droplast(list)", [filledList], "The list without its last item.", (items) => list(items.slice(0, -1)));
def("uniq(list)", [is.list], "The items without repeats.", (items) =>
  filterAsking(items, itself, firstSighting()),
);
def("uniq(fun, list)", [unary, is.list], "The first item for each key that `fun` gives.", (fun, items) =>
  filterItems(items, fun, firstSighting()),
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
    if (!kind && !isList(thing)) throw functionClause("lists", "thing_to_list", [thing]);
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
  if (!(rest instanceof Cons)) throw innerClause("lists", items === EMPTY ? "nth" : "nth_1", 2);
  return rest.head;
});

def("nthtail(n, list)", [is.count, is.list], "What follows the first `n` items.", (count, items) => {
  const [front, rest] = splitItems(items, count);
  if (front.size < count) throw innerClause("lists", items === EMPTY ? "nthtail" : "nthtail_1", 2);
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
  [refusing(is.count, plainBadArgument), refusing(is.list, plainBadArgument)],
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

const walked = refusing(is.list, caseClause);

def("map(fun, list)", [unary, walked], "A list of what `fun` gives for each item.", (fun, items) =>
  mapItems(items, fun),
);
def(
  "foldl(fun, acc, list)",
  [folder, is.term, walked],
  "Folds from the first item to the last.",
  (fun, initial, items) => fold(items, initial, fun),
);
def(
  "foldr(fun, acc, list)",
  [folder, is.term, is.list],
  "Folds from the last item to the first.",
  (fun, initial, items) => fold(reversed(items), initial, fun),
);
def("foreach(fun, list)", [unary, is.list], "Calls `fun` with each item for its effect.", (fun, items) =>
  callRemote("Enum", "each", items, fun),
);
def(
  "filter(predicate, list)",
  [unary, is.list],
  "The items for which the predicate is `true`.",
  (fun, items) =>
    filterItems(items, fun, (answer) => matchBoolean(answer, () => erlangError("bad_filter", answer))),
);

def(
  "flatmap(fun, list)",
  [unary, is.list],
  "The lists that `fun` gives for each item, joined.",
  function* (fun, items) {
    return appendAll([...unroll(yield mapItems(items, fun)).items, EMPTY]);
  },
);

def(
  "filtermap(fun, list)",
  [unary, is.list],
  "Filters and maps: `fun` answers `true`, `false` or `{true, value}`.",
  function* (fun, items) {
    const kept = new ListBuilder();
    yield* walkCalling(items, fun, (answer, item) => {
      const value = readFilterMap(answer, item);
      if (value !== undefined) kept.push(value);
    });
    return kept.finish();
  },
);

def(
  "all(predicate, list)",
  [unary, walked],
  "Whether the predicate is `true` for every item.",
  function* (fun, items) {
    return bool(!(yield* search(items, fun, (answer) => !matchBoolean(answer))));
  },
);
def(
  "any(predicate, list)",
  [unary, walked],
  "Whether the predicate is `true` for an item.",
  function* (fun, items) {
    return bool((yield* search(items, fun, matchBoolean)) !== undefined);
  },
);
def(
  "search(predicate, list)",
  [unary, is.list],
  "`{:value, item}` for the first match, or `false`.",
  function* (fun, items) {
    const finding = yield* search(items, fun, matchBoolean);
    return finding ? tuple(atom("value"), finding.item) : FALSE;
  },
);
def(
  "partition(predicate, list)",
  [unary, is.list],
  "The items for which the predicate is `true`, and the others.",
  function* (fun, items) {
    return new Tuple(yield* partition(items, fun, matchBoolean));
  },
);
def(
  "splitwith(predicate, list)",
  [unary, is.list],
  "Splits before the first item that fails the predicate.",
  function* (fun, items) {
    return new Tuple(yield* splitWhile(items, fun, matchBoolean));
  },
);
def(
  "takewhile(predicate, list)",
  [unary, is.list],
  "The items before the first that fails the predicate.",
  function* (fun, items) {
    return (yield* splitWhile(items, fun, matchBoolean))[0];
  },
);
def(
  "dropwhile(predicate, list)",
  [unary, is.list],
  "The items from the first that fails the predicate on.",
  function* (fun, items) {
    return (yield* splitWhile(items, fun, matchBoolean))[1];
  },
);
def(
  "mapfoldl(fun, acc, list)",
  [folder, is.term, is.list],
  "Maps and folds at once, from the first item.",
  function* (fun, initial, items) {
    return new Tuple(yield* mapFold(items, initial, fun));
  },
);
def(
  "mapfoldr(fun, acc, list)",
  [folder, is.term, is.list],
  "Maps and folds at once, from the last item.",
  function* (fun, initial, items) {
    const [results, accumulator] = yield* mapFold(reversed(items), initial, fun);
    return tuple(reversed(results), accumulator);
  },
);

const [FAIL, TRIM, PAD] = ["fail", "trim", "pad"].map(atom);

/** `how` says what to do about lists of unequal lengths. */
function rowsOf(name: string, arity: number, lists: Term[][], how: Term): Term[][] {
  const lengths = lists.map((items) => items.length);
  const padding = tupleItems(tagged(how, PAD, 2)?.[0] ?? NIL, lists.length);
  if (!padding && how !== TRIM && (how !== FAIL || new Set(lengths).size > 1))
    throw innerClause("lists", name, arity);
  const length = padding ? Math.max(...lengths) : Math.min(...lengths);
  return Array.from({ length }, (_, index) => lists.map((items, column) => items[index] ?? padding![column]));
}

function* combineRows(fun: Term, rows: Term[][]): Task {
  const results = new ListBuilder();
  for (const row of rows) results.push(yield call(fun, ...row));
  return results.finish();
}

const unequal = is.optional(is.term, FAIL);

def(
  "zip(list1, list2, how \\\\ :fail)",
  [is.items, is.items, unequal],
  "Pairs of the items at each position.",
  (a, b, how) => list(rowsOf("zip", 3, [a, b], how).map(rowTuple)),
);
def(
  "zip3(list1, list2, list3, how \\\\ :fail)",
  [is.items, is.items, is.items, unequal],
  "Triples of the items at each position.",
  (a, b, c, how) => list(rowsOf("zip3", 4, [a, b, c], how).map(rowTuple)),
);
def(
  "zipwith(fun, list1, list2, how \\\\ :fail)",
  [is.term, is.items, is.items, unequal],
  "Calls `fun` with the two items at each position.",
  (fun, a, b, how) => combineRows(fun, rowsOf("zipwith", 4, [a, b], how)),
);
def(
  "zipwith3(fun, list1, list2, list3, how \\\\ :fail)",
  [is.term, is.items, is.items, is.items, unequal],
  "Calls `fun` with the three items at each position.",
  (fun, a, b, c, how) => combineRows(fun, rowsOf("zipwith3", 5, [a, b, c], how)),
);

for (const [name, width] of [
  ["unzip", 2],
  ["unzip3", 3],
] as const)
  def(
    `${name}(list)`,
    [is.items],
    `A tuple of ${width} lists, from a list of tuples of that size.`,
    (items) => {
      const rows = items.map((item) => tupleItems(item, width));
      if (rows.includes(undefined)) throw innerClause("lists", name, width + 1);
      return new Tuple(Array.from({ length: width }, (_, column) => list(rows.map((row) => row![column]))));
    },
  );
