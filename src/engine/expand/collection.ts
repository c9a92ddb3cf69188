import { type Expr, literal } from "../compile";
import { show } from "../print";
import type { Task } from "../runtime";
import { argsOf } from "../syntax";
import { type Cons, EMPTY, type Term, Tuple, list, listItems } from "../term";
import { compileError } from "./diagnostics";
import { type Form, expandAll } from "./expand";
import type { Scope } from "./scope";

/** The values of `exprs`, if all are literals. */
export function literalValues(exprs: readonly Expr[]): Term[] | undefined {
  return exprs.every((expr) => expr.kind === "literal") ? exprs.map(({ value }) => value) : undefined;
}

export function tupleExpr(items: readonly Expr[]): Expr {
  const values = literalValues(items);
  return values ? literal(new Tuple(values)) : { kind: "tuple", items };
}

export function listExpr(items: readonly Expr[], tail: Expr = literal(EMPTY)): Expr {
  const values = literalValues(items);
  return values && tail.kind === "literal"
    ? literal(list(values, tail.value))
    : { kind: "list", items, tail };
}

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
