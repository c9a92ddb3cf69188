import type { Expr } from "../compile";
import { toCode } from "../print";
import type { Task } from "../runtime";
import { asVariable } from "../syntax";
import { type Term, TermMap } from "../term";
import { requireExpression } from "./context";
import { compileError } from "./diagnostics";
import { type Form, expand, expandAll } from "./expand";
import type { Scope } from "./scope";
import { contextNote, findBinding, read } from "./variable";

/** Runs `task` in a new pattern. `outer` is what its pins can see. */
export function* inPattern<Value>(
  scope: Scope,
  task: () => Task<Value>,
  outer = scope.env.variables,
): Task<Value> {
  const enclosing = scope.matching;
  scope.matching = { outer, bound: TermMap.empty };
  const result = yield* scope.within({ context: "match" }, task);
  scope.matching = enclosing;
  return result;
}

/** Patterns that match together, such as a clause's parameters. */
export const expandPatterns = (nodes: readonly Term[], scope: Scope): Task<Expr[]> =>
  inPattern(scope, () => expandAll(nodes, scope));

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
  return { kind: "match", pattern: yield* inPattern(scope, () => expand(left, scope), outer), value, site };
}

export function* expandPin({ node, args: [pinned] }: Form, scope: Scope): Task<Expr> {
  const { env, matching } = scope;
  if (!matching)
    throw compileError(
      env,
      node,
      `misplaced operator ${toCode(node)}\nThe pin only works in a pattern, where it stands for a variable's value.`,
    );
  const found = asVariable(pinned);
  if (!found) {
    // A macro, such as var!/1, may still give a variable.
    const expr = yield* scope.within({ context: undefined, variables: matching.outer }, () =>
      expand(pinned, scope),
    );
    if (expr.kind === "variable") return expr;
    throw compileError(
      env,
      node,
      `invalid argument for unary operator ^, expected an existing variable, got: ${toCode(node)}`,
    );
  }
  const binding = findBinding(matching.outer, found);
  if (binding) return read(binding);
  throw compileError(
    env,
    node,
    `undefined variable ^${found.name.name}${contextNote(found)}\nOnly a variable that was bound before this pattern can be pinned.`,
  );
}
