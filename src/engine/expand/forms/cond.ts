import type { Expr } from "../../compile";
import { type Task, erlangError } from "../../runtime";
import { argsOf, asVariable } from "../../syntax";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { Sections, scoped } from "./clauses";
import { requireExpression } from "./context";

function noCondClause(): never {
  throw erlangError("cond_clause");
}

export function* expandCond(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "cond");
  const sections = new Sections(form, scope, "cond", form.args[0], ["do"]);
  sections.requireOneOf("do");
  const branches: [test: Expr, body: Expr][] = [];
  for (const { node, parameters, guards, body } of sections.stabs("do")) {
    if (asVariable(parameters[0])?.name.name === "_")
      throw sections.error(
        `invalid use of _ inside "cond"\nEnd with true -> ... for a clause that always holds.`,
        node,
      );
    const test = guards.length ? argsOf(node, "->")![0] : parameters[0];
    branches.push(
      yield* scoped(scope.inner(), function* (inner): Task<[Expr, Expr]> {
        return [yield* expand(test, inner), yield* expand(body, inner)];
      }),
    );
  }
  const site = scope.site(form.node);
  const failure: Expr = { kind: "native", code: noCondClause, args: [], neverPauses: true, site };
  return { kind: "cond", branches, otherwise: failure };
}
