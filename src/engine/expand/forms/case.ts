import type { Expr } from "../../compile";
import { type Task, caseClause } from "../../runtime";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { Sections, expandStabs } from "./clauses";
import { requireExpression } from "./context";

export function* expandCase(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "case");
  const subject = yield* expand(form.args[0], scope);
  const sections = new Sections(form, scope, "case", form.args[1], ["do"]);
  sections.requireOneOf("do");
  const clauses = yield* expandStabs(sections.stabs("do"), scope);
  return { kind: "case", subjects: [subject], clauses, noMatch: caseClause, site: scope.site(form.node) };
}
