import { type Expr, WILDCARD, clause, literal } from "../../compile";
import { TIMED_OUT, type Task, caseClause } from "../../runtime";
import { argsOf } from "../../syntax";
import { FALSE, INFINITY, NIL, TRUE } from "../../term";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { receive } from "../running/receive";
import { Sections, asStabs, expandChosen, expandStabs, scoped, testOf } from "./clauses";
import { requireExpression } from "./context";
import { fnExpr } from "./fn";

/** The clauses run twice: without their bodies to pick a message, and then as a `case` on it. */
export function* expandReceive(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "receive");
  const sections = new Sections(form, scope, "receive", form.args[0], ["do", "after"]);
  sections.requireOneOf("do", "after");
  const isEmpty = argsOf(sections.get("do") ?? NIL, "__block__", 0);
  const clauses = yield* expandStabs(isEmpty ? [] : sections.stabs("do"), scope);
  const site = scope.site(form.node);
  const tests = [
    ...clauses.map((each) => ({ ...each, body: literal(TRUE) })),
    clause([WILDCARD], literal(FALSE)),
  ];
  const matcher: Expr = { ...fnExpr(tests, site), unmetered: true };

  let timeout = literal(INFINITY);
  let timeoutSite = site;
  const after = sections.get("after");
  if (after !== undefined) {
    const stabs = asStabs(after);
    if (stabs?.length !== 1) throw sections.error(`expected a single -> clause for :after in "receive"`);
    const [stab] = sections.stabs("after");
    timeoutSite = scope.site(stab.node);
    yield* scoped(scope.inner(), function* (inner) {
      timeout = yield* expand(testOf(stab), inner);
      clauses.unshift(clause([literal(TIMED_OUT)], yield* expandChosen(stab, inner)));
    });
  }
  const received: Expr = { kind: "native", code: receive, args: [matcher, timeout], site: timeoutSite };
  return { kind: "case", subjects: [received], clauses, noMatch: caseClause, site };
}
