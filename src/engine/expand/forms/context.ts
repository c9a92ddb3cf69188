import { type Expr, literal } from "../../compile";
import type { Term } from "../../term";
import type { Env } from "../env/env";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError, reportError } from "../messages/diagnostics";
import { GUARD_HINT } from "../messages/hints";

/** What errors call the place where only some code may stand. */
export const contextName = (scope: Scope): string =>
  scope.isInSize ? "bitstring size specifier" : scope.env.context!;

/** Refuses a construct in a pattern or a guard. */
export function requireExpression({ node }: Pick<Form, "node">, scope: Scope, construct: string): void {
  const { env } = scope;
  if (env.context === "match")
    throw compileError(env, node, `invalid pattern in match, ${construct} is not allowed in matches`);
  if (!env.context) return;
  const headline = scope.isInSize
    ? `${construct} is not allowed inside a ${contextName(scope)}`
    : `invalid expression in guards, ${construct} is not allowed in guards`;
  throw compileError(env, node, `${headline}\n${GUARD_HINT}`);
}

/** Reports an error. Where compiling goes on, the result stands in for the code, which will never run. */
export function failed(env: Env, node: Term, message: string): Expr {
  reportError(env, node, message);
  return literal(0);
}
