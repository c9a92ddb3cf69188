import {
  Atom,
  Cons,
  EMPTY,
  type List,
  NIL,
  type Term,
  Tuple,
  atom,
  isList,
  keywordGet,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../term";

/** `{head, meta, args}`, taken apart. */
export interface Call {
  readonly head: Term;
  readonly meta: List;
  readonly args: Term[];
}

/** `{name, meta, context}`, taken apart. */
export interface Variable {
  readonly name: Atom;
  readonly meta: List;
  readonly context: Atom;
}

/** `receiver.name(args)`, taken apart. */
export interface RemoteCall {
  readonly receiver: Term;
  readonly name: Atom;
  readonly dotMeta: List;
  readonly meta: List;
  readonly args: Term[];
}

/** Builds `{head, meta, args}`. A string head is the text of an atom. */
export const callNode = (head: string | Term, args: readonly Term[], meta: Term = EMPTY): Tuple =>
  new Tuple([typeof head === "string" ? atom(head) : head, meta, list(args)]);

export const remoteNode = (receiver: Term, name: string, args: readonly Term[], meta: Term = EMPTY): Tuple =>
  callNode(callNode(".", [receiver, atom(name)], meta), args, meta);

export const variableNode = (name: string, context: Atom = NIL, meta: Term = EMPTY): Tuple =>
  new Tuple([atom(name), meta, context]);

export function asCall(term: Term): Call | undefined {
  const items = tupleItems(term, 3);
  if (!items || !isList(items[1])) return undefined;
  const args = listItems(items[2]);
  return args && { head: items[0], meta: items[1], args };
}

/** The arguments of a local call or operator of that name and, if given, that arity. */
export function argsOf(term: Term, name: string, arity?: number): Term[] | undefined {
  const items = tupleItems(term, 3);
  if (!(items?.[0] instanceof Atom) || items[0].name !== name) return undefined;
  const args = listItems(items[2]);
  return arity === undefined || args?.length === arity ? args : undefined;
}

export function asVariable(term: Term): Variable | undefined {
  const items = tupleItems(term, 3);
  if (!items) return undefined;
  const [name, meta, context] = items;
  return name instanceof Atom && isList(meta) && context instanceof Atom
    ? { name, meta, context }
    : undefined;
}

export function asRemoteCall(term: Term): RemoteCall | undefined {
  const call = asCall(term);
  const dot = call && argsOf(call.head, ".", 2);
  if (!call || !(dot?.[1] instanceof Atom)) return undefined;
  return { receiver: dot[0], name: dot[1], dotMeta: metaOf(call.head), meta: call.meta, args: call.args };
}

/** The metadata of a call or variable; empty for any other term. */
export function metaOf(term: Term): List {
  const meta = tupleItems(term, 3)?.[1];
  return meta !== undefined && isList(meta) ? meta : EMPTY;
}

export function lineOf(term: Term): number | undefined {
  const line = keywordGet(metaOf(term), "line");
  return typeof line === "number" ? line : undefined;
}

/** The items of a tuple or a proper list, metadata included. */
export const subterms = (node: Term): readonly Term[] | undefined =>
  node instanceof Tuple ? node.items : node instanceof Cons ? listItems(node) : undefined;

/** Whether the part at `index` of a node is its metadata, which holds no code. */
export const isMetadata = (node: Term, index: number): boolean =>
  index === 1 && node instanceof Tuple && node.items.length === 3;

/** The node with these parts in place of `before`, its own: the same object if they are the same. */
export function withSubterms(node: Term, before: readonly Term[], after: readonly Term[]): Term {
  if (after.every((part, index) => part === before[index])) return node;
  return node instanceof Tuple ? new Tuple(after) : list(after);
}

/**
 * Rebuilds a tree of any depth, but for its metadata. Where `replace` gives a node on the way down, it goes no
 * deeper. `finish` gets every other tuple and list on the way up.
 */
export function replaceNodes(
  root: Term,
  replace: (node: Term) => Term | undefined,
  finish = (node: Term): Term => node,
): Term {
  const open: { node: Term; parts: readonly Term[]; done: Term[] }[] = [];
  let current = { node: root, parts: [root] as readonly Term[], done: [] as Term[] };
  for (;;) {
    const { node, parts, done } = current;
    if (done.length < parts.length) {
      const part = parts[done.length];
      const replaced = isMetadata(node, done.length) ? part : replace(part);
      const inner = replaced === undefined ? subterms(part) : undefined;
      if (inner) {
        open.push(current);
        current = { node: part, parts: inner, done: [] };
      } else done.push(replaced ?? part);
    } else if (open.length === 0) return done[0];
    else (current = open.pop()!).done.push(finish(withSubterms(node, parts, done)));
  }
}

/** A three-element node with other metadata. */
export function withMeta(node: Term, meta: Term): Tuple {
  const [head, , args] = (node as Tuple).items;
  return tuple(head, meta, args);
}
