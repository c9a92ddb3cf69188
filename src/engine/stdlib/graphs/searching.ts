// Walks over a graph. None recurses, as a path may be as long as the graph is large.

import type { Direction, Vertex } from "./graph";

/** The way to `last`, from the vertex that each one was first reached from. */
function wayTo(last: Vertex, cameFrom: ReadonlyMap<Vertex, Vertex | undefined>): Vertex[] {
  const way: Vertex[] = [];
  for (let at: Vertex | undefined = last; at; at = cameFrom.get(at)) way.push(at);
  return way.reverse();
}

/** A path of at least one edge, found depth first. `skipsLoop` passes over an edge from `from` to itself. */
export function anyPath(from: Vertex, to: Vertex, skipsLoop = false): Vertex[] | undefined {
  const seen = new Set([from]);
  const way = [{ vertex: from, untried: from.neighbours("out").values() }];
  while (way.length > 0) {
    const next = way.at(-1)!.untried.next().value;
    if (!next) way.pop();
    else if (next === to && !(skipsLoop && way.length === 1)) return [...way.map(({ vertex }) => vertex), to];
    else if (!seen.has(next)) {
      seen.add(next);
      way.push({ vertex: next, untried: next.neighbours("out").values() });
    }
  }
  return undefined;
}

/** A path of at least one edge, and as few as can be. */
export function shortestPath(from: Vertex, to: Vertex): Vertex[] | undefined {
  const cameFrom = new Map<Vertex, Vertex | undefined>([[from, undefined]]);
  for (const vertex of cameFrom.keys())
    for (const edge of vertex.edges.out) {
      if (edge.to === to) return [...wayTo(vertex, cameFrom), to];
      if (!cameFrom.has(edge.to)) cameFrom.set(edge.to, vertex);
    }
  return undefined;
}

interface SearchTree {
  readonly preorder: Vertex[];
  readonly postorder: Vertex[];
}

/** A depth-first search from each root that an earlier one has not reached. */
export function searchTrees(roots: readonly Vertex[], ...directions: Direction[]): SearchTree[] {
  const seen = new Set<Vertex>();
  return roots.flatMap((root) => {
    if (seen.has(root)) return [];
    const tree: SearchTree = { preorder: [], postorder: [] };
    const way: { vertex: Vertex; untried: Iterator<Vertex, undefined> }[] = [];
    const enter = (vertex: Vertex): void => {
      seen.add(vertex);
      tree.preorder.push(vertex);
      way.push({ vertex, untried: directions.flatMap((direction) => vertex.neighbours(direction)).values() });
    };
    for (enter(root); way.length > 0;) {
      const next = way.at(-1)!.untried.next().value;
      if (!next) tree.postorder.push(way.pop()!.vertex);
      else if (!seen.has(next)) enter(next);
    }
    return [tree];
  });
}
