// `Module.get_definition/3`: a function's clauses as quoted code, with its macros expanded.

import type { Clause, Expr, Slot } from "../../../compile";
import { Binding } from "../../../expand";
import { notAvailable } from "../../../runtime";
import { callNode, metaOf, variableNode, asVariable } from "../../../syntax";
import {
  type List,
  NIL,
  TRUE,
  type Term,
  atom,
  keyword,
  keywordGet,
  keywordPut,
  list,
  tuple,
} from "../../../term";
import { type Local, isMacro, keyOfLocal } from "../draft";
import { codeOf } from "../expanded-code";
import { localName } from "../linking";

class ClauseWriter {
  private readonly versions = new Map<Slot, number>();
  private isInPattern = false;
  /** What the patterns being written bind. Their other variables are pinned. */
  private readonly bound = new Set<Slot>();
  private caller: Slot | undefined;

  constructor(private readonly local: Local) {}

  definition({ patterns, guards, body }: Clause): Term[] {
    const takesCaller = isMacro(this.local.kind);
    if (takesCaller && patterns[0].kind === "bind") this.caller = patterns[0].slot;
    return [
      list(this.patterns(patterns.slice(takesCaller ? 1 : 0))),
      list(guards.map(this.code)),
      this.code(body),
    ];
  }

  private readonly code = (expr: Expr): Term => codeOf(expr, (other) => this.beyondData(other));

  private patterns(exprs: readonly Expr[]): Term[] {
    this.isInPattern = true;
    this.bound.clear();
    const written = exprs.map(this.code);
    this.isInPattern = false;
    return written;
  }

  private variable(slot: Slot): Term {
    if (slot === this.caller) return variableNode("__CALLER__");
    if (!this.versions.has(slot)) this.versions.set(slot, this.versions.size);
    const version = this.versions.get(slot)!;
    const written = slot instanceof Binding ? asVariable(slot.node) : undefined;
    const meta = keyword({ version, counter: written && keywordGet(written.meta, "counter") });
    return written ? tuple(written.name, meta, written.context) : variableNode(`x${version}`, NIL, meta);
  }

  private clauses(clauses: readonly Clause[]): Term[] {
    return clauses.map(({ patterns, guards, body }) => {
      const head = this.patterns(patterns);
      const tests = guards.map(this.code);
      const guarded =
        tests.length > 0
          ? [callNode("when", [...head, tests.reduceRight((later, test) => callNode("when", [test, later]))])]
          : head;
      return callNode("->", [list(guarded), this.code(body)]);
    });
  }

  private beyondData(expr: Expr): Term {
    switch (expr.kind) {
      case "bind":
        this.bound.add(expr.slot);
        return this.variable(expr.slot);
      case "variable":
        return this.isInPattern && !this.bound.has(expr.slot)
          ? callNode("^", [this.variable(expr.slot)])
          : this.variable(expr.slot);
      case "wildcard":
        return variableNode("_");
      case "match": {
        if (this.isInPattern) return callNode("=", [expr.pattern, expr.value].map(this.code));
        const value = this.code(expr.value);
        return callNode("=", [...this.patterns([expr.pattern]), value]);
      }
      case "local":
        return this.localCall(expr);
      case "apply":
        return callNode(callNode(".", [this.code(expr.callee)]), expr.args.map(this.code));
      case "fn":
        return callNode("fn", this.clauses(expr.clauses));
      case "case":
        if (expr.subjects.length !== 1) break;
        return callNode("case", [
          this.code(expr.subjects[0]),
          keyword({ do: list(this.clauses(expr.clauses)) }),
        ]);
    }
    throw notAvailable(
      `Module.get_definition/3 with the clauses of ${keyOfLocal(this.local)}`,
      "It cannot write for, with, cond, try, receive, map.field, %name{} or what Elixir itself defines. Pass skip_clauses: true.",
    );
  }

  /** An arity that fills in defaults calls the full one by `super`. */
  private localCall({ name, args }: Expr & { kind: "local" }): Term {
    const { full } = this.local;
    if (!full || name !== localName(full)) return callNode(name, args.map(this.code));
    const meta = keyword({ super: tuple(atom(full.kind), atom(full.name)), default: TRUE });
    return callNode("super", args.slice(isMacro(full.kind) ? 1 : 0).map(this.code), meta);
  }
}

export function definitionOf(local: Local, { skipsClauses }: { skipsClauses: boolean }): Term {
  const { env, node } = local.origin;
  const located = (meta: List): List =>
    keywordGet(meta, "line") ? meta : keywordPut(meta, "line", env.line);
  const clauses = (skipsClauses ? [] : local.clauses).map((clause, index) =>
    tuple(located(local.clauseMetas[index]), ...new ClauseWriter(local).definition(clause)),
  );
  return tuple(atom("v1"), atom(local.kind), located(metaOf(node)), list(clauses));
}
