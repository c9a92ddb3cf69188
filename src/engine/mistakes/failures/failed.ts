// A mistake in code that parsed, with what its tree and its run can tell.

import { show } from "../../print";
import type { FailedCall, Site } from "../../runtime";
import { type Parsed, type Span, type SyntaxNode, asCall, asVariable, walk } from "../../syntax";
import { Atom, type Term, type TermMap } from "../../term";
import type { Mistake } from "../habit";
import { textAt } from "../text";

export interface Failed extends Mistake {
  /** The code that the error points at. */
  readonly node: SyntaxNode;
  /** The nodes around it, innermost first. */
  readonly around: readonly SyntaxNode[];
  readonly exception: TermMap;
  readonly call: FailedCall | undefined;
  /** Where it arose, and what was waiting. */
  readonly sites: readonly Site[];
  /** The cell that failed, and those above it. */
  readonly cells: readonly Parsed[];
  /** The variables that the cells above left. */
  readonly variables: readonly string[];
}

/** Each node that `matches`, followed by the nodes around it. */
export function pathsTo(root: SyntaxNode, matches: (node: SyntaxNode) => boolean): SyntaxNode[][] {
  const parents = new Map<SyntaxNode, SyntaxNode | undefined>();
  const found: SyntaxNode[] = [];
  walk(root, (node, parent) => {
    parents.set(node, parent);
    if (matches(node)) found.push(node);
  });
  return found.map((node) => {
    const path = [];
    for (let next: SyntaxNode | undefined = node; next; next = parents.get(next)) path.push(next);
    return path;
  });
}

/** Of a local call, an operator or a variable. */
export function localName({ term }: { readonly term: Term }): string {
  const name = asVariable(term)?.name ?? asCall(term)?.head;
  return name instanceof Atom ? name.name : "";
}

export const isCallOf = (node: SyntaxNode, names: RegExp): boolean =>
  asCall(node.term) !== undefined && names.test(localName(node));

export const DEFINITION = /^def(?:p|macrop?)?$/;

export const written = ({ source }: Mistake, node: Span & { readonly parens?: Span }): string =>
  textAt(source, node.parens ?? node);

/** For a hint, where long code would hide the point. */
export const brief = (code: string, otherwise: string): string =>
  code.length > 60 || code.includes("\n") ? otherwise : code;

export function byWord<Value>(entries: Readonly<Record<string, Value>>): ReadonlyMap<string, Value> {
  return new Map(
    Object.entries(entries).flatMap(([words, value]) => words.split(" ").map((word) => [word, value])),
  );
}

const TYPES = [
  [/^~c"/, "charlist"],
  [/^"/, "string"],
  [/^\[/, "list"],
  [/^%\{/, "map"],
  [/^\{/, "tuple"],
  [/^-?[\d.]+\.\.[-\d]/, "range"],
  [/^-?\d/, "number"],
  [/^(?:#Function|&)/, "function"],
  [/^nil\b/, "nil"],
] as const;

export type Type = (typeof TYPES)[number][1];

/** Some errors hold a value only as their message prints it. */
export const typeOfPrinted = (text: string): Type | undefined =>
  TYPES.find(([start]) => start.test(text))?.[1];

export const typeOf = (value: Term | undefined): Type | undefined =>
  value === undefined ? undefined : typeOfPrinted(show(value));
