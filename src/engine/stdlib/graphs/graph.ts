// The mutable directed graph behind `:digraph`.

import { badArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Cons,
  EMPTY,
  Reference,
  type Term,
  TermMap,
  atom,
  bool,
  equals,
  list,
  tagged,
  tuple,
} from "../../term";
import { checkSize } from "../collections/building";

/** Vertices and edges are references only so that a `TermMap` can hold them. */
export class Vertex extends Reference {
  /** Oldest first. */
  readonly edges = { in: new Set<Edge>(), out: new Set<Edge>() };

  constructor(
    readonly name: Term,
    public label: Term,
  ) {
    super();
  }

  get hasLoop(): boolean {
    return this.neighbours("out").includes(this);
  }

  /** The vertices at the other end of its edges, newest first. */
  neighbours(direction: Direction): Vertex[] {
    return Array.from(this.edges[direction], (edge) => (direction === "out" ? edge.to : edge.from)).reverse();
  }
}

export type Direction = "in" | "out";

export class Edge extends Reference {
  constructor(
    readonly name: Term,
    readonly from: Vertex,
    readonly to: Vertex,
    readonly label: Term,
  ) {
    super();
  }

  joins(from: Term, to: Term): boolean {
    return equals(this.from.name, from) && equals(this.to.name, to);
  }
}

const DIGRAPH = atom("digraph");

export class Graph extends Reference {
  isDeleted = false;
  private vertexTable = TermMap.empty;
  private edgeTable = TermMap.empty;
  private readonly namesGiven = { $v: 0, $e: 0 };

  /** Erlang's record names three ETS tables. Here the first stands for the whole graph. */
  readonly term: Term;

  constructor(readonly allowsCycles: boolean) {
    super();
    this.term = tuple(DIGRAPH, this, new Reference(), new Reference(), bool(allowsCycles));
  }

  /** In the order of their names. */
  get vertices(): readonly Vertex[] {
    return this.vertexTable.values() as Vertex[];
  }

  get edges(): readonly Edge[] {
    return this.edgeTable.values() as Edge[];
  }

  vertex(name: Term): Vertex | undefined {
    return this.vertexTable.get(name) as Vertex | undefined;
  }

  edge(name: Term): Edge | undefined {
    return this.edgeTable.get(name) as Edge | undefined;
  }

  freshName(kind: "$v" | "$e"): Term {
    return new Cons(atom(kind), this.namesGiven[kind]++);
  }

  /** Relabels a vertex that is there. */
  addVertex(name: Term, label: Term = EMPTY): Term {
    const known = this.vertex(name);
    if (known) known.label = label;
    else this.vertexTable = this.vertexTable.put(name, new Vertex(name, label));
    return name;
  }

  addEdge(edge: Edge): void {
    checkSize(this.edgeTable.size + 1);
    this.removeEdge(this.edge(edge.name));
    this.edgeTable = this.edgeTable.put(edge.name, edge);
    edge.from.edges.out.add(edge);
    edge.to.edges.in.add(edge);
  }

  removeEdge(edge: Edge | undefined): void {
    if (!edge) return;
    this.edgeTable = this.edgeTable.delete(edge.name);
    edge.from.edges.out.delete(edge);
    edge.to.edges.in.delete(edge);
  }

  removeVertex(vertex: Vertex | undefined): void {
    if (!vertex) return;
    for (const edge of [...vertex.edges.in, ...vertex.edges.out]) this.removeEdge(edge);
    this.vertexTable = this.vertexTable.delete(vertex.name);
  }
}

export const graph = is.check("", (term) => {
  const found = tagged(term, DIGRAPH, 5)?.[0];
  if (!(found instanceof Graph)) return undefined;
  if (found.isDeleted) throw badArgument(1, "the table identifier does not refer to an existing ETS table");
  return found;
});

export const namesOf = (parts: readonly (Vertex | Edge)[]): Term => list(parts.map(({ name }) => name));
