import { library, plainBadArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import { FALSE, type Term, atom, bool, list, tuple } from "../../term";
import { Edge, Graph, type Vertex, graph, namesOf } from "./graph";
import { searchTrees } from "./searching";

const { def } = library("digraph_utils", "Algorithms on the graphs of `:digraph`.");

const postorder = ({ vertices }: Graph): Vertex[] =>
  searchTrees(vertices, "out").flatMap((tree) => tree.postorder);
const components = ({ vertices }: Graph): Vertex[][] =>
  searchTrees(vertices, "in", "out").map((tree) => tree.preorder);

/** Kosaraju's algorithm. */
const strongComponents = (given: Graph): Vertex[][] =>
  searchTrees(postorder(given).reverse(), "in").map((tree) => tree.preorder);

const cycles = (given: Graph): Vertex[][] =>
  strongComponents(given).filter((members) => members.length > 1 || members[0].hasLoop);

const groups = (all: readonly Vertex[][]): Term => list(all.map(namesOf));
const hasTreeSize = ({ vertices, edges }: Graph): boolean => edges.length === vertices.length - 1;

function arborescenceRoot(given: Graph): Vertex | undefined {
  const root = given.vertices.find(({ edges }) => edges.in.size === 0);
  const reachesAll = root && searchTrees([root], "out")[0].preorder.length === given.vertices.length;
  return reachesAll && hasTreeSize(given) ? root : undefined;
}

def("components(graph)", [graph], "The groups of vertices that edges join, in either direction.", (given) =>
  groups(components(given)),
);
def("strong_components(graph)", [graph], "The groups of vertices that all reach each other.", (given) =>
  groups(strongComponents(given)),
);
def("cyclic_strong_components(graph)", [graph], "The strong components that hold a cycle.", (given) =>
  groups(cycles(given)),
);
def("loop_vertices(graph)", [graph], "The vertices with an edge to themselves.", ({ vertices }) =>
  namesOf(vertices.filter((vertex) => vertex.hasLoop)),
);
def("is_acyclic(graph)", [graph], "Whether there is no cycle.", (given) => bool(cycles(given).length === 0));
def("is_tree(graph)", [graph], "Whether the graph is a tree, if directions are ignored.", (given) =>
  bool(hasTreeSize(given) && components(given).length === 1),
);
def("is_arborescence(graph)", [graph], "Whether one vertex has exactly one path to each other.", (given) =>
  bool(arborescenceRoot(given) !== undefined),
);
def("arborescence_root(graph)", [graph], "`{:yes, root}` for an arborescence, or `:no`.", (given) => {
  const root = arborescenceRoot(given);
  return root ? tuple(atom("yes"), root.name) : atom("no");
});
def("preorder(graph)", [graph], "The vertices, as a depth-first search enters them.", ({ vertices }) => {
  const sources = vertices.filter(({ edges }) => edges.in.size === 0);
  return namesOf(searchTrees([...sources, ...vertices], "out").flatMap((tree) => tree.preorder));
});
def("postorder(graph)", [graph], "The vertices, as a depth-first search leaves them.", (given) =>
  namesOf(postorder(given)),
);
def(
  "topsort(graph)",
  [graph],
  "The vertices in an order in which all edges point on, or `false` for a cycle.",
  (given) => {
    const order = postorder(given).reverse();
    return strongComponents(given).length === order.length ? namesOf(order) : FALSE;
  },
);

for (const [name, direction, doc] of [
  ["reachable", "out", "The vertices that these have a path to"],
  ["reaching", "in", "The vertices that have a path to these"],
] as const) {
  const reached = (roots: Vertex[]): Term[] =>
    searchTrees(roots, direction)
      .flatMap((tree) => tree.preorder.map((vertex) => vertex.name))
      .reverse();
  def(`${name}(vertices, graph)`, [is.items, graph], `${doc}, and these.`, (names, given) =>
    list([
      ...names.filter((name) => !given.vertex(name)),
      ...reached(names.flatMap((name) => given.vertex(name) ?? [])),
    ]),
  );
  def(
    `${name}_neighbours(vertices, graph)`,
    [is.items, graph],
    `${doc} of at least one edge.`,
    (names, given) => list(reached(names.flatMap((name) => given.vertex(name)?.neighbours(direction) ?? []))),
  );
}

def(
  "subgraph(graph, vertices)",
  [graph, is.term],
  "A new graph of these vertices and the edges between them.",
  (whole, wanted) => {
    const names = is.items.accept(wanted);
    if (!names) throw plainBadArgument();
    const part = new Graph(whole.allowsCycles);
    for (const { name, label } of names.flatMap((name) => whole.vertex(name) ?? []))
      part.addVertex(name, label);
    for (const edge of whole.edges) {
      const [from, to] = [part.vertex(edge.from.name), part.vertex(edge.to.name)];
      if (from && to) part.addEdge(new Edge(edge.name, from, to, edge.label));
    }
    return part.term;
  },
);
