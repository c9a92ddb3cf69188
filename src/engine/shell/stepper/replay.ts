// Rebuilds the cell's tree as it stood at one step. Nodes are told apart by identity.

import type { Expansion } from "../../expand";
import { READABLE_DEPTH, READABLE_NODES, abridgedCode } from "../../print/code/abridged";
import { isMetadata, subterms } from "../../syntax";
import { type Term, Tuple, list } from "../../term";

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

/** A step without its surroundings. */
export const excerpt = ({ before, after }: Expansion): Scene => ({
  before: abridgedCode(before),
  after: abridgedCode(after),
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
  let room = READABLE_NODES;

  const visit = (written: Term): Term => {
    let node = written;
    while (results.get(node)?.length) node = results.get(node)!.shift()!;
    if (node === step.before) found ??= [...path];
    const parts = subterms(node);
    if (path.length > READABLE_DEPTH) room = 0;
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
    ? { before, after: replaceAt(before, found, abridgedCode(step.after)), path: found }
    : undefined;
}
