import { show } from "../../../print";
import { Raised, type Task, call, exception, library, plainBadArgument } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  TRUE,
  type Term,
  Tuple,
  UNDEFINED,
  atom,
  binary,
  bool,
  isInteger,
  list,
  oneOrMany,
  tuple,
  tupleItems,
} from "../../../term";
import { listOf } from "../../support/checks";
import { matchPair } from "../../support/matching";
import { unexplained } from "../../support/refusals";
import { checkSize } from "../building";
import { DONE } from "../enumerable";
import {
  type Entry,
  type SparseArray,
  allEntries,
  appended,
  arrayTerm,
  emptyArray,
  isArray,
  itemAt,
  reframed,
  sparseEntries,
  withItem,
} from "./sparse-array";

const { def } = library("array", "Erlang's arrays, which count from 0 and are cheap to change anywhere.");

const [array, index, items] = [unexplained(isArray), unexplained(is.count), unexplained(is.items)];
const orUndefined = is.optional(is.term, UNDEFINED);

function demand(holds: boolean): void {
  if (!holds) throw plainBadArgument();
}

/** A fixed array refuses an index past its end. */
function reaching(at: number, given: SparseArray): SparseArray {
  demand(at < given.size || !given.isFixed);
  return given;
}

function configured(given: SparseArray, option: Term): SparseArray {
  const [key, value] = tupleItems(option, 2) ?? (isInteger(option) ? [atom("size"), option] : [option, TRUE]);
  if (key === atom("size")) return { ...given, size: index.accept(value)!, isFixed: true };
  if (key === atom("fixed")) return { ...given, isFixed: unexplained(is.boolean).accept(value)! };
  demand(key === atom("default") && option !== key);
  return { ...given, fallback: value };
}

const create = (options: readonly Term[]): Term =>
  arrayTerm(options.reduce(configured, emptyArray(UNDEFINED)));

const badPairs = (rest: Term): Raised =>
  new Raised("error", tuple(atom("badarg"), rest), {
    exception: exception("ArgumentError", { message: binary(`argument error: ${show(rest)}`) }),
  });

const sparseSize = (given: SparseArray): number => (sparseEntries(given).at(-1)?.[0] ?? -1) + 1;

def(
  "new(options \\\\ [])",
  [is.optional(is.term, EMPTY)],
  "An array. A size fixes it; `:default` is what unset items hold.",
  (options) => create(oneOrMany(options)),
);
def("new(size, options)", [index, is.term], "An array of a fixed size.", (size, options) =>
  create([size, ...oneOrMany(options)]),
);
def(
  "from_list(list, default \\\\ :undefined)",
  [items, orUndefined],
  "An array of these items, which may grow.",
  (values, fallback) => arrayTerm(values.reduce(appended, emptyArray(fallback))),
);
def(
  "from_orddict(pairs, default \\\\ :undefined)",
  [items, orUndefined],
  "An array from `{index, item}` pairs in rising order.",
  (pairs, fallback) =>
    arrayTerm(
      pairs.reduce<SparseArray>((built, pair, place) => {
        const [at, value] = tupleItems(pair, 2) ?? [];
        if (typeof at !== "number" || at < built.size) throw badPairs(list(pairs.slice(place)));
        return withItem(built, at, value);
      }, emptyArray(fallback)),
    ),
);
def(
  "from(fun, state, default \\\\ :undefined)",
  [unexplained(is.fun(1)), is.term, orUndefined],
  "An array from a state: `fun` answers `{item, next_state}`, or `:done`.",
  function* (fun, state, fallback) {
    let built = emptyArray(fallback);
    for (let answer = yield call(fun, state); answer !== DONE;) {
      const [item, next] = matchPair(answer, plainBadArgument);
      checkSize((built = appended(built, item)).size);
      answer = yield call(fun, next);
    }
    return arrayTerm(built);
  },
);

def("is_array(term)", [is.term], "Whether the term has an array's shape.", (term) =>
  bool(isArray.accept(term) !== undefined),
);
def("size(array)", [array], "How many items there are, set or not.", ({ size }) => size);
def("sparse_size(array)", [array], "The size without the unset items at the end.", sparseSize);
def("default(array)", [array], "What unset items hold.", ({ fallback }) => fallback);
def("is_fix(array)", [array], "Whether the array refuses to grow.", ({ isFixed }) => bool(isFixed));
def("fix(array)", [array], "Stops the array from growing.", (given) =>
  arrayTerm({ ...given, isFixed: true }),
);
def("relax(array)", [array], "Lets the array grow.", (given) => arrayTerm({ ...given, isFixed: false }));

def("get(index, array)", [index, array], "The item at an index.", (at, given) =>
  itemAt(reaching(at, given), at),
);
def(
  "set(index, value, array)",
  [index, is.term, array],
  "The array with another item at an index.",
  (at, value, given) => arrayTerm(withItem(reaching(at, given), at, value)),
);
def("reset(index, array)", [index, array], "The array with the default at an index.", (at, given) =>
  arrayTerm({ ...withItem(reaching(at, given), at, given.fallback), size: given.size }),
);

def("resize(size, array)", [index, array], "The array with another size.", (size, given) =>
  arrayTerm(reframed(given, 0, size)),
);
def("resize(array)", [array], "Drops the unset items at the end.", (given) =>
  arrayTerm(reframed(given, 0, sparseSize(given))),
);
def(
  "shift(steps, array)",
  [unexplained(is.index), array],
  "Drops items at the start, or makes room there if `steps` is negative.",
  (steps, given) => {
    demand(steps <= given.size);
    return arrayTerm(reframed(given, steps, given.size - steps));
  },
);
def(
  "slice(index, length, array)",
  [index, index, array],
  "An array of `length` items from an index on.",
  (start, length, given) => {
    demand(start + length <= given.size);
    return arrayTerm(reframed(given, start, length));
  },
);
def("append(value, array)", [is.term, array], "The array with one more item at its end.", (value, given) =>
  arrayTerm(appended(given, value)),
);
def("prepend(value, array)", [is.term, array], "The array with one more item at its start.", (value, given) =>
  arrayTerm(withItem(reframed(given, -1, given.size + 1), 0, value)),
);

const joined = (first: SparseArray, second: SparseArray): SparseArray =>
  allEntries(second).reduce((built, [, item]) => appended(built, item), first);

def(
  "concat(array1, array2)",
  [array, array],
  "The first array, followed by the items of the second.",
  (first, second) => arrayTerm(joined(first, second)),
);
def(
  "concat(arrays)",
  [unexplained(is.where(listOf(isArray), (arrays) => arrays.length > 0))],
  "The first array, followed by the items of the others.",
  (arrays) => arrayTerm(arrays.reduce(joined)),
);

function* fold(entries: readonly Entry[], fun: Term, accumulator: Term): Task {
  for (const [at, value] of entries) accumulator = yield call(fun, at, value, accumulator);
  return accumulator;
}

function* mapFold(entries: readonly Entry[], fun: Term, accumulator: Term, given: SparseArray): Task {
  for (const [at, value] of entries) {
    const [mapped, next] = matchPair(yield call(fun, at, value, accumulator));
    [given, accumulator] = [withItem(given, at, mapped), next];
  }
  return tuple(arrayTerm(given), accumulator);
}

const FOLD = [unexplained(is.fun(3)), is.term, array] as const;

for (const [prefix, which, entriesOf] of [
  ["", "the items", allEntries],
  ["sparse_", "the items that differ from the default", sparseEntries],
] as const) {
  def(`${prefix}to_list(array)`, [array], `Lists ${which}.`, (given) =>
    list(entriesOf(given).map(([, value]) => value)),
  );
  def(`${prefix}to_orddict(array)`, [array], `Lists ${which}, each after its index.`, (given) =>
    list(entriesOf(given).map((entry) => new Tuple(entry))),
  );
  def(
    `${prefix}map(fun, array)`,
    [unexplained(is.fun(2)), array],
    `Replaces ${which} with what a function makes of index and item.`,
    function* (fun, given): Task {
      let mapped = given;
      for (const [at, value] of entriesOf(given)) mapped = withItem(mapped, at, yield call(fun, at, value));
      return arrayTerm(mapped);
    },
  );

  for (const [stem, verb, walk] of [
    ["fold", "Folds over", fold],
    ["mapfold", "Maps and folds", mapFold],
  ] as const)
    for (const [side, start] of [
      ["l", "first"],
      ["r", "last"],
    ]) {
      function between(low: number, high: number, fun: Term, initial: Term, given: SparseArray): Task {
        demand(high < given.size);
        const entries = entriesOf(given, low, high + 1);
        return walk(side === "l" ? entries : entries.reverse(), fun, initial, given);
      }
      const [name, doc] = [prefix + stem + side, `${verb} ${which} with their indexes, from the ${start}`];
      def(`${name}(fun, acc, array)`, FOLD, `${doc}.`, (fun, initial, given) =>
        between(0, given.size - 1, fun, initial, given),
      );
      def(
        `${name}(low, high, fun, acc, array)`,
        [index, unexplained(is.index), ...FOLD],
        `${doc} between two indexes.`,
        between,
      );
    }
}
