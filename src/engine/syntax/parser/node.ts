import { type Atom, Cons, EMPTY, type List, type Term, Tuple, atom } from "../../term";
import type { Recursion } from "../recursion";
import type { Ending, Form, Span, SyntaxNode } from "../types";

/** A function of the parser that has nodes inside to parse: `const inner = yield parseExpression(...)`. */
export type Parsing<Value = Node> = Recursion<Node, Value>;

const NO_CHILDREN: readonly Node[] = [];

export class Node implements SyntaxNode {
  head: Node | undefined = undefined;
  parens: Span | undefined = undefined;
  ending: Ending = "closed";

  constructor(
    public term: Term,
    readonly from: number,
    readonly to: number,
    public form: Form = "plain",
    readonly children: readonly Node[] = NO_CHILDREN,
  ) {}

  /** Where its text starts, parentheses included. */
  get start(): number {
    return this.parens ? this.parens.from : this.from;
  }

  get end(): number {
    return this.parens ? this.parens.to : this.to;
  }
}

function termsOf(nodes: readonly Node[]): List {
  let terms: List = EMPTY;
  for (let index = nodes.length - 1; index >= 0; index--) terms = new Cons(nodes[index].term, terms);
  return terms;
}

export const leaf = (term: Term, { from, to }: Span, form?: Form): Node => new Node(term, from, to, form);

export function call(
  head: string | Atom | Node,
  meta: Term,
  args: readonly Node[],
  from: number,
  to: number,
  form?: Form,
): Node {
  const isNamed = !(head instanceof Node);
  const node = new Node(
    new Tuple([isNamed ? (typeof head === "string" ? atom(head) : head) : head.term, meta, termsOf(args)]),
    from,
    to,
    form,
    args,
  );
  if (!isNamed) node.head = head;
  return node;
}

export const listOf = (items: readonly Node[], from: number, to: number, form?: Form): Node =>
  new Node(termsOf(items), from, to, form, items);

/** A list without brackets, which spans its items. */
export const bareList = (items: readonly Node[], form: Form): Node =>
  listOf(items, items[0].start, items[items.length - 1].end, form);

export const pair = (left: Node, right: Node, form: Form, from = left.start, to = right.end): Node =>
  new Node(new Tuple([left.term, right.term]), from, to, form, [left, right]);

export const entry = (key: string, value: Term, rest: Term): Cons =>
  new Cons(new Tuple([atom(key), value]), rest);

/** Gives a call or a variable other metadata. */
export function replaceMeta(node: Node, meta: Term): void {
  const [head, , args] = (node.term as Tuple).items;
  node.term = new Tuple([head, meta, args]);
}

/** Puts an entry first in a node's metadata. Literals have none, and stay as they are. */
export function annotate(node: Node, key: string, value: Term): void {
  const { term } = node;
  if (term instanceof Tuple && term.items.length === 3) replaceMeta(node, entry(key, value, term.items[1]));
}
