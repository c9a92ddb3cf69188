import { type SyntaxNode, walk } from "../syntax";
import { Cons, EMPTY, type Term, Tuple, equals, list } from "../term";

/** The tree of a node with all metadata emptied. Children are built first, so any depth will do. */
export function withoutMetadata(root: SyntaxNode): Term {
  const nodes: SyntaxNode[] = [];
  walk(root, (node) => nodes.push(node));
  const built = new Map<SyntaxNode, Term>();
  for (const node of nodes.reverse()) {
    const { term, head } = node;
    const children = node.children.map((child) => built.get(child)!);
    if (!(term instanceof Tuple)) built.set(node, children.length > 0 ? list(children) : term);
    else if (term.items.length === 2) built.set(node, new Tuple(children));
    else
      built.set(
        node,
        new Tuple([
          head ? built.get(head)! : term.items[0],
          EMPTY,
          term.items[2] instanceof Cons ? list(children) : term.items[2],
        ]),
      );
  }
  return built.get(root)!;
}

export const isSameTree = (left: SyntaxNode, right: SyntaxNode): boolean =>
  equals(withoutMetadata(left), withoutMetadata(right));
