import type { Expr } from "../../compile";
import { toCode } from "../../print";
import type { Task } from "../../runtime";
import { argsOf, asVariable } from "../../syntax";
import { Atom, type Term, TermMap } from "../../term";
import { findBinding } from "../env/env";
import type { Matching, Scope } from "../env/scope";
import { type Form, expand, expandAll } from "../expand";
import { warnIfWritten } from "../messages/diagnostics";
import { failed, requireExpression } from "./context";
import { checkCycles } from "./cycles";
import { compileTimeValue } from "./pseudo-variable";
import { contextNote, read } from "./variable";

/** Patterns that match together, such as the parameters of the clause `node`. `outer` is what their pins see. */
export function* expandPatterns(
  written: readonly Term[],
  node: Term,
  scope: Scope,
  outer = scope.env.variables,
): Task<Expr[]> {
  const enclosing = scope.matching;
  const matching: Matching = (scope.matching = { outer, bound: TermMap.empty });
  const patterns = yield* scope.within({ context: "match" }, () => expandAll(written, scope));
  scope.matching = enclosing;
  if (matching.repeated) checkCycles(patterns, matching.repeated, written, node, scope.env);
  if (matching.hasBareZero)
    warnIfWritten(
      scope.env,
      node,
      "pattern matching on 0.0 is equivalent to matching only on +0.0\nWrite +0.0 or -0.0, or take both with a guard: x when x == 0.0.",
    );
  return patterns;
}

const DATA: ReadonlySet<Expr["kind"]> = new Set(["tuple", "list", "map", "bitstring", "fn"]);

export function* expandMatch(form: Form, scope: Scope): Task<Expr> {
  const [left, right] = form.args;
  const site = scope.site(form.node);
  if (scope.env.context === "match") {
    const [pattern, value] = yield* expandAll(form.args, scope);
    return { kind: "match", pattern, value, site };
  }
  requireExpression(form, scope, "=");
  const outer = scope.env.variables;
  const value = yield* expand(right, scope);
  const isData = value.kind === "literal" ? !(value.value instanceof Atom) : DATA.has(value.kind);
  if (isData && argsOf(left, "__aliases__", 1))
    warnIfWritten(
      scope.env,
      left,
      `${toCode(left)} is an alias, so this will never match\nA variable starts with a small letter or an underscore.`,
    );
  const [pattern] = yield* expandPatterns([left], form.node, scope, outer);
  return { kind: "match", pattern, value, site };
}

export function* expandPin({ node, args: [pinned] }: Form, scope: Scope): Task<Expr> {
  const { env, matching } = scope;
  if (!matching || !env.context)
    return failed(
      env,
      node,
      `misplaced operator ${toCode(node)}\nThe pin only works in a pattern, where it stands for a variable's value.`,
    );
  const found = asVariable(pinned);
  if (!found || compileTimeValue(found.name.name, env) !== undefined) {
    // A macro, such as var!/1, may still give a variable.
    const expr = yield* scope.within({ context: undefined, variables: matching.outer }, () =>
      expand(pinned, scope),
    );
    const problem = `invalid argument for unary operator ^, expected an existing variable, got: ${toCode(node)}`;
    return expr.kind === "variable" ? expr : failed(env, node, problem);
  }
  const binding = findBinding(matching.outer, found);
  if (binding) return read(binding, pinned, env);
  return failed(
    env,
    pinned,
    `undefined variable ^${found.name.name}${contextNote(found)}\nOnly a variable that was bound before this pattern can be pinned.`,
  );
}
