// Andersson's general balanced trees, under `:gb_trees` and `:gb_sets`. A tree is `{size, node}`. A node is
// `nil`, or a tuple of an entry and then its smaller and its larger node. Programs see that shape, so an
// insertion rebuilds a subtree exactly when it does in Erlang.

import { tolerate } from "../../../expand";
import type { Library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  NIL,
  NONE,
  type Term,
  Tuple,
  atom,
  bool,
  compare,
  tuple,
  tupleItems,
} from "../../../term";
import { innerClause } from "../../support/refusals";

/** A key, and in `:gb_trees` its value. */
export type Entry = readonly Term[];

/** Where a node has its two children, counted from its end. */
export const [SMALLER, LARGER] = [-2, -1];

const opposite = (side: number): number => SMALLER + LARGER - side;

export interface Tree {
  readonly size: number;
  readonly root: Term;
}

export const tree = is.check<Tree>("", (term) => {
  const [size, root] = tupleItems(term, 2) ?? [];
  return typeof size === "number" ? { size, root } : undefined;
});

export const treeTerm = ({ size, root }: Tree): Term => tuple(size, root);

export const partsOf = (node: Term): readonly Term[] | undefined =>
  node instanceof Tuple && node.items.length > 2 ? node.items : undefined;

const entryIn = (parts: readonly Term[]): Entry => parts.slice(0, SMALLER);
const sideFor = (key: Term, parts: readonly Term[]): number =>
  compare(key, parts[0]) < 0 ? SMALLER : LARGER;

export function find(key: Term, root: Term): Entry | undefined {
  let parts = partsOf(root);
  while (parts && compare(key, parts[0]) !== 0) parts = partsOf(parts.at(sideFor(key, parts))!);
  return parts && entryIn(parts);
}

export function entriesUnder(node: Term, entries: Entry[] = []): Entry[] {
  const parts = partsOf(node);
  if (!parts) return entries;
  entriesUnder(parts.at(SMALLER)!, entries).push(entryIn(parts));
  return entriesUnder(parts.at(LARGER)!, entries);
}

function balanced(entries: readonly Entry[], from = 0, to = entries.length): Term {
  if (from === to) return NIL;
  const middle = from + Math.floor((to - from) / 2);
  return tuple(...entries[middle], balanced(entries, from, middle), balanced(entries, middle + 1, to));
}

/** `treeOf`, for entries that the caller says are sorted. OTP 27 took that on trust. */
export function treeOfGiven(sorted: readonly Entry[], kind: "orddict" | "ordset"): Term {
  if (sorted.some(([key], index) => index > 0 && compare(sorted[index - 1][0], key) >= 0))
    tolerate(`argument error: :not_${kind}`);
  return treeOf(sorted);
}

export const treeOf = (sorted: readonly Entry[]): Term => tuple(sorted.length, balanced(sorted));

interface Extent {
  /** The edges on the longest way down; -1 for no node. */
  readonly height: number;
  readonly size: number;
}

const joinedExtent = (one: Extent, other: Extent): Extent => ({
  height: Math.max(one.height, other.height) + 1,
  size: one.size + other.size + 1,
});

function extentOf(node: Term): Extent {
  const parts = partsOf(node);
  return parts
    ? joinedExtent(extentOf(parts.at(SMALLER)!), extentOf(parts.at(LARGER)!))
    : { height: -1, size: 0 };
}

/** A tree may be twice as high as the best one of its size. */
const isTooHigh = ({ height, size }: Extent): boolean => 2 ** height > size ** 2;

/** Puts what `change` makes of the children of the node with this key, which is there, in its place. */
function changeAt(node: Term, key: Term, change: (smaller: Term, larger: Term) => Term): Term {
  const parts = partsOf(node)!;
  if (compare(key, parts[0]) === 0) return change(parts.at(SMALLER)!, parts.at(LARGER)!);
  const side = sideFor(key, parts);
  return new Tuple(parts.with(side, changeAt(parts.at(side)!, key, change)));
}

function outermost(node: Term, side: number): Entry | undefined {
  let parts = partsOf(node);
  while (parts && parts.at(side) !== NIL) parts = partsOf(parts.at(side)!);
  return parts && entryIn(parts);
}

const withoutNode = (root: Term, key: Term): Term =>
  changeAt(root, key, (smaller, larger) => {
    if (smaller === NIL || larger === NIL) return smaller === NIL ? larger : smaller;
    const successor = outermost(larger, SMALLER)!;
    return tuple(...successor, smaller, withoutNode(larger, successor[0]));
  });

/** The key must be absent. If its leaf makes the tree too high, the lowest subtree that is too high is rebuilt. */
export function inserted(entry: Entry, { size, root }: Tree): Term {
  const way: { parts: readonly Term[]; side: number }[] = [];
  for (let parts = partsOf(root); parts; parts = partsOf(parts.at(way.at(-1)!.side)!))
    way.push({ parts, side: sideFor(entry[0], parts) });
  let node: Term = tuple(...entry, NIL, NIL);
  let suspect = isTooHigh({ height: way.length, size: size + 1 }) ? extentOf(node) : undefined;
  for (const { parts, side } of way.reverse()) {
    node = new Tuple(parts.with(side, node));
    suspect &&= joinedExtent(suspect, extentOf(parts.at(opposite(side))!));
    if (suspect && isTooHigh(suspect)) [node, suspect] = [balanced(entriesUnder(node)), undefined];
  }
  return tuple(size + 1, node);
}

/** The key must be there. */
export const updated = (entry: Entry, { size, root }: Tree): Term =>
  tuple(
    size,
    changeAt(root, entry[0], (smaller, larger) => tuple(...entry, smaller, larger)),
  );

/** The key must be there. */
export const deleted = (key: Term, { size, root }: Tree): Term => tuple(size - 1, withoutNode(root, key));

export const without = (key: Term, given: Tree): Term =>
  find(key, given.root) ? deleted(key, given) : treeTerm(given);

/** Pushes the nodes on the way to the first one, from `side`, whose key `isWanted`. That one ends on top. */
function descend(node: Term, side: number, stack: Term, isWanted = (_key: Term) => true): Term {
  for (let parts; (parts = partsOf(node));) {
    const wanted = isWanted(parts[0]);
    if (wanted) stack = new Cons(node, stack);
    node = parts.at(wanted ? side : opposite(side))!;
  }
  return stack;
}

/** How `key` compares with `bound` for a walk that starts from `side`. */
const orderFrom = (side: number, key: Term, bound: Term): number =>
  side === SMALLER ? compare(key, bound) : compare(bound, key);

const direction = is.oneOf("ordered", "reversed");
const startOf = (order: string): number => (order === "ordered" ? SMALLER : LARGER);

/** Declares what both modules have alike. `present` gives an entry as they return it. */
export function declareTreeFunctions({ def, module }: Library, present: (entry: Entry) => Term): void {
  function required(entry: Entry | undefined, name: string, arity: number): Entry {
    if (!entry) throw innerClause(module.name.name, name, arity);
    return entry;
  }

  def("empty()", [], "An empty tree.", () => treeOf([]));
  def("size(tree)", [tree], "The number of keys.", ({ size }) => size);
  def("is_empty(tree)", [tree], "Whether there are no keys.", ({ size }) => bool(size === 0));
  def("balance(tree)", [tree], "The tree, as shallow as it can be.", ({ root }) =>
    treeOf(entriesUnder(root)),
  );
  def("delete(key, tree)", [is.term, tree], "Removes a key that must be there.", (key, given) =>
    deleted(required(find(key, given.root), "delete", 2)[0], given),
  );
  def("delete_any(key, tree)", [is.term, tree], "Removes a key if it is there.", without);

  for (const [name, neighbour, side] of [
    ["smallest", "larger", SMALLER],
    ["largest", "smaller", LARGER],
  ] as const) {
    def(`${name}(tree)`, [tree], `What has the ${name} key.`, ({ root }) =>
      present(required(outermost(root, side), name, 1)),
    );
    def(`take_${name}(tree)`, [tree], `A tuple of what has the ${name} key, and the rest.`, (given) => {
      const entry = required(outermost(given.root, side), `take_${name}`, 1);
      return tuple(...entry, deleted(entry[0], given));
    });
    def(
      `${neighbour}(key, tree)`,
      [is.term, tree],
      `What has the next ${neighbour} key, or \`:none\`.`,
      (bound, { root }) => {
        const stack = descend(root, side, EMPTY, (key) => orderFrom(side, key, bound) > 0);
        if (!(stack instanceof Cons)) return NONE;
        const entry = entryIn(partsOf(stack.head)!);
        return entry.length === 1 ? tuple(atom("found"), entry[0]) : new Tuple(entry);
      },
    );
  }

  const order = is.optional(direction, atom("ordered"));
  def("iterator(tree, order \\\\ :ordered)", [tree, order], "A cursor for `next/1`.", ({ root }, order) =>
    tuple(atom(order), descend(root, startOf(order), EMPTY)),
  );
  def(
    "iterator_from(key, tree, order \\\\ :ordered)",
    [is.term, tree, order],
    "A cursor for `next/1` that starts at a key, or where it would be.",
    (bound, { root }, order) =>
      tuple(
        atom(order),
        descend(root, startOf(order), EMPTY, (key) => orderFrom(startOf(order), key, bound) >= 0),
      ),
  );

  const iterator = is.check("", (term) => {
    const [tag, stack] = tupleItems(term, 2) ?? [NIL, NIL];
    const order = direction.accept(tag);
    const parts = stack instanceof Cons ? partsOf(stack.head) : undefined;
    return order && (parts || stack === EMPTY) ? { order, parts, stack } : undefined;
  });
  def(
    "next(iterator)",
    [iterator],
    "A tuple of what is at the cursor and a new cursor, or `:none`.",
    ({ order, parts, stack }) => {
      if (!parts) return NONE;
      const rest = descend(parts.at(opposite(startOf(order)))!, startOf(order), (stack as Cons).tail);
      return tuple(...entryIn(parts), tuple(atom(order), rest));
    },
  );
}
