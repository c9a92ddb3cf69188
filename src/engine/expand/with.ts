import { type Expr, bind, block, clause, variable } from "../compile";
import { type Task, erlangError } from "../runtime";
import { argsOf } from "../syntax";
import { type Term, keywordEntries, list, listItems } from "../term";
import { Sections, expandHead, expandStabs, scoped, splitGuards } from "./clauses";
import { requireExpression } from "./context";
import { type Form, expand } from "./expand";
import { fnExpr } from "./fn";
import type { Scope } from "./scope";

/** The arguments of `with` or `for`, and their options, which a do-block splits in two lists. */
export function splitOptions(args: readonly Term[]): { steps: Term[]; options: Term } {
  const steps = [...args];
  const options: Term[] = [];
  for (let lists = 0; lists < 2 && steps.length > 0 && keywordEntries(steps.at(-1)!); lists++)
    options.unshift(...listItems(steps.pop()!)!);
  return { steps, options: list(options) };
}

export function* expandWith(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "with");
  const { steps, options } = splitOptions(form.args);
  const sections = new Sections(form, scope, "with", options, ["do", "else"]);
  sections.requireOneOf("do");
  const site = scope.site(form.node);
  const otherwise = sections.stabs("else");
  const handler = {};

  function* expandFrom(index: number, inner: Scope): Task<Expr> {
    if (index === steps.length) return yield* expand(sections.get("do")!, inner);
    const arrow = argsOf(steps[index], "<-", 2);
    if (!arrow) return block(yield* expand(steps[index], inner), yield* expandFrom(index + 1, inner));
    const subject = yield* expand(arrow[1], inner);
    const head = yield* expandHead(splitGuards([arrow[0]]), inner);
    const unmatched = {};
    const giveUp: Expr = otherwise.length
      ? { kind: "apply", callee: variable(handler), args: [variable(unmatched)], site }
      : variable(unmatched);
    const clauses = [
      { ...head, body: yield* expandFrom(index + 1, inner) },
      clause([bind(unmatched)], giveUp),
    ];
    return { kind: "case", subjects: [subject], clauses, site };
  }

  const body = yield* scoped(scope.inner(), (inner) => expandFrom(0, inner));
  if (otherwise.length === 0) return body;
  const fn = {
    ...fnExpr(yield* expandStabs(otherwise, scope), site),
    noMatch: (value: Term) => erlangError("else_clause", value),
  };
  return block({ kind: "match", pattern: bind(handler), value: fn, site }, body);
}
