import { isMetadata, subterms, variableNode, withSubterms } from "../../syntax/ast";
import { type Term, Tuple } from "../../term";

/** Past these, code is no longer read, only scrolled. Depth counts tuples and lists, so two for each call. */
export const READABLE_NODES = 20_000;
export const READABLE_DEPTH = 120;
/** The lists and pairs that give the last call its shape stay. */
const DATA_DEPTH = READABLE_DEPTH + 4;

/** The tree with whatever lies too deep, or too far on, replaced by `...`. */
export function abridgedCode(root: Term): Term {
  let room = READABLE_NODES;
  const visit = (node: Term, depth: number): Term => {
    const parts = subterms(node);
    if (!parts) return node;
    const isCall = node instanceof Tuple && parts.length === 3;
    if (((--room < 0 || depth > READABLE_DEPTH) && isCall) || depth > DATA_DEPTH) return variableNode("...");
    return withSubterms(
      node,
      parts,
      parts.map((part, index) => (isMetadata(node, index) ? part : visit(part, depth + 1))),
    );
  };
  return visit(root, 0);
}
