import { type Term, Tuple } from "../term";
import type { Spans, SyntaxNode } from "./types";

/** Visits every node, parents first and in source order, without using the native stack. */
export function walk(
  root: SyntaxNode,
  visit: (node: SyntaxNode, parent: SyntaxNode | undefined) => void,
): void {
  const pending: [SyntaxNode, SyntaxNode | undefined][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    visit(node, parent);
    for (let index = node.children.length - 1; index >= 0; index--)
      pending.push([node.children[index], node]);
    if (node.head) pending.push([node.head, node]);
  }
}

/** The index by identity is built on first use, since most parses never need it. */
export function spansOf(root: SyntaxNode): Spans {
  let index: Map<Term, SyntaxNode> | undefined;
  return {
    root,
    of(term) {
      if (!index) {
        const nodes = (index = new Map());
        walk(root, (node) => node.term instanceof Tuple && nodes.set(node.term, node));
      }
      return index.get(term);
    },
  };
}
