import {
  type Clause,
  type Expr,
  type Slot,
  WILDCARD,
  bind,
  block,
  clause,
  literal,
  variable,
} from "../../compile";
import {
  type Raised,
  type Site,
  type Task,
  erlangError,
  exceptionOf,
  raising,
  run,
  traceToBottom,
} from "../../runtime";
import { EMPTY, FALSE, type Handle, NIL, TRUE, type Term, atom, keywordEntries } from "../../term";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { warnIfWritten } from "../messages/diagnostics";
import { chooseError } from "../running/former-error";
import { Sections, expandBody, expandStab, expandStabs } from "./clauses";
import { requireExpression } from "./context";
import { fnExpr } from "./fn";
import { expandRescue, ofError } from "./rescue";

const KINDS = { error: atom("error"), throw: atom("throw"), exit: atom("exit") };

const rethrow = (slot: Slot): Expr => ({
  kind: "native",
  code: (handle) => raising((handle as Handle<Raised>).payload),
  args: [variable(slot)],
});

/** Completes the stack trace of that error with the calls that wait for this `try`. */
const tracing = (slot: Slot): Expr => ({
  kind: "native",
  code: (handle) => run(traceToBottom((handle as Handle<Raised>).payload)),
  args: [variable(slot)],
});

export function* expandTry(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "try");

  const sections = new Sections(form, scope, "try", form.args[0], ["do", "rescue", "catch", "else", "after"]);
  if (form.args[0] === EMPTY) sections.requireOneOf("do");
  if (sections.get("else") === undefined) sections.requireOneOf("catch", "rescue", "after");
  warnOfSections(form, sections.writtenAs, scope);
  const site = scope.site(form.node);
  const body = yield* expandBody(sections.get("do") ?? NIL, scope);

  const outcome: Slot = {};
  const { onError, hasHandlers } = yield* expandHandlers(sections, outcome, site, scope);

  const clauses = yield* expandStabs(sections.stabs("else"), scope);
  const noMatch = (value: Term) => erlangError("try_clause", value);
  const onValue: Expr = clauses.length
    ? { kind: "case", subjects: [variable(outcome)], clauses, noMatch, site }
    : variable(outcome);
  const handled: Expr =
    hasHandlers || clauses.length > 0 ? { kind: "try", body, slot: outcome, onValue, onError } : body;

  const after = sections.get("after");
  if (after === undefined) return handled;
  const [cleanup, result] = [yield* expandBody(after, scope), {}];
  return {
    kind: "try",
    body: handled,
    slot: result,
    onValue: block(cleanup, variable(result)),
    onError: block(cleanup, rethrow(result)),
  };
}

/**
 * `rescue` and `catch`, as code for the error in `outcome`. Their clauses match on the error's kind, its reason,
 * and the exception that `rescue` sees.
 */
function* expandHandlers(
  sections: Sections,
  outcome: Slot,
  site: Site,
  scope: Scope,
): Task<{ onError: Expr; hasHandlers: boolean }> {
  const slot = { isTraced: false };
  const handling = scope.inner({ error: slot });
  const handlers: Clause[] = [];
  for (const stab of sections.stabs("rescue")) handlers.push(yield* expandRescue(stab, slot, handling));
  const rescues = handlers.length > 0;
  for (const stab of sections.stabs("catch", 2)) {
    const { patterns, guards, body } = yield* expandStab(stab, handling);
    handlers.push({
      patterns: [...(patterns.length === 1 ? [literal(atom("throw"))] : []), ...patterns, WILDCARD],
      guards,
      body,
    });
  }
  const subjects = [
    ofError(slot, ({ kind }) => KINDS[kind]),
    ofError(slot, ({ reason }) => reason),
    rescues ? ofError(slot, (error) => (error.kind === "error" ? exceptionOf(error) : NIL)) : literal(NIL),
  ];
  const choice = (clauses: readonly Clause[], otherwise: Expr): Expr => ({
    kind: "case",
    subjects,
    clauses: [...clauses, clause([WILDCARD, WILDCARD, WILDCARD], otherwise)],
    site,
  });
  const heads = handlers.map((handler) => ({ ...handler, body: literal(TRUE) }));
  const isHandled: Expr = {
    ...fnExpr([clause([bind(slot)], choice(heads, literal(FALSE)))], site),
    unmetered: true,
  };
  const chosen: Expr = {
    kind: "native",
    code: chooseError,
    args: [variable(outcome), isHandled],
    neverPauses: true,
  };
  const onError = block(
    { kind: "match", pattern: bind(slot), value: chosen, site },
    ...(slot.isTraced ? [tracing(slot)] : []),
    choice(handlers, rethrow(slot)),
  );
  return { onError, hasHandlers: handlers.length > 0 };
}

function warnOfSections({ node, args }: Form, construct: string, { env }: Scope): void {
  const names = keywordEntries(args[0])!.map(([{ name }]) => name);
  if (names.length === 2 && names.includes("do") && names.includes("else"))
    warnIfWritten(
      env,
      node,
      `"else" shouldn't be used as the only clause in "${construct}", use "case" instead`,
    );
  if (names.includes("catch") && names.indexOf("catch") < names.indexOf("rescue"))
    warnIfWritten(env, node, `"catch" should always come after "rescue" in ${construct}`);
}
