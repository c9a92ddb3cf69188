// Finds the text that a piece of expanded code was written as.

import type { CellSource, Provenance } from "../../expand";
import { type Form, type Span, type SyntaxNode, asCall, asRemoteCall, metaOf, walk } from "../../syntax";
import { Atom, Cons, EMPTY, NIL, type Term, Tuple, atom, isList, tupleItems } from "../../term";

/** A node of a cell's text. */
export interface Written {
  readonly cell: CellSource;
  readonly node: SyntaxNode;
  readonly parent: Written | undefined;
}

interface Index {
  readonly byTerm: Map<Term, Written>;
  readonly byMeta: Map<Term, Written>;
  readonly byNode: Map<SyntaxNode, Written>;
}

const indexes = new WeakMap<CellSource, Index>();

function indexOf(cell: CellSource): Index {
  const known = indexes.get(cell);
  if (known) return known;
  const [byNode, byTerm, byMeta] = [new Map<SyntaxNode, Written>(), new Map(), new Map()];
  walk(cell.parsed.spans.root, (node, parent) => {
    const written = { cell, node, parent: parent && byNode.get(parent) };
    byNode.set(node, written);
    if (!isLiteral(node)) byTerm.set(node.term, written);
    if (!byMeta.has(metaOf(node.term))) byMeta.set(metaOf(node.term), written);
  });
  byMeta.delete(EMPTY);
  const index = { byTerm, byMeta, byNode };
  indexes.set(cell, index);
  return index;
}

/** Parents first, in the order of the text. */
export const nodesOf = (cell: CellSource): Iterable<Written> => indexOf(cell).byNode.values();

export const childOf = ({ cell, node }: Written, index: number): Written =>
  indexOf(cell).byNode.get(node.children[index])!;

/** A number, an atom or the like: it has no identity, so a macro's result does not tell where it stood. */
export const isLiteral = ({ term }: SyntaxNode): boolean => !(term instanceof Tuple || term instanceof Cons);

/** The name of a local call or an operator; otherwise empty. */
export function calledName(node: SyntaxNode | undefined): string {
  const [head, , args = NIL] = (node && tupleItems(node.term, 3)) ?? [];
  return head instanceof Atom && isList(args) ? head.name : "";
}

/** What is left of a node that a macro has built anew: its value if it is a literal, and else its name. */
export function signOf(term: Term): Term | undefined {
  if (!(term instanceof Tuple || term instanceof Cons)) return term;
  const name = asRemoteCall(term)?.name ?? tupleItems(term, 3)?.[0];
  return name instanceof Atom && name.name !== "__block__" ? name : undefined;
}

export const isDefinition = (node: SyntaxNode | undefined): boolean =>
  /^def(macro)?p?$/.test(calledName(node));

/** The `def` or its kin that has this head. */
export function definitionOf(head: Written | undefined): SyntaxNode | undefined {
  const outer = calledName(head?.parent?.node) === "when" ? head!.parent!.parent : head?.parent;
  return isDefinition(outer?.node) ? outer!.node : undefined;
}

const STRUCTURE: ReadonlySet<Form> = new Set<Form>([
  "bare keywords",
  "keyword pair",
  "arrow pair",
  "do-block",
  "section",
  "clauses",
  "patterns",
  "implied",
]);

/** Whether it only arranges expressions, and nobody would call it one. */
export const isStructure = ({ form }: SyntaxNode): boolean => STRUCTURE.has(form);

/** A block's parentheses belong to it, as they do to a Blue form. */
export function spanOf(node: SyntaxNode): Span {
  const { from, to } = (calledName(node) === "__block__" && node.parens) || node;
  return { from, to };
}

/** Whether `outer` is `inner`, or a larger node around it. */
export const encloses = (outer: SyntaxNode, inner: SyntaxNode): boolean =>
  outer === inner ||
  (outer.from <= inner.from && inner.to <= outer.to && outer.to - outer.from > inner.to - inner.from);

export function textAt({ cell, node }: Written): string {
  const { from, to } = spanOf(node);
  return cell.parsed.source.slice(from, to);
}

/** A macro that rebuilds a call keeps its metadata, or at least its `Module.name`. */
export function locate({ node, env: { source } }: Pick<Provenance, "node" | "env">): Written | undefined {
  if (!source) return undefined;
  const { byTerm, byMeta } = indexOf(source);
  const same = byTerm.get(node);
  const call = asCall(node);
  if (same || !call) return same ?? byMeta.get(metaOf(node));
  const rebuilt = byMeta.get(call.meta) ?? byTerm.get(call.head)?.parent;
  return rebuilt && (formHeadedBy(rebuilt, call.args.length) ?? rebuilt);
}

/** Whether Blue could read it as a call. */
export const mayBeForm = (node: SyntaxNode): boolean =>
  node.term instanceof Cons || /^(__block__|_)$/.test(calledName(node));

/** Blue makes `max(1, 2)` from the head of `(max; 1; 2)` or `(:reduce; max; 1; 2)`, and the call stands for the form. */
function formHeadedBy({ node, parent }: Written, arity: number): Written | undefined {
  if (!parent || !mayBeForm(parent.node)) return undefined;
  const [first, second] = parent.node.children;
  const hasGrown = arity !== asCall(node.term)?.args.length;
  return hasGrown && (first.term === atom("reduce") ? second : first) === node ? parent : undefined;
}
