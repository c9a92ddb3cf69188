import type { Expr } from "../../compile";
import { type Task, erlangError } from "../../runtime";
import { asVariable } from "../../syntax";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { Sections, expandChosen, scoped, testOf } from "./clauses";
import { requireExpression } from "./context";

function noCondClause(): never {
  throw erlangError("cond_clause");
}

export function* expandCond(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "cond");
  const sections = new Sections(form, scope, "cond", form.args[0], ["do"]);
  sections.requireOneOf("do");
  const branches: [test: Expr, body: Expr][] = [];
  const stabs = sections.stabs("do");
  const last = stabs.at(-1)!;
  if (asVariable(testOf(last))?.name.name === "_")
    throw sections.error(
      `invalid use of _ inside "cond"\nEnd with true -> ... for a clause that always holds.`,
      last.node,
    );
  for (const stab of stabs) {
    branches.push(
      yield* scoped(scope.inner(), function* (inner): Task<[Expr, Expr]> {
        return [yield* expand(testOf(stab), inner), yield* expandChosen(stab, inner)];
      }),
    );
  }
  const site = scope.site(last.node);
  const failure: Expr = { kind: "native", code: noCondClause, args: [], neverPauses: true, site };
  return { kind: "cond", branches, otherwise: failure };
}
