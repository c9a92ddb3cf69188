import { type Expr, WILDCARD, type WithStep, variable } from "../../compile";
import { type Task, erlangError } from "../../runtime";
import { argsOf } from "../../syntax";
import { type Term, keywordEntries, list, listItems } from "../../term";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { warnIfWritten } from "../messages/diagnostics";
import {
  Sections,
  expandHead,
  expandSource,
  expandStabs,
  matchesAnything,
  scoped,
  splitGuards,
} from "./clauses";
import { requireExpression } from "./context";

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
  const expanded: WithStep[] = [];
  const body = yield* scoped(scope.inner(), function* (inner) {
    for (const step of steps) {
      const arrow = argsOf(step, "<-", 2);
      const value = yield* arrow ? expandSource(arrow[1], inner) : expand(step, inner);
      const head = arrow
        ? yield* expandHead(splitGuards([arrow[0]]), step, inner)
        : { patterns: [WILDCARD], guards: [] };
      expanded.push({ ...head, value });
    }
    return yield* expand(sections.get("do")!, inner);
  });

  const slot = {};
  const clauses = yield* expandStabs(sections.stabs("else"), scope);
  if (clauses.length === 0) return { kind: "with", steps: expanded, body, slot, otherwise: variable(slot) };
  if (expanded.every(matchesAnything))
    warnIfWritten(
      scope.env,
      form.node,
      `"else" clauses will never match because all patterns in "with" will always match`,
    );
  const noMatch = (value: Term) => erlangError("else_clause", value);
  const otherwise: Expr = {
    kind: "case",
    subjects: [variable(slot)],
    clauses,
    noMatch,
    site: scope.site(form.node),
  };
  return { kind: "with", steps: expanded, body, slot, otherwise };
}
