import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError } from "../messages/diagnostics";
import { GUARD_HINT } from "../messages/hints";

/** Refuses a construct in a pattern or a guard. */
export function requireExpression({ node }: Pick<Form, "node">, { env }: Scope, construct: string): void {
  if (env.context === "match")
    throw compileError(env, node, `invalid pattern in match, ${construct} is not allowed in matches`);
  if (env.context === "guard")
    throw compileError(
      env,
      node,
      `invalid expression in guards, ${construct} is not allowed in guards\n${GUARD_HINT}`,
    );
}
