// Walks over quoted code. The nodes on the way wait in arrays, so a tree may have any depth.

import { type Task, call, functionClause, library, nativeFun } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  NIL,
  type Result,
  type Term,
  Tuple,
  isList,
  isTruthy,
  list,
  listItems,
  tuple,
} from "../../../term";
import { produce } from "../../collections/producing";
import { matchPair } from "../../support/matching";

const { def } = library("Macro");

function itemsOf(term: Term): Term[] {
  const items = listItems(term);
  if (!items) throw functionClause("Macro", "traverse", [term]);
  return items;
}

/** A call's head unless that is an atom, then its arguments; or the items of a list or a pair. */
function childrenOf(node: Term): Term[] {
  if (node instanceof Cons) return itemsOf(node);
  if (!(node instanceof Tuple)) return [];
  if (node.items.length !== 3) return node.items.length === 2 ? [...node.items] : [];
  const [head, , args] = node.items;
  const rest = args instanceof Atom ? [] : itemsOf(args);
  return head instanceof Atom ? rest : [head, ...rest];
}

/** The node itself if the children are the ones it has, which lets the stepper trace it to its source. */
function withChildren(node: Term, before: readonly Term[], after: Term[]): Term {
  if (after.every((child, index) => child === before[index])) return node;
  if (!(node instanceof Tuple)) return list(after);
  if (node.items.length === 2) return new Tuple(after);
  const [head, meta, args] = node.items;
  return tuple(head instanceof Atom ? head : after.shift()!, meta, isList(args) ? list(after) : args);
}

type Visitor = (node: Term) => Task;

/** Rewrites each node on the way down, on the way up, or both. */
export function* traverse(root: Term, { enter, leave }: { enter?: Visitor; leave?: Visitor }): Task {
  const open: { node: Term; before: Term[]; after: Term[] }[] = [];
  for (let next = root; ;) {
    const node = enter ? yield* enter(next) : next;
    let top = { node, before: childrenOf(node), after: [] as Term[] };
    while (top.after.length === top.before.length) {
      const rebuilt = withChildren(top.node, top.before, top.after);
      const finished = leave ? yield* leave(rebuilt) : rebuilt;
      if (open.length === 0) return finished;
      top = open.pop()!;
      top.after.push(finished);
    }
    open.push(top);
    next = top.before[top.after.length];
  }
}

const visitorOf = (fun: Term): Visitor =>
  function* (node) {
    return yield call(fun, node);
  };

/** Threads an accumulator through visitors that return `{node, accumulator}`. */
export class Threading {
  constructor(public accumulator: Term) {}

  *visit(fun: Term, node: Term): Task {
    const answer = yield call(fun, node, this.accumulator);
    const [result, accumulator] = matchPair(answer);
    this.accumulator = accumulator;
    return result;
  }
}

function* traverseWith(ast: Term, accumulator: Term, pre?: Term, post?: Term): Task {
  const thread = new Threading(accumulator);
  const visitor = (fun?: Term): Visitor | undefined =>
    fun === undefined ? undefined : (node) => thread.visit(fun, node);
  const result = yield* traverse(ast, { enter: visitor(pre), leave: visitor(post) });
  return tuple(result, thread.accumulator);
}

def(
  "prewalk(ast, fun)",
  [is.term, is.fun(1)],
  "Rewrites each node, and then what is inside the result.",
  (ast, fun) => traverse(ast, { enter: visitorOf(fun) }),
);
def("postwalk(ast, fun)", [is.term, is.fun(1)], "Rewrites each node after what is inside it.", (ast, fun) =>
  traverse(ast, { leave: visitorOf(fun) }),
);
def(
  "prewalk(ast, acc, fun)",
  [is.term, is.term, is.fun(2)],
  "`prewalk/2` with an accumulator.",
  (ast, acc, fun) => traverseWith(ast, acc, fun),
);
def(
  "postwalk(ast, acc, fun)",
  [is.term, is.term, is.fun(2)],
  "`postwalk/2` with an accumulator.",
  (ast, acc, fun) => traverseWith(ast, acc, undefined, fun),
);
def(
  "traverse(ast, acc, pre, post)",
  [is.term, is.term, is.fun(2), is.fun(2)],
  "Rewrites each node on the way down and again on the way up, with an accumulator.",
  traverseWith,
);

/** An enumerable whose state is a list of what is left to do. */
const walker = (name: string, start: Term, advance: (next: Term, rest: Term) => Result): Term =>
  nativeFun(2, (command, reducer) =>
    produce(
      list([start]),
      (state) => (state instanceof Cons ? advance(state.head, state.tail) : NIL),
      command,
      reducer,
      () => functionClause("Macro", name, [command]),
    ),
  );

def("prewalker(ast)", [is.term], "An enumerable of the nodes, each before those inside it.", (ast) =>
  walker("prewalker", ast, (node, rest) => tuple(node, list(childrenOf(node), rest))),
);

const [UNOPENED, OPENED] = [0, 1];

def("postwalker(ast)", [is.term], "An enumerable of the nodes, each after those inside it.", (ast) =>
  walker("postwalker", tuple(UNOPENED, ast), (step, rest) => {
    for (;;) {
      const [state, node] = (step as Tuple).items;
      if (state === OPENED) return tuple(node, rest);
      const children = childrenOf(node).map((child) => tuple(UNOPENED, child));
      ({ head: step, tail: rest } = list(children, new Cons(tuple(OPENED, node), rest)) as Cons);
    }
  }),
);

def(
  "path(ast, fun)",
  [is.term, is.fun(1)],
  "The first node for which `fun` is truthy, then the nodes around it up to the root; or `nil`.",
  function* (ast, fun) {
    for (const pending = [new Cons(ast, EMPTY)]; pending.length > 0;) {
      const path = pending.pop()!;
      if (isTruthy(yield call(fun, path.head))) return path;
      for (const child of childrenOf(path.head).reverse()) pending.push(new Cons(child, path));
    }
    return NIL;
  },
);
