import { type Expr, variable } from "../../compile";
import type { Task } from "../../runtime";
import type { Term } from "../../term";
import type { Env } from "../env/env";
import { openModuleOf } from "../env/open-module";
import type { Scope } from "../env/scope";
import { type Form, expandAll } from "../expand";
import { compileError } from "../messages/diagnostics";
import { requireExpression } from "./context";

export function* expandSuper(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "super");
  const name = superName(form.args.length, form.node, scope.env);
  const { caller } = scope.specials;
  return {
    kind: "local",
    name,
    site: scope.site(form.node),
    args: [...(caller ? [variable(caller)] : []), ...(yield* expandAll(form.args, scope))],
  };
}

function superName(arity: number, node: Term, env: Env): string {
  const module = openModuleOf(env);
  if (!module || !env.function)
    throw compileError(env, node, `cannot invoke super outside ${module ? "function" : "module"}`);
  return module.superName(arity, node, env);
}
