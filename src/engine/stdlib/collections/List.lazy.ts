import { isPrintableCharlist, show } from "../../print";
import { type Task, argumentError, awaitDownload, call, callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { Cons, EMPTY, INFINITY, NIL, type Term, Tuple, bool, isList, list, tuple } from "../../term";
import { binaryToCharlist, chardataToBinary, convertChardata } from "../binaries/chardata";
import { andThen } from "../support/and-then";
import { checkedBy, innerClause } from "../support/refusals";
import {
  ListBuilder,
  checkRest,
  dropItems,
  listLength,
  reversedWhole,
  splitItems,
  tabulate,
} from "./building";
import { rowTuple, zipRows } from "./enum/combining";
import { fold } from "./enum/reducing";
import { afterCommonStart, endsWith, flatten, withoutItem } from "./list/operations";
import "./list/keyed";

const { def } = library("List", "Functions on linked lists. Most work on them is done by `Enum`.");

def(
  "first(list, default \\\\ nil)",
  [is.list, is.orNil],
  "The first item, or `default` for an empty list.",
  (items, fallback) => (items instanceof Cons ? items.head : fallback),
);
/** Of a proper list: its last cell, or `[]`. */
const lastCell = is.check("not a list", (items) => {
  while (items instanceof Cons && items.tail instanceof Cons) items = items.tail;
  return (items instanceof Cons ? items.tail : items) === EMPTY ? items : undefined;
});

def(
  "last(list, default \\\\ nil)",
  [lastCell, is.orNil],
  "The last item, or `default` for an empty list.",
  (last, fallback) => (last instanceof Cons ? last.head : fallback),
);

function present(item: Term | undefined, end: string): Term {
  if (item === undefined) throw argumentError(`attempted to get the ${end} element of an empty list`);
  return item;
}

def("first!(list)", [is.list], "The first item; raises for an empty list.", (items) =>
  present(items instanceof Cons ? items.head : undefined, "first"),
);
def("last!(list)", [is.items], "The last item; raises for an empty list.", (items) =>
  present(items.at(-1), "last"),
);
def("wrap(term)", [is.term], "A list as it is, `[]` for `nil`, and anything else in a list.", (term) =>
  isList(term) ? term : term === NIL ? EMPTY : list([term]),
);
def("improper?(list)", [is.list], "Whether the list ends in something other than `[]`.", (items) =>
  bool(dropItems(items, Infinity) !== EMPTY),
);
def("duplicate(elem, n)", [is.term, is.count], "A list that holds the same item `n` times.", (item, count) =>
  tabulate(count, () => item),
);

const flattened = checkedBy(":lists.flatten/2", is.list);

def(
  "flatten(list)",
  [checkedBy(":lists.flatten/1", is.list)],
  "The items of nested lists in one list.",
  flatten,
);
def(
  "flatten(list, tail)",
  [flattened, flattened],
  "The items of nested lists in one list, followed by `tail`.",
  flatten,
);

def("foldl(list, acc, fun)", [is.list, is.term, is.fun()], "Folds from the first item to the last.", fold);
def(
  "foldr(list, acc, fun)",
  [is.list, is.term, is.fun()],
  "Folds from the last item to the first.",
  (items, initial, fun) =>
    fold(
      reversedWhole(items, EMPTY, () => innerClause("List", "foldr", 3)),
      initial,
      fun,
    ),
);

def(
  "delete(list, element)",
  [is.list, is.term],
  "The list without the first item that equals `element`.",
  withoutItem,
);

/** The items before an index, which may count from the end, and the cell at it if there is one. */
function splitAtIndex(name: string, items: Term, index: number): [ListBuilder, Cons | undefined] {
  const place = index < 0 ? listLength(items) + index : index;
  const [front, rest] = splitItems(items, place);
  checkRest(rest, "List", name, 3);
  return [front, place >= 0 && rest instanceof Cons ? rest : undefined];
}

function popAt(items: Term, index: number, fallback: Term): Tuple {
  const [front, found] = splitAtIndex("pop_at", items, index);
  return found ? tuple(found.head, front.finish(found.tail)) : tuple(fallback, items);
}

def(
  "pop_at(list, index, default \\\\ nil)",
  [is.list, is.index, is.orNil],
  "The item at `index`, and the list without it.",
  popAt,
);
def(
  "delete_at(list, index)",
  [is.list, is.index],
  "The list without the item at `index`.",
  (items, index) => popAt(items, index, NIL).items[1],
);

def(
  "insert_at(list, index, value)",
  [is.list, is.index, is.term],
  "The list with one more item, at `index`; -1 appends.",
  (items, index, value) => {
    const [front, rest] = splitItems(items, index < 0 ? listLength(items) + index + 1 : index);
    return front.finish(new Cons(value, rest));
  },
);

def(
  "replace_at(list, index, value)",
  [is.list, is.index, is.term],
  "The list with another item at `index`.",
  (items, index, value) => {
    const [front, found] = splitAtIndex("replace_at", items, index);
    return found ? front.finish(new Cons(value, found.tail)) : items;
  },
);

def(
  "update_at(list, index, fun)",
  [is.list, is.index, is.fun()],
  "The list with the item at `index` changed by `fun`.",
  (items, index, fun) => {
    const [front, found] = splitAtIndex("update_at", items, index);
    return found
      ? andThen(call(fun, found.head), (value) => front.finish(new Cons(value, found.tail)))
      : items;
  },
);

def(
  "starts_with?(list, prefix)",
  [is.list, is.list],
  "Whether the list begins with the items of `prefix`.",
  (items, prefix) => {
    const rests = afterCommonStart(items, prefix).map((rest) => checkRest(rest, "List", "starts_with?", 2));
    return bool(rests[1] === EMPTY);
  },
);
def(
  "ends_with?(list, suffix)",
  [is.term, is.term],
  "Whether the list ends with the items of `suffix`.",
  (items, suffix) => bool(endsWith(items, suffix)),
);

def("zip(list_of_lists)", [is.items], "", (lists) =>
  zipRows(
    lists.map((items) => (items instanceof Tuple ? list(items.items) : items)),
    rowTuple,
  ),
);

def(
  "ascii_printable?(list, limit \\\\ :infinity)",
  [is.list, is.optional(is.either(is.count, is.oneOf("infinity")), INFINITY)],
  "Whether the list holds only printable ASCII characters.",
  (items, limit) => bool(isPrintableCharlist(items, limit === "infinity" ? Infinity : limit)),
);

def("to_string(list)", [is.list], "The string of a list of code points and strings.", chardataToBinary);

def("to_charlist(list)", [is.list], "The flat charlist of a list of code points and strings.", (items) => {
  if (convertChardata(items)) return binaryToCharlist(chardataToBinary(items));
  throw argumentError(
    `cannot convert the given list to a charlist.\n\nOnly strings, code points and lists of these can be joined into one. The list is:\n\n${show(items)}\n`,
  );
});

for (const [kind, doc] of Object.entries({
  atom: "The atom that a charlist spells.",
  existing_atom: "The atom that a charlist spells, which must exist already.",
  float: "The float that a charlist spells.",
  integer: "The integer that a charlist spells.",
  tuple: "A tuple of the items.",
}))
  def(`to_${kind}(list)`, [is.term], doc, (items) => callRemote("erlang", `list_to_${kind}`, items));

def(
  "to_integer(charlist, base)",
  [is.term, is.term],
  "The integer that a charlist spells in a base.",
  (items, base) => callRemote("erlang", "list_to_integer", items, base),
);

function* difference(left: Term[], right: Term[], describe?: Term): Task {
  const { editScript } = yield* awaitDownload(import("./list/myers"));
  return yield* editScript(left, right, describe);
}

def(
  "myers_difference(list1, list2)",
  [is.items, is.items],
  "The shortest script of `:eq`, `:del` and `:ins` that turns one list into the other.",
  difference,
);
def(
  "myers_difference(list1, list2, diff_script)",
  [is.items, is.items, is.fun()],
  "Like `myers_difference/2`; `diff_script` may describe how two items differ.",
  difference,
);
