import { type Expr, isTest } from "../../compile";
import { type Task, caseClause } from "../../runtime";
import { FALSE, TRUE, keywordFlag } from "../../term";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { Sections, type Stab, expandStabs } from "./clauses";
import { requireExpression } from "./context";

/** The clauses of `if` and its kin, for a condition that cannot be `nil`. */
const onBoolean = (stabs: readonly Stab[]): readonly Stab[] =>
  stabs.length === 2 && stabs[0].guards.length > 0
    ? stabs.map((stab, index) => ({ ...stab, parameters: [index === 0 ? FALSE : TRUE], guards: [] }))
    : stabs;

export function* expandCase(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "case");
  const subject = yield* expand(form.args[0], scope);
  const sections = new Sections(form, scope, "case", form.args[1], ["do"]);
  sections.requireOneOf("do");
  const stabs = sections.stabs("do");
  const isOnBoolean = keywordFlag(form.meta, "optimize_boolean") && isTest(subject);
  const clauses = yield* expandStabs(isOnBoolean ? onBoolean(stabs) : stabs, scope);
  return { kind: "case", subjects: [subject], clauses, noMatch: caseClause, site: scope.site(form.node) };
}
