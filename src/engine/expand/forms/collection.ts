import { type Expr, listExpr, tupleExpr } from "../../compile";
import { show } from "../../print";
import type { Task } from "../../runtime";
import { argsOf } from "../../syntax";
import { type Cons, listItems } from "../../term";
import type { Scope } from "../env/scope";
import { type Form, expandAll } from "../expand";
import { compileError } from "../messages/diagnostics";

export function* expandTuple({ args }: Form, scope: Scope): Task<Expr> {
  return tupleExpr(yield* expandAll(args, scope));
}

export function* expandList(node: Cons, scope: Scope): Task<Expr> {
  const items = listItems(node);
  if (!items) throw compileError(scope.env, node, `invalid quoted expression: ${show(node)}`);
  const headAndTail = argsOf(items.at(-1)!, "|", 2);
  if (!headAndTail) return listExpr(yield* expandAll(items, scope));
  const exprs = yield* expandAll([...items.slice(0, -1), ...headAndTail], scope);
  return listExpr(exprs.slice(0, -1), exprs.at(-1));
}
