// `case`, `cond` and `receive`.

import { type Expr, WILDCARD, clause, literal } from "../compile";
import { type Site, TIMED_OUT, type Task, caseClause, currentProcess, erlangError } from "../runtime";
import { argsOf, asVariable } from "../syntax";
import { FALSE, type Fun, INFINITY, NIL, type Result, TRUE, type Term, atom, isInteger } from "../term";
import { Sections, asStabs, expandStabs, scoped } from "./clauses";
import { requireExpression } from "./context";
import { type Form, expand } from "./expand";
import { fnExpr } from "./fn";
import type { Scope } from "./scope";

export function* expandCase(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "case");
  const subject = yield* expand(form.args[0], scope);
  const sections = new Sections(form, scope, "case", form.args[1], ["do"]);
  sections.requireOneOf("do");
  const clauses = yield* expandStabs(sections.stabs("do"), scope);
  return { kind: "case", subjects: [subject], clauses, noMatch: caseClause, site: scope.site(form.node) };
}

export const erlangCall = (name: string, args: readonly Expr[], site: Site): Expr => ({
  kind: "remote",
  module: atom("erlang"),
  name: atom(name),
  args,
  site,
});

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

const LONGEST_TIMEOUT = 0xffffffff;

function receive(matcher: Term, timeout: Term): Result {
  const matches = (message: Term): boolean => (matcher as Fun).code(message) === TRUE;
  if (timeout === INFINITY) return currentProcess().receive(matches);
  if (isInteger(timeout) && timeout >= 0 && timeout <= LONGEST_TIMEOUT)
    return currentProcess().receive(matches, Number(timeout));
  const message = currentProcess().take(matches);
  if (message === undefined) throw erlangError("timeout_value");
  return message;
}

/** The clauses run twice: without their bodies to pick a message, and then as a `case` on it. */
export function* expandReceive(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "receive");
  const sections = new Sections(form, scope, "receive", form.args[0], ["do", "after"]);
  sections.requireOneOf("do", "after");
  const isEmpty = sections.get("do") === NIL || argsOf(sections.get("do") ?? NIL, "__block__", 0);
  const clauses = yield* expandStabs(isEmpty ? [] : sections.stabs("do"), scope);
  const site = scope.site(form.node);
  const tests = [
    ...clauses.map((each) => ({ ...each, body: literal(TRUE) })),
    clause([WILDCARD], literal(FALSE)),
  ];
  const matcher: Expr = { ...fnExpr(tests, site), unmetered: true };

  let timeout = literal(INFINITY);
  const after = sections.get("after");
  if (after !== undefined) {
    const stabs = asStabs(after);
    if (stabs?.length !== 1) throw sections.error(`expected a single -> clause for :after in "receive"`);
    const [{ parameters, body }] = sections.stabs("after");
    yield* scoped(scope.inner(), function* (inner) {
      timeout = yield* expand(parameters[0], inner);
      clauses.unshift(clause([literal(TIMED_OUT)], yield* expand(body, inner)));
    });
  }
  const received: Expr = { kind: "native", code: receive, args: [matcher, timeout], site };
  return { kind: "case", subjects: [received], clauses, noMatch: caseClause, site };
}
