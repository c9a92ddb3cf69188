// Which code each piece of the expanded form came from. Only a recording reads it, but any code that is compiled now
// may be called in one later.

import type { Expr } from "../compile";
import type { Term } from "../term";
import type { Env } from "./env/env";

export interface Provenance {
  readonly node: Term;
  /** What is in scope after the node, or after the head of a clause. */
  readonly env: Env;
  /** Whether the expression is the body of `node`, which is a clause or the head of a definition. */
  readonly isClause: boolean;
  /** What `node` expanded to, as a macro's call does. */
  readonly inner: Provenance | undefined;
}

type Noted = Expr & { provenance?: Provenance };

export const provenanceOf = (expr: Noted): Provenance | undefined => expr.provenance;

export function noted(expr: Noted, node: Term, env: Env, isClause = false): Expr {
  // All patterns share one wildcard.
  if (env.source && expr.kind !== "wildcard")
    expr.provenance = { node, env, isClause, inner: expr.provenance };
  return expr;
}
