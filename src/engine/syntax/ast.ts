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

/** Rebuilds the tree from the root down. Where `replace` gives a node, it goes no deeper. */
export function replaceNodes(node: Term, replace: (node: Term) => Term | undefined): Term {
  const replaced = replace(node);
  if (replaced !== undefined) return replaced;
  const items = subterms(node);
  const rewritten = items?.map((item) => replaceNodes(item, replace));
  if (!rewritten || rewritten.every((item, index) => item === items![index])) return node;
  return node instanceof Tuple ? new Tuple(rewritten) : list(rewritten);
}

/** A three-element node with other metadata. */
export function withMeta(node: Term, meta: Term): Tuple {
  const [head, , args] = (node as Tuple).items;
  return tuple(head, meta, args);
}
