import { type Clause, type Expr, type Slot, WILDCARD, literal, variable } from "../../compile";
import { type Raised, type Task, exceptionOf, isException } from "../../runtime";
import { argsOf, asCall, asVariable, variableNode } from "../../syntax";
import { EMPTY, type Handle, type Term, alias, atom, bool, listItems, structName } from "../../term";
import { areAtoms } from "../env/aliases";
import type { Env } from "../env/env";
import type { Scope } from "../env/scope";
import { expand } from "../expand";
import { expandFully, expandOnce } from "../macros/expand-once";
import { compileError } from "../messages/diagnostics";
import { type Stab, expandStab } from "./clauses";

const ERLANG_ERROR = alias("ErlangError");

const isVariable = (node: Term): boolean => (asVariable(node)?.name.name ?? "__MODULE__") !== "__MODULE__";

/** The variable and the exceptions of a clause's head. `in` is a macro too, and must stay as it is. */
function* readHead(head: Term, env: Env): Task<readonly [name: Term, kinds?: Term]> {
  for (;;) {
    const [name, kinds] = argsOf(head, "in", 2) ?? [];
    if (name !== undefined) return [yield* expandFully(name, env), kinds];
    if (isVariable(head)) return [head];
    const expanded = yield* expandOnce(head, env);
    if (expanded === head) return asCall(head) ? [head] : [variableNode("_"), head];
    head = expanded;
  }
}

/**
 * `error`, `Kind`, `[Kind, ...]`, or `error in` either of those. The clause takes the kind, the reason and the
 * exception of the error in `slot`.
 */
export function* expandRescue(stab: Stab, slot: Slot, scope: Scope): Task<Clause> {
  const invalid = () =>
    compileError(
      scope.env,
      stab.node,
      `invalid "rescue" clause\nWrite a variable, an exception's name, or: error in [OneError, OtherError]`,
    );
  if (stab.guards.length > 0) throw invalid();
  const [name, kinds = EMPTY] = yield* readHead(stab.parameters[0], scope.env);
  if (!isVariable(name)) throw invalid();

  const guards: Expr[] = [];
  const expr = asVariable(kinds)?.name.name === "_" ? literal(EMPTY) : yield* expand(kinds, scope.inner());
  const modules = expr.kind === "literal" ? (listItems(expr.value) ?? [expr.value]) : undefined;
  if (!modules || !areAtoms(modules)) throw invalid();
  const takesErlangErrors = modules.includes(ERLANG_ERROR);
  const isRescued = (error: Raised): boolean =>
    modules.includes(structName(exceptionOf(error))!) || (takesErlangErrors && !isException(error.reason));
  if (modules.length > 0) guards.push(ofError(slot, (error) => bool(isRescued(error))));
  const { patterns, body } = yield* expandStab({ ...stab, parameters: [name] }, scope);
  return { patterns: [literal(atom("error")), WILDCARD, ...patterns], guards, body };
}

/** Something about the error that `slot` holds. */
export const ofError = (slot: Slot, read: (error: Raised) => Term): Expr => ({
  kind: "native",
  code: (handle) => read((handle as Handle<Raised>).payload),
  args: [variable(slot)],
  neverPauses: true,
});
