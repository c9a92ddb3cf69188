import { library, plainBadArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, FALSE, TRUE, type Term, atom, errorTuple, list, tuple } from "../../term";
import { Edge, Graph, type Vertex, graph, namesOf } from "./graph";
import { anyPath, shortestPath } from "./searching";

const { def } = library("digraph", "Directed graphs, which change in place.");

const kind = is.oneOf("cyclic", "acyclic", "protected", "private");

def(
  "new(options \\\\ [])",
  [is.optional(is.items, EMPTY)],
  "An empty graph. With `:acyclic`, it refuses cycles.",
  (options) => {
    if (!options.every(kind.accept)) throw plainBadArgument();
    return new Graph(!options.includes(atom("acyclic"))).term;
  },
);
def("delete(graph)", [graph], "Ends the graph.", (given) => {
  given.isDeleted = true;
  return TRUE;
});

def("add_vertex(graph)", [graph], "Adds a vertex, and returns the name it got.", (given) =>
  given.addVertex(given.freshName("$v")),
);
def(
  "add_vertex(graph, vertex, label \\\\ [])",
  [graph, is.term, is.optional(is.term, EMPTY)],
  "Adds a vertex, or sets its label.",
  (given, name, label) => given.addVertex(name, label),
);

function addEdge(given: Graph, name: Term, fromName: Term, toName: Term, label: Term): Term {
  const refuse = (tag: string, detail: Term): Term => errorTuple(tuple(atom(tag), detail));
  const [from, to] = [given.vertex(fromName), given.vertex(toName)];
  if (!from || !to) return refuse("bad_vertex", from ? toName : fromName);
  if (given.edge(name)?.joins(fromName, toName) === false)
    return refuse("bad_edge", list([fromName, toName]));
  const wayBack = given.allowsCycles ? undefined : from === to ? [from, to] : anyPath(to, from);
  if (wayBack) return refuse("bad_edge", namesOf(wayBack));
  given.addEdge(new Edge(name, from, to, label));
  return name;
}

def(
  "add_edge(graph, from, to, label \\\\ [])",
  [graph, is.term, is.term, is.optional(is.term, EMPTY)],
  "Adds an edge between two vertices, and returns the name it got.",
  (given, from, to, label) => addEdge(given, given.freshName("$e"), from, to, label),
);
def(
  "add_edge(graph, edge, from, to, label)",
  [graph, is.term, is.term, is.term, is.term],
  "Adds an edge of that name, or sets its label.",
  addEdge,
);

def("vertex(graph, vertex)", [graph, is.term], "`{vertex, label}`, or `false`.", (given, name) => {
  const vertex = given.vertex(name);
  return vertex ? tuple(name, vertex.label) : FALSE;
});
def("edge(graph, edge)", [graph, is.term], "`{edge, from, to, label}`, or `false`.", (given, name) => {
  const edge = given.edge(name);
  return edge ? tuple(name, edge.from.name, edge.to.name, edge.label) : FALSE;
});

for (const [one, many, remove] of [
  ["vertex", "vertices", (given: Graph, name: Term) => given.removeVertex(given.vertex(name))],
  ["edge", "edges", (given: Graph, name: Term) => given.removeEdge(given.edge(name))],
] as const) {
  const removeAll = (given: Graph, names: readonly Term[]): Term => {
    for (const name of names) remove(given, name);
    return TRUE;
  };
  def(`${many}(graph)`, [graph], `All ${many}.`, (given) => namesOf(given[many]));
  def(`no_${many}(graph)`, [graph], `The number of ${many}.`, (given) => given[many].length);
  def(`del_${one}(graph, ${one})`, [graph, is.term], `Removes one ${one}.`, (given, name) =>
    removeAll(given, [name]),
  );
  def(`del_${many}(graph, ${many})`, [graph, is.items], `Removes several ${many}.`, removeAll);
}

const edgesAt = (given: Graph, name: Term, direction: "in" | "out"): Edge[] => [
  ...(given.vertex(name)?.edges[direction] ?? []),
];

def("edges(graph, vertex)", [graph, is.term], "The edges that start or end at a vertex.", (given, name) =>
  namesOf([...edgesAt(given, name, "in"), ...edgesAt(given, name, "out")]),
);

for (const [direction, verb, end] of [
  ["in", "end", "source"],
  ["out", "start", "sink"],
] as const) {
  const AT = [graph, is.term] as const;
  def(`${direction}_edges(graph, vertex)`, AT, `The edges that ${verb} at a vertex.`, (given, name) =>
    namesOf(edgesAt(given, name, direction)),
  );
  def(
    `${direction}_degree(graph, vertex)`,
    AT,
    `How many edges ${verb} at a vertex.`,
    (given, name) => given.vertex(name)?.edges[direction].size ?? 0,
  );
  def(
    `${direction}_neighbours(graph, vertex)`,
    AT,
    `The other ends of the edges that ${verb} at a vertex.`,
    (given, name) => namesOf(given.vertex(name)?.neighbours(direction) ?? []),
  );
  def(`${end}_vertices(graph)`, [graph], `The vertices where no edge ${verb}s.`, (given) =>
    namesOf(given.vertices.filter(({ edges }) => edges[direction].size === 0)),
  );
}

type Search = (from: Vertex, to: Vertex) => Vertex[] | undefined;

function pathBetween(given: Graph, fromName: Term, toName: Term, search: Search): Term {
  const [from, to] = [given.vertex(fromName), given.vertex(toName)];
  const path = from && to && search(from, to);
  return path ? namesOf(path) : FALSE;
}

const ENDS = [graph, is.term, is.term] as const;

def("get_path(graph, from, to)", ENDS, "The vertices of some path, or `false`.", (given, from, to) =>
  pathBetween(given, from, to, anyPath),
);
def(
  "get_short_path(graph, from, to)",
  ENDS,
  "The vertices of a path with the fewest edges, or `false`.",
  (given, from, to) => pathBetween(given, from, to, shortestPath),
);
def(
  "get_short_cycle(graph, vertex)",
  [graph, is.term],
  "A shortest cycle through a vertex, or `false`.",
  (given, name) => pathBetween(given, name, name, shortestPath),
);
def(
  "get_cycle(graph, vertex)",
  [graph, is.term],
  "A cycle through a vertex, `[vertex]` for a mere loop, or `false`.",
  (given, name) =>
    pathBetween(
      given,
      name,
      name,
      (vertex) => anyPath(vertex, vertex, true) ?? (vertex.hasLoop ? [vertex] : undefined),
    ),
);
def(
  "del_path(graph, from, to)",
  ENDS,
  "Removes edges until no path joins two vertices.",
  (given, fromName, toName) => {
    const [from, to] = [given.vertex(fromName), given.vertex(toName)];
    for (let path; (path = from && to && anyPath(from, to));)
      for (const [index, vertex] of path.slice(0, -1).entries())
        for (const edge of [...vertex.edges.out]) if (edge.to === path[index + 1]) given.removeEdge(edge);
    return TRUE;
  },
);
