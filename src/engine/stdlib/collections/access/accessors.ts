import { show } from "../../../print";
import {
  type Answer,
  type Task,
  argumentError,
  badArgument,
  call,
  caseClause,
  library,
  raised,
  run,
  runtimeError,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  Fun,
  NIL,
  type Result,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  atom,
  bool,
  isTruthy,
  list,
  tuple,
  tupleItems,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { closureIn } from "../../support/closures";
import { POP, matchPair } from "../../support/matching";
import { innerClause, refusing } from "../../support/refusals";
import { search } from "../enum/searching";
import { fetchOrRaise } from "../map/operations";
import { Steps, isRange, makeRange } from "../range";
import { fromStart, notBelowZero } from "../slices";
import { isFalsy, mapItems, toArray } from "../walking";

const { def } = library("Access");

interface Accessor<Data> {
  /** Takes the data, or raises. */
  readonly check: is.Check<Data>;
  get(data: Data, next: Term): Answer;
  getAndUpdate(data: Data, next: Term): Answer;
}

export const [GET, GET_AND_UPDATE] = [atom("get"), atom("get_and_update")];

const accessor = <Data>(name: string, { check, get, getAndUpdate }: Accessor<Data>): Fun =>
  closureIn("Access", name, 3, (operation, data, next) => {
    const accepted = check.accept(data)!;
    if (operation === GET) return get(accepted, next);
    if (operation === GET_AND_UPDATE) return getAndUpdate(accepted, next);
    const [maker, arity] = name.split("/");
    throw innerClause("Access", maker, Number(arity));
  });

const expecting = <Data>(
  name: string,
  kind: string,
  check: is.Check<Data>,
  error = runtimeError,
): is.Check<Data> =>
  refusing(check, (data) => error(`Access.${name} expected a ${kind}, got: ${show(data)}`));

const readUpdate = (answer: Term): readonly Term[] | undefined =>
  answer === POP ? undefined : matchPair(answer, caseClause);

const keyAccessor = (name: string, check: is.Check<TermMap>, key: Term, read: (map: TermMap) => Term): Fun =>
  accessor(name, {
    check,
    get: (map, next) => call(next, read(map)),
    getAndUpdate: (map, next) =>
      andThen(call(next, read(map)), (answer) => {
        const pair = readUpdate(answer);
        return pair ? tuple(pair[0], map.put(key, pair[1])) : tuple(read(map), map.delete(key));
      }),
  });

def(
  "key(key, default \\\\ nil)",
  [is.term, is.orNil],
  "A path step to a key of a map or a struct, with a default.",
  (key, fallback) => keyAccessor("key/2", is.map, key, (map) => map.get(key) ?? fallback),
);

def("key!(key)", [is.term], "A path step to a key of a map or a struct that must be there.", (key) =>
  keyAccessor("key!/1", expecting("key!/1", "map/struct", is.guardedMap), key, (map) =>
    fetchOrRaise(map, key),
  ),
);

def("elem(index)", [is.count], "A path step to the value at an index of a tuple.", (index) => {
  const read = ({ items }: Tuple): Term => {
    if (index >= items.length) throw badArgument(1, "out of range");
    return items[index];
  };
  return accessor("elem/1", {
    check: expecting("elem/1", "tuple", is.tuple),
    get: (data, next) => call(next, read(data)),
    *getAndUpdate(data, next) {
      const pair = readUpdate(yield call(next, read(data)));
      if (!pair) throw runtimeError("cannot pop data from a tuple");
      return tuple(pair[0], new Tuple(data.items.with(index, pair[1])));
    },
  });
});

/** A step to one item of a list. `locate` gives its index, which may lie outside; `missing` then stands in. */
const itemAccessor = (
  name: string,
  locate: (items: Term[]) => Result,
  missing: (items: Term[]) => Term,
): Fun =>
  accessor(name, {
    check: expecting(name, "list", is.items),
    *get(items, next) {
      return call(next, items[Number(yield locate(items))] ?? missing(items));
    },
    *getAndUpdate(items, next) {
      const index = Number(yield locate(items));
      if (items[index] === undefined) return tuple(missing(items), list(items));
      const pair = readUpdate(yield call(next, items[index]));
      return pair
        ? tuple(pair[0], list(items.with(index, pair[1])))
        : tuple(items[index], list(items.toSpliced(index, 1)));
    },
  });

def("at(index)", [is.integer], "A path step to the item at an index of a list.", (index) =>
  itemAccessor(
    "at/1",
    (items) => fromStart(index, items.length),
    () => NIL,
  ),
);

def(
  "at!(index)",
  [is.integer],
  "A path step to the item at an index of a list, which must be there.",
  (index) =>
    itemAccessor(
      "at!/1",
      (items) => fromStart(index, items.length),
      (items) => {
        throw raised("Enum.OutOfBoundsError", { index, enumerable: list(items) });
      },
    ),
);

def(
  "find(predicate)",
  [is.fun(1)],
  "A path step to the first item of a list for which `predicate` is truthy.",
  (predicate) => {
    function* locate(items: Term[]): Task {
      return (yield* search(list(items), predicate))?.index ?? -1;
    }
    return itemAccessor(
      "find/1",
      (items) => run(locate(items)),
      () => NIL,
    );
  },
);

/** A step to all the items of a list that `selects` is truthy for. */
const itemsAccessor = (
  name: string,
  selects: (item: Term, index: number, size: number) => Result,
  error = runtimeError,
): Fun =>
  accessor(name, {
    check: expecting(name, "list", is.items, error),
    *get(items, next) {
      const selected: Term[] = [];
      for (const [index, item] of items.entries())
        if (isTruthy(yield selects(item, index, items.length))) selected.push(item);
      return mapItems(list(selected), next);
    },
    *getAndUpdate(items, next) {
      const [got, updated]: Term[][] = [[], []];
      for (const [index, item] of items.entries()) {
        if (isFalsy(yield selects(item, index, items.length))) {
          updated.push(item);
          continue;
        }
        const pair = readUpdate(yield call(next, item));
        got.push(pair ? pair[0] : item);
        if (pair) updated.push(pair[1]);
      }
      return tuple(list(got), list(updated));
    },
  });

def("all()", [], "A path step to every item of a list.", () => itemsAccessor("all/0", () => TRUE));

/** A map, or a list that is empty or starts as a keyword list does. */
const keyed = is.check("", (data) => {
  if (data instanceof TermMap || data === EMPTY) return data;
  return data instanceof Cons && tupleItems(data.head, 2)?.[0] instanceof Atom ? data : undefined;
});

function* entriesOf(data: Term): Task<(readonly Term[])[]> {
  return (yield* toArray(data)).map((item) => matchPair(item, () => innerClause("Access", "values", 0)));
}

def("values()", [], "A path step to every value of a map or a keyword list.", () =>
  accessor("values/0", {
    check: expecting("values/0", "map or a keyword list", keyed),
    *get(data, next) {
      return mapItems(list((yield* entriesOf(data)).map(([, value]) => value)), next);
    },
    *getAndUpdate(data, next) {
      const got: Term[] = [];
      const kept: [Term, Term][] = [];
      for (const [key, value] of yield* entriesOf(data)) {
        const pair = readUpdate(yield call(next, value));
        got.push(pair ? pair[0] : value);
        if (pair) kept.push([key, pair[1]]);
      }
      return tuple(
        list(got),
        data instanceof TermMap ? TermMap.from(kept) : list(kept.map((entry) => new Tuple(entry))),
      );
    },
  }),
);

def("filter(func)", [is.fun()], "A path step to the items of a list for which `func` is truthy.", (fun) =>
  itemsAccessor("filter/1", (item) => call(fun, item)),
);

def(
  "slice(range)",
  [isRange],
  "A path step to the items of a list at the indexes of a range.",
  ({ first, last, step }) => {
    if (step < 0)
      throw argumentError(
        `Access.slice/1 does not accept ranges with negative steps, got: ${show(makeRange(first, last, step))}`,
      );
    return itemsAccessor(
      "slice/1",
      (_item, index, size) =>
        bool(new Steps(notBelowZero(fromStart(first, size)), fromStart(last, size), step).has(index)),
      argumentError,
    );
  },
);
