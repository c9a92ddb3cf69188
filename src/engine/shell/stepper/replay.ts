// Rebuilds the cell's tree as it stood at one step. Nodes are told apart by identity.

import type { Expansion } from "../../expand";
import { isMetadata, subterms, variableNode } from "../../syntax";
import { type Term, Tuple, list } from "../../term";

/** Past these, code is no longer read, only scrolled. Depth counts tuples and lists, so two for each call. */
const MAX_NODES = 20_000;
const MAX_DEPTH = 120;
/** The lists and pairs that give the last call its shape stay. */
const MAX_DATA_DEPTH = MAX_DEPTH + 4;

interface Scene {
  readonly before: Term;
  readonly after: Term;
  /** Leads to the rewritten node, in both trees. */
  readonly path: readonly number[];
}

const rebuilt = (node: Term, parts: Term[]): Term => (node instanceof Tuple ? new Tuple(parts) : list(parts));

function replaceAt(node: Term, [index, ...deeper]: readonly number[], replacement: Term): Term {
  if (index === undefined) return replacement;
  const parts = subterms(node)!;
  return rebuilt(node, parts.with(index, replaceAt(parts[index], deeper, replacement)));
}

/** The tree with whatever lies too deep, or too far on, replaced by `...`. */
function abridged(root: Term): Term {
  let room = MAX_NODES;
  const visit = (node: Term, depth: number): Term => {
    const parts = subterms(node);
    if (!parts) return node;
    const isCall = node instanceof Tuple && parts.length === 3;
    if (((--room < 0 || depth > MAX_DEPTH) && isCall) || depth > MAX_DATA_DEPTH) return variableNode("...");
    return rebuilt(
      node,
      parts.map((part, index) => (isMetadata(node, index) ? part : visit(part, depth + 1))),
    );
  };
  return visit(root, 0);
}

/** A step without its surroundings. */
export const excerpt = ({ before, after }: Expansion): Scene => ({
  before: abridged(before),
  after: abridged(after),
  path: [],
});

/**
 * The whole cell around a step, with the `applied` steps, which are in order, done. Where a macro repeated a
 * node, its nth occurrence takes its nth step. Gives nothing if the tree is too large or lacks the step's node.
 */
export function replay(root: Term, applied: readonly Expansion[], step: Expansion): Scene | undefined {
  const results = new Map<Term, Term[]>();
  for (const { before, after } of applied) results.set(before, [...(results.get(before) ?? []), after]);
  const path: number[] = [];
  let found: number[] | undefined;
  let room = MAX_NODES;

  const visit = (written: Term): Term => {
    let node = written;
    while (results.get(node)?.length) node = results.get(node)!.shift()!;
    if (node === step.before) found ??= [...path];
    const parts = subterms(node);
    if (path.length > MAX_DEPTH) room = 0;
    if (!parts || --room < 0) return node;
    const visited = parts.map((part, index) => {
      path.push(index);
      const result = isMetadata(node, index) ? part : visit(part);
      path.pop();
      return result;
    });
    return rebuilt(node, visited);
  };

  const before = visit(root);
  return found && room >= 0
    ? { before, after: replaceAt(before, found, abridged(step.after)), path: found }
    : undefined;
}
