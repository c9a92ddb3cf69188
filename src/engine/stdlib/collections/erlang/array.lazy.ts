// An array is OTP's own record, `{:array, size, capacity, default, tree}`, so it prints as it does there.
// A leaf holds ten items. A node holds ten subtrees and then their span. A subtree with nothing set is its span.

import { show } from "../../../print";
import { Raised, type Task, call, exception, library, plainBadArgument } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  NIL,
  TRUE,
  type Term,
  Tuple,
  UNDEFINED,
  atom,
  binary,
  bool,
  equals,
  isInteger,
  list,
  oneOrMany,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { unexplained } from "../../support/refusals";
import { checkSize } from "../building";

const { def } = library("array", "Erlang's arrays, which count from 0 and are cheap to change anywhere.");

const ARRAY = atom("array");
const FAN_OUT = 10;
/** The capacity of an array that may not grow. */
const FIXED = 0;

interface Parts {
  readonly size: number;
  readonly capacity: number;
  readonly fallback: Term;
  readonly tree: Term;
}

const record = is.check<Parts>("", (term) => {
  const [size, capacity, fallback, tree] = tagged(term, ARRAY, 5) ?? [];
  return typeof size === "number" && typeof capacity === "number"
    ? { size, capacity, fallback, tree }
    : undefined;
});
const [array, index, items] = [unexplained(record), unexplained(is.count), unexplained(is.items)];
const toTerm = ({ size, capacity, fallback, tree }: Parts): Term =>
  tuple(ARRAY, size, capacity, fallback, tree);

function spanFor(size: number): number {
  let span = FAN_OUT;
  while (span < size) span *= FAN_OUT;
  return span;
}

const spanOf = (tree: Term): number =>
  tree instanceof Tuple ? FAN_OUT * Number(tree.items[FAN_OUT] ?? 1) : Number(tree);

function slotsOf(tree: Term, fallback: Term): readonly Term[] {
  if (tree instanceof Tuple) return tree.items;
  return tree === FAN_OUT ? Array(FAN_OUT).fill(fallback) : Array(FAN_OUT + 1).fill(Number(tree) / FAN_OUT);
}

function find(tree: Term, at: number): Term | undefined {
  if (!(tree instanceof Tuple)) return undefined;
  const step = spanOf(tree) / FAN_OUT;
  return step === 1 ? tree.items[at] : find(tree.items[Math.floor(at / step)], at % step);
}

function store(tree: Term, at: number, value: Term, fallback: Term): Term {
  const [slots, step] = [slotsOf(tree, fallback), spanOf(tree) / FAN_OUT];
  const slot = Math.floor(at / step);
  return new Tuple(slots.with(slot, step === 1 ? value : store(slots[slot], at % step, value, fallback)));
}

function resized(parts: Parts, size: number): Parts {
  let { tree } = parts;
  while (spanOf(tree) < size) {
    const span = spanOf(tree) * FAN_OUT;
    tree = tree instanceof Tuple ? new Tuple(slotsOf(span, NIL).with(0, tree)) : span;
  }
  return { ...parts, size, tree, capacity: parts.capacity === FIXED ? FIXED : spanOf(tree) };
}

function set(at: number, value: Term, parts: Parts): Parts {
  const roomy = isWithin(at, parts) ? parts : resized(parts, at + 1);
  return { ...roomy, tree: store(roomy.tree, at, value, parts.fallback) };
}

/** Raises past the end of a fixed array. */
function isWithin(at: number, { size, capacity }: Parts): boolean {
  if (at >= size && capacity === FIXED) throw plainBadArgument();
  return at < size;
}

function create(size: number, isFixed: boolean, options: Term): Parts {
  let fallback: Term = UNDEFINED;
  for (const option of oneOrMany(options)) {
    const [key, value] =
      tupleItems(option, 2) ?? (isInteger(option) ? [atom("size"), option] : [option, TRUE]);
    if (key === atom("size")) [size, isFixed] = [index.accept(value)!, true];
    else if (key === atom("fixed")) isFixed = unexplained(is.boolean).accept(value)!;
    else if (key === atom("default") && option !== key) fallback = value;
    else throw plainBadArgument();
  }
  return { size, capacity: isFixed ? FIXED : spanFor(size), fallback, tree: spanFor(size) };
}

const empty = (fallback: Term): Parts => ({ size: 0, capacity: FAN_OUT, fallback, tree: FAN_OUT });

type Entry = [at: number, value: Term];

/** A sparse walk leaves out the items that equal the default. */
function entriesOf({ size, tree, fallback }: Parts, isSparse: boolean): Entry[] {
  checkSize(size);
  const entries = Array.from({ length: size }, (_, at): Entry => [at, find(tree, at) ?? fallback]);
  return isSparse ? entries.filter(([, value]) => !equals(value, fallback)) : entries;
}

const badPairs = (rest: Term): Raised =>
  new Raised("error", tuple(atom("badarg"), rest), {
    exception: exception("ArgumentError", { message: binary(`argument error: ${show(rest)}`) }),
  });

const sparseSize = (parts: Parts): number => (entriesOf(parts, true).at(-1)?.[0] ?? -1) + 1;
const orUndefined = is.optional(is.term, UNDEFINED);

def(
  "new(options \\\\ [])",
  [is.optional(is.term, EMPTY)],
  "An array. A size fixes it; `:default` is what unset items hold.",
  (options) => toTerm(create(0, false, options)),
);
def("new(size, options)", [index, is.term], "An array of a fixed size.", (size, options) =>
  toTerm(create(size, true, options)),
);
def(
  "from_list(list, default \\\\ :undefined)",
  [items, orUndefined],
  "An array of these items, which may grow.",
  (values, fallback) =>
    toTerm(values.reduce<Parts>((parts, value, at) => set(at, value, parts), empty(fallback))),
);
def(
  "from_orddict(pairs, default \\\\ :undefined)",
  [items, orUndefined],
  "An array from `{index, item}` pairs in rising order.",
  (pairs, fallback) =>
    toTerm(
      pairs.reduce<Parts>((parts, pair, place) => {
        const [at, value] = tupleItems(pair, 2) ?? [];
        if (typeof at !== "number" || at < parts.size) throw badPairs(list(pairs.slice(place)));
        return set(at, value, parts);
      }, empty(fallback)),
    ),
);
def("is_array(term)", [is.term], "Whether the term has an array's shape.", (term) =>
  bool(record.accept(term) !== undefined),
);
def("size(array)", [array], "How many items there are, set or not.", ({ size }) => size);
def("sparse_size(array)", [array], "The size without the unset items at the end.", sparseSize);
def("default(array)", [array], "What unset items hold.", ({ fallback }) => fallback);
def("is_fix(array)", [array], "Whether the array refuses to grow.", ({ capacity }) =>
  bool(capacity === FIXED),
);
def("fix(array)", [array], "Stops the array from growing.", (parts) => toTerm({ ...parts, capacity: FIXED }));
def("relax(array)", [array], "Lets the array grow.", (parts) =>
  toTerm({ ...parts, capacity: spanOf(parts.tree) }),
);
def("resize(size, array)", [index, array], "The array with another size.", (size, parts) =>
  toTerm(resized(parts, size)),
);
def("resize(array)", [array], "Drops the unset items at the end.", (parts) =>
  toTerm(resized(parts, sparseSize(parts))),
);
def(
  "get(index, array)",
  [index, array],
  "The item at an index.",
  (at, parts) => (isWithin(at, parts) ? find(parts.tree, at) : undefined) ?? parts.fallback,
);
def(
  "set(index, value, array)",
  [index, is.term, array],
  "The array with another item at an index.",
  (...args) => toTerm(set(...args)),
);
def("reset(index, array)", [index, array], "The array with the default at an index.", (at, parts) =>
  toTerm(isWithin(at, parts) && find(parts.tree, at) !== undefined ? set(at, parts.fallback, parts) : parts),
);

for (const isSparse of [false, true]) {
  const [prefix, which] = isSparse
    ? ["sparse_", "the items that differ from the default"]
    : ["", "the items"];

  def(`${prefix}to_list(array)`, [array], `Lists ${which}.`, (parts) =>
    list(entriesOf(parts, isSparse).map(([, value]) => value)),
  );
  def(`${prefix}to_orddict(array)`, [array], `Lists ${which}, each after its index.`, (parts) =>
    list(entriesOf(parts, isSparse).map((entry) => new Tuple(entry))),
  );
  def(
    `${prefix}map(fun, array)`,
    [unexplained(is.fun(2)), array],
    `Replaces ${which} with what a function makes of index and item.`,
    function* (fun, parts): Task {
      let mapped = parts;
      for (const [at, value] of entriesOf(parts, isSparse))
        mapped = set(at, yield call(fun, at, value), mapped);
      return toTerm(mapped);
    },
  );

  for (const [name, start] of [
    ["foldl", "first"],
    ["foldr", "last"],
  ])
    def(
      `${prefix}${name}(fun, acc, array)`,
      [unexplained(is.fun(3)), is.term, array],
      `Folds over ${which} and their indexes, from the ${start}.`,
      function* (fun, accumulator, parts): Task {
        const entries = entriesOf(parts, isSparse);
        for (const [at, value] of start === "last" ? entries.reverse() : entries)
          accumulator = yield call(fun, at, value, accumulator);
        return accumulator;
      },
    );
}
