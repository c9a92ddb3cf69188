import type { Expr } from "../../compile";
import { show } from "../../print";
import type { Task } from "../../runtime";
import { argsOf, asVariable } from "../../syntax";
import { NIL, TRUE, isBinary, isNumeric, keywordGet } from "../../term";
import { type Env, findBinding } from "../env/env";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { warnIfWritten } from "../messages/diagnostics";
import { requireExpression } from "./context";
import { splitOptions } from "./with";

/** Only a block's last value counts, so a bare value before it does nothing. */
function warnOfIdle({ node, args }: Form, env: Env): void {
  for (const statement of args.slice(0, -1)) {
    const [found, attribute] = [statement, argsOf(statement, "@", 1)?.[0] ?? NIL].map(asVariable);
    const idle = "in code block has no effect as it is never returned";
    if (isNumeric(statement) || isBinary(statement))
      warnIfWritten(
        env,
        node,
        `code block contains unused literal ${show(statement)} (remove the literal or assign it to _ to avoid warnings)`,
      );
    else if (found && findBinding(env.variables, found))
      warnIfWritten(
        env,
        statement,
        `variable ${found.name.name} ${idle} (remove the variable or assign it to _ to avoid warnings)`,
      );
    else if (keywordGet(splitOptions(argsOf(statement, "for") ?? []).options, "uniq") === TRUE)
      warnIfWritten(
        env,
        statement,
        "the :uniq option has no effect since the result of the for comprehension is not used",
      );
    else if (attribute)
      warnIfWritten(
        env,
        statement,
        `module attribute @${attribute.name.name} ${idle} (remove the attribute or assign it to _ to avoid warnings)`,
      );
  }
}

export function* expandBlock(form: Form, scope: Scope): Task<Expr> {
  const { args } = form;
  if (args.length > 1) requireExpression(form, scope, "a block");
  warnOfIdle(form, scope.env);
  const body: Expr[] = [];
  for (const statement of args) body.push(yield* expand(statement, scope));
  return body.length === 1 ? body[0] : { kind: "block", body };
}
