// Walks over quoted code. The nodes on the way wait on the heap, so a tree may have any depth.

import { type Task, call, functionClause, library, nativeFun } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  type List,
  NIL,
  PAUSED,
  type Result,
  type Term,
  Tuple,
  isList,
  isTruthy,
  list,
  tuple,
  unroll,
} from "../../../term";
import { ListBuilder, dropItems } from "../../collections/building";
import { produce } from "../../collections/producing";
import { andThen } from "../../support/and-then";
import { matchPair } from "../../support/matching";

const { def } = library("Macro");

function checked(items: Term): List {
  if (dropItems(items, Infinity) !== EMPTY) throw functionClause("Macro", "traverse", [items]);
  return items as List;
}

/** A call's head unless that is an atom, then its arguments; or the items of a list or a pair. */
function childrenOf(node: Term): List {
  if (node instanceof Cons) return checked(node);
  if (!(node instanceof Tuple)) return EMPTY;
  const { items } = node;
  if (items.length !== 3) return items.length === 2 ? list(items) : EMPTY;
  const rest = items[2] instanceof Atom ? EMPTY : checked(items[2]);
  return items[0] instanceof Atom ? rest : new Cons(items[0], rest);
}

/** A node whose children are being visited. */
class OpenNode {
  /** The children as rewritten, kept only once one has changed. */
  private rewritten: ListBuilder | undefined = undefined;
  /** The child whose turn it is, and those after it. */
  rest: Term;

  constructor(
    private readonly node: Term,
    private readonly children: Cons,
    readonly parent: OpenNode | undefined,
  ) {
    this.rest = children;
  }

  /** Takes what became of the child whose turn it is. */
  add(child: Term): void {
    const { head, tail } = this.rest as Cons;
    if (!this.rewritten && child !== head) {
      this.rewritten = new ListBuilder();
      for (let same = this.children; same !== this.rest; same = same.tail as Cons)
        this.rewritten.push(same.head);
    }
    this.rewritten?.push(child);
    this.rest = tail;
  }

  /** The node itself if no child changed, which lets the stepper trace it to its source. */
  close(): Term {
    const { node } = this;
    const after = this.rewritten?.finish() as Cons | undefined;
    if (!after) return node;
    if (!(node instanceof Tuple)) return after;
    if (node.items.length === 2) return tuple(after.head, (after.tail as Cons).head);
    const { 0: head, 1: meta, 2: args } = node.items;
    return head instanceof Atom
      ? tuple(head, meta, after)
      : tuple(after.head, meta, isList(args) ? after.tail : args);
  }
}

type Visitor = (node: Term) => Result;

/** Rewrites each node on the way down, on the way up, or both. */
export function* traverse(root: Term, { enter, leave }: { enter?: Visitor; leave?: Visitor }): Task {
  let open: OpenNode | undefined;
  for (let node = root; ; node = (open.rest as Cons).head) {
    const entered = enter ? enter(node) : node;
    node = entered === PAUSED ? yield entered : entered;
    const children = childrenOf(node);
    if (children instanceof Cons) {
      open = new OpenNode(node, children, open);
      continue;
    }
    for (;;) {
      const left = leave ? leave(node) : node;
      node = left === PAUSED ? yield left : left;
      if (!open) return node;
      open.add(node);
      if (open.rest !== EMPTY) break;
      node = open.close();
      open = open.parent;
    }
  }
}

const visitorOf =
  (fun: Term): Visitor =>
  (node) =>
    call(fun, node);

/** Threads an accumulator through visitors that return `{node, accumulator}`. */
export class Threading {
  constructor(public accumulator: Term) {}

  visit(fun: Term, node: Term): Result {
    return andThen(call(fun, node, this.accumulator), this.take);
  }

  private readonly take = (answer: Term): Term => {
    const pair = matchPair(answer);
    this.accumulator = pair[1];
    return pair[0];
  };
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

const childArray = (node: Term): Term[] => unroll(childrenOf(node)).items;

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
  walker("prewalker", ast, (node, rest) => tuple(node, list(childArray(node), rest))),
);

const [UNOPENED, OPENED] = [0, 1];

def("postwalker(ast)", [is.term], "An enumerable of the nodes, each after those inside it.", (ast) =>
  walker("postwalker", tuple(UNOPENED, ast), (step, rest) => {
    for (;;) {
      const [state, node] = (step as Tuple).items;
      if (state === OPENED) return tuple(node, rest);
      const children = childArray(node).map((child) => tuple(UNOPENED, child));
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
      for (const child of childArray(path.head).reverse()) pending.push(new Cons(child, path));
    }
    return NIL;
  },
);
