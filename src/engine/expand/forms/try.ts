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
  type Task,
  erlangError,
  exceptionOf,
  isException,
  run,
  traceToBottom,
} from "../../runtime";
import { argsOf, asCall, asVariable, variableNode } from "../../syntax";
import {
  Atom,
  EMPTY,
  FALSE,
  type Handle,
  NIL,
  TRUE,
  type Term,
  alias,
  atom,
  bool,
  keywordEntries,
  listItems,
  structName,
} from "../../term";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { expandFully } from "../macros/expand-once";
import { warnIfWritten } from "../messages/diagnostics";
import { chooseError } from "../running/former-error";
import { Sections, type Stab, expandBody, expandStab, expandStabs } from "./clauses";
import { requireExpression } from "./context";
import { fnExpr } from "./fn";

/** Something about the error that `slot` holds. */
const ofError = (slot: Slot, read: (error: Raised) => Term): Expr => ({
  kind: "native",
  code: (handle) => read((handle as Handle<Raised>).payload),
  args: [variable(slot)],
  neverPauses: true,
});

const rethrow = (slot: Slot): Expr =>
  ofError(slot, (error) => {
    throw error;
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
  sections.requireOneOf("do");
  if (sections.get("else") === undefined) sections.requireOneOf("catch", "rescue", "after");
  warnOfSections(form, scope);
  const site = scope.site(form.node);
  const body = yield* expandBody(sections.get("do")!, scope);

  // Handlers match on the error's kind, its reason, and the exception that `rescue` sees.
  const slot = { isTraced: false };
  const handling = scope.inner({ error: slot });
  const handlers: Clause[] = [];
  for (const stab of sections.stabs("rescue"))
    handlers.push(yield* expandRescue(stab, slot, sections, handling));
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
    ofError(slot, ({ kind }) => atom(kind)),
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
  const outcome: Slot = {};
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

  const clauses = yield* expandStabs(sections.stabs("else"), scope);
  const noMatch = (value: Term) => erlangError("try_clause", value);
  const onValue: Expr = clauses.length
    ? { kind: "case", subjects: [variable(outcome)], clauses, noMatch, site }
    : variable(outcome);
  const handled: Expr =
    handlers.length + clauses.length > 0 ? { kind: "try", body, slot: outcome, onValue, onError } : body;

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

function warnOfSections({ node, args }: Form, { env }: Scope): void {
  const names = keywordEntries(args[0])!.map(([{ name }]) => name);
  if (names.length === 2 && names.includes("else"))
    warnIfWritten(env, node, `"else" shouldn't be used as the only clause in "try", use "case" instead`);
  if (names.includes("catch") && names.indexOf("catch") < names.indexOf("rescue"))
    warnIfWritten(env, node, `"catch" should always come after "rescue" in try`);
}

const ERLANG_ERROR = alias("ErlangError");

/** `error`, `Kind`, `[Kind, ...]`, or `error in` either of those. */
function* expandRescue(stab: Stab, slot: Slot, sections: Sections, scope: Scope): Task<Clause> {
  const invalid = () =>
    sections.error(
      `invalid "rescue" clause\nWrite a variable, an exception's name, or: error in [OneError, OtherError]`,
      stab.node,
    );
  if (stab.guards.length > 0) throw invalid();
  let [head] = stab.parameters;
  const isVariable = (node: Term): boolean =>
    asVariable(node) !== undefined && asVariable(node)!.name.name !== "__MODULE__";
  if (!isVariable(head) && !argsOf(head, "in", 2)) head = yield* expandFully(head, scope.env);
  const [name, kinds] = argsOf(head, "in", 2) ?? (isVariable(head) ? [head] : [variableNode("_"), head]);
  if (!asVariable(name) && !argsOf(name, "var!")) throw invalid();
  const isCall = asCall(head) && !argsOf(head, "__aliases__") && !argsOf(head, "in", 2);
  if (isCall) throw invalid();

  const guards: Expr[] = [];
  if (kinds !== undefined && kinds !== EMPTY && asVariable(kinds)?.name.name !== "_") {
    const expr = yield* expand(kinds, scope.inner());
    const modules = expr.kind === "literal" ? (listItems(expr.value) ?? [expr.value]) : [];
    if (expr.kind !== "literal" || !modules.every((module) => module instanceof Atom)) throw invalid();
    const takesErlangErrors = modules.includes(ERLANG_ERROR);
    guards.push(
      ofError(slot, (error) =>
        bool(
          modules.includes(structName(exceptionOf(error))!) ||
            (takesErlangErrors && !isException(error.reason)),
        ),
      ),
    );
  }
  const { patterns, body } = yield* expandStab({ ...stab, parameters: [name] }, scope);
  return { patterns: [literal(atom("error")), WILDCARD, ...patterns], guards, body };
}
