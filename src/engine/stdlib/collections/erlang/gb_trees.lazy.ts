// Andersson's general balanced trees. A tree is `{size, node}`, and a node is `{key, value, smaller, larger}`
// or `nil`. Programs see that shape, so a subtree is rebuilt exactly when it is in Erlang.

import { type Task, call, erlangError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  ERROR,
  NIL,
  NONE,
  type Term,
  Tuple,
  atom,
  bool,
  compare,
  list,
  tuple,
  tupleItems,
} from "../../../term";
import { matchPair } from "../../support/matching";
import { innerClause } from "../../support/refusals";

const { def } = library(
  "gb_trees",
  "Erlang's balanced trees, which keep keys in order. Keys compare with `==`.",
);

type Pair = readonly Term[];

const [SMALLER, LARGER] = [2, 3];

const tree = is.check("", (term) => {
  const [size, root] = tupleItems(term, 2) ?? [];
  return typeof size === "number" ? { size, root } : undefined;
});

const partsOf = (node: Term): readonly Term[] | undefined => tupleItems(node, 4);
const sideFor = (key: Term, parts: readonly Term[]): number =>
  compare(key, parts[0]) < 0 ? SMALLER : LARGER;

function find(key: Term, root: Term): readonly Term[] | undefined {
  let parts = partsOf(root);
  while (parts && compare(key, parts[0]) !== 0) parts = partsOf(parts[sideFor(key, parts)]);
  return parts;
}

function pairsUnder(node: Term, pairs: Pair[] = []): Pair[] {
  const parts = partsOf(node);
  if (!parts) return pairs;
  pairsUnder(parts[SMALLER], pairs).push(parts.slice(0, 2));
  return pairsUnder(parts[LARGER], pairs);
}

function balanced(pairs: readonly Pair[], from = 0, to = pairs.length): Term {
  if (from === to) return NIL;
  const middle = from + Math.floor((to - from) / 2);
  return tuple(...pairs[middle], balanced(pairs, from, middle), balanced(pairs, middle + 1, to));
}

/** Two to the power of a subtree's height, and its size. */
function measure(node: Term): [span: number, size: number] {
  const parts = partsOf(node);
  if (!parts) return [1, 0];
  if (parts[SMALLER] === NIL && parts[LARGER] === NIL) return [1, 1];
  return measureAbove(measure(parts[SMALLER]), measure(parts[LARGER]));
}

const measureAbove = (one: number[], other: number[]): [number, number] => [
  2 * Math.max(one[0], other[0]),
  one[1] + other[1] + 1,
];

/** `allowance` halves with each level. A leaf below where it ends has the lowest lopsided subtree above it rebuilt. */
function insertUnder(
  node: Term,
  key: Term,
  value: Term,
  allowance: number,
): [node: Term, tooDeep?: number[]] {
  const parts = partsOf(node);
  if (!parts) return [tuple(key, value, NIL, NIL), allowance < 1 ? [1, 1] : undefined];
  const side = sideFor(key, parts);
  const [child, tooDeep] = insertUnder(parts[side], key, value, allowance / 2);
  const grown = new Tuple(parts.with(side, child));
  if (!tooDeep) return [grown];
  const [span, size] = measureAbove(tooDeep, measure(parts[SMALLER + LARGER - side]));
  return span > size ** 2 ? [balanced(pairsUnder(grown))] : [grown, [span, size]];
}

/** Puts what `change` makes of the node with this key, which is there, in its place. */
function changeAt(node: Term, key: Term, change: (parts: readonly Term[]) => Term): Term {
  const parts = partsOf(node)!;
  if (compare(key, parts[0]) === 0) return change(parts);
  const side = sideFor(key, parts);
  return new Tuple(parts.with(side, changeAt(parts[side], key, change)));
}

function outermost(node: Term, side: number): Pair | undefined {
  let parts = partsOf(node);
  while (parts && parts[side] !== NIL) parts = partsOf(parts[side]);
  return parts?.slice(0, 2);
}

const withoutNode = (root: Term, key: Term): Term =>
  changeAt(root, key, ([, , smaller, larger]) => {
    if (smaller === NIL || larger === NIL) return smaller === NIL ? larger : smaller;
    const successor = outermost(larger, SMALLER)!;
    return tuple(...successor, smaller, withoutNode(larger, successor[0]));
  });

interface Tree {
  readonly size: number;
  readonly root: Term;
}

const inserted = (key: Term, value: Term, { size, root }: Tree): Term =>
  tuple(size + 1, insertUnder(root, key, value, (size + 1) ** 2)[0]);
const updated = (key: Term, value: Term, { size, root }: Tree): Term =>
  tuple(
    size,
    changeAt(root, key, (parts) => tuple(key, value, parts[SMALLER], parts[LARGER])),
  );
const deleted = (key: Term, { size, root }: Tree): Term => tuple(size - 1, withoutNode(root, key));

/** `helper` is the private function that Erlang fails in without it. */
function required<Value>(value: Value | undefined, helper: string, arity: number): Value {
  if (value === undefined) throw innerClause("gb_trees", helper, arity);
  return value;
}

def("empty()", [], "An empty tree.", () => tuple(0, NIL));
def("from_orddict(pairs)", [is.items], "A tree of pairs that are sorted by key.", (pairs) =>
  tuple(pairs.length, balanced(pairs.map((pair) => matchPair(pair)))),
);
def("balance(tree)", [tree], "The tree, as shallow as it can be.", ({ size, root }) =>
  tuple(size, balanced(pairsUnder(root))),
);
def("size(tree)", [tree], "The number of keys.", ({ size }) => size);
def("is_empty(tree)", [tree], "Whether the tree has no keys.", ({ size }) => bool(size === 0));
def("to_list(tree)", [tree], "The pairs in order.", ({ root }) =>
  list(pairsUnder(root).map((pair) => new Tuple(pair))),
);
def("keys(tree)", [tree], "The keys in order.", ({ root }) => list(pairsUnder(root).map(([key]) => key)));
def("values(tree)", [tree], "The values, in the order of their keys.", ({ root }) =>
  list(pairsUnder(root).map(([, value]) => value)),
);
def("is_defined(key, tree)", [is.term, tree], "Whether the key is there.", (key, { root }) =>
  bool(find(key, root) !== undefined),
);
def(
  "get(key, tree)",
  [is.term, tree],
  "The value under a key that must be there.",
  (key, { root }) => required(find(key, root), "get_1", 2)[1],
);
def("lookup(key, tree)", [is.term, tree], "`{:value, value}`, or `:none`.", (key, { root }) => {
  const parts = find(key, root);
  return parts ? tuple(atom("value"), parts[1]) : NONE;
});
def(
  "insert(key, value, tree)",
  [is.term, is.term, tree],
  "Adds a key that must not be there.",
  (key, value, given) => {
    if (find(key, given.root)) throw erlangError("key_exists", key);
    return inserted(key, value, given);
  },
);
def(
  "update(key, value, tree)",
  [is.term, is.term, tree],
  "Sets the value of a key that must be there.",
  (key, value, given) => {
    required(find(key, given.root), "update_1", 3);
    return updated(key, value, given);
  },
);
def(
  "enter(key, value, tree)",
  [is.term, is.term, tree],
  "Adds a key, or sets its value.",
  (key, value, given) => (find(key, given.root) ? updated : inserted)(key, value, given),
);
def("delete(key, tree)", [is.term, tree], "Removes a key that must be there.", (key, given) =>
  deleted(required(find(key, given.root), "delete_1", 2)[0], given),
);
def("delete_any(key, tree)", [is.term, tree], "Removes a key if it is there.", (key, given) =>
  find(key, given.root) ? deleted(key, given) : tuple(given.size, given.root),
);
def("take(key, tree)", [is.term, tree], "`{value, rest}` for a key that must be there.", (key, given) =>
  tuple(required(find(key, given.root), "take_1", 2)[1], deleted(key, given)),
);
def("take_any(key, tree)", [is.term, tree], "`{value, rest}`, or `:error`.", (key, given) => {
  const parts = find(key, given.root);
  return parts ? tuple(parts[1], deleted(key, given)) : ERROR;
});

for (const [name, side] of [
  ["smallest", SMALLER],
  ["largest", LARGER],
] as const) {
  def(
    `${name}(tree)`,
    [tree],
    `The pair with the ${name} key.`,
    ({ root }) => new Tuple(required(outermost(root, side), `${name}_1`, 1)),
  );
  def(`take_${name}(tree)`, [tree], `\`{key, value, rest}\` for the ${name} key.`, (given) => {
    const [key, value] = required(outermost(given.root, side), `take_${name}1`, 1);
    return tuple(key, value, deleted(key, given));
  });
}

function* mapped(node: Term, fun: Term): Task {
  const parts = partsOf(node);
  if (!parts) return NIL;
  return tuple(
    parts[0],
    yield call(fun, parts[0], parts[1]),
    yield* mapped(parts[SMALLER], fun),
    yield* mapped(parts[LARGER], fun),
  );
}

def(
  "map(fun, tree)",
  [is.fun(2), tree],
  "The same keys, with values from `fun.(key, value)`.",
  function* (fun, { size, root }) {
    return tuple(size, yield* mapped(root, fun));
  },
);
