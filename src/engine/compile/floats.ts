// Each float is an object, so `x * x - y * y + a` would make four. Where all its variables turn out to hold floats, such
// a formula is worked out in JavaScript's own numbers, and only its result is boxed.

import { Float } from "../term";
import { type Body, type Destination, RETURN } from "./body";
import { erlangKey } from "./condition";
import type { Expr, RemoteExpr } from "./ir";
import { OPERATIONS } from "./primitives";

const OPERATORS = new Set(["+/2", "-/2", "*/2", "//2"]);
const MAX_DEPTH = 6;

const isLeaf = (expr: Expr): boolean =>
  expr.kind === "variable" ||
  (expr.kind === "literal" && (typeof expr.value === "number" || expr.value instanceof Float));

/**
 * Two integers would not be added as floats. An overflow must reach the result to be noticed, which one in a divisor
 * would not.
 */
function isFormula(expr: Expr, depth = 0): expr is RemoteExpr {
  if (expr.kind !== "remote" || depth === MAX_DEPTH || !OPERATORS.has(erlangKey(expr))) return false;
  const [left, right] = expr.args;
  if (left.kind === "literal" && right.kind === "literal") return false;
  return (
    (isLeaf(left) || isFormula(left, depth + 1)) &&
    (isLeaf(right) || (expr.name.name !== "/" && isFormula(right, depth + 1)))
  );
}

/** False, with nothing emitted, unless `expr` is a formula of several operators. */
export function compileFormula(body: Body, expr: Expr, destination: Destination): boolean {
  if (!isFormula(expr) || expr.args.every(isLeaf)) return false;
  const tests = new Set<string>();
  const leaf = (part: Expr): string =>
    part.kind === "variable"
      ? body.read(part.slot)
      : body.unit.constant((part as Expr & { kind: "literal" }).value);

  const unboxed = (part: Expr): string => {
    if (part.kind === "remote") return `(${part.args.map(unboxed).join(part.name.name)})`;
    if (part.kind === "variable") tests.add(`${leaf(part)} instanceof Float`);
    return part.kind === "literal" && typeof part.value === "number" ? leaf(part) : `(${leaf(part)}).value`;
  };
  const stepwise = (part: Expr): string => {
    if (part.kind !== "remote") return leaf(part);
    const [operands, target] = [part.args.map(stepwise), body.temporary()];
    body.emit(OPERATIONS.get(erlangKey(part))!(target, body.mark(part.site), ...operands));
    return target;
  };

  const [text, result] = [unboxed(expr), body.temporary()];
  const done = body.openLabelled();
  body.openIf(`${[...tests].join("&&")}&&Number.isFinite(${result}=${text})`);
  body.deliver(destination, `new Float(${result})`);
  if (destination !== RETURN) body.emit(done);
  body.close();
  body.deliver(destination, stepwise(expr));
  body.close();
  return true;
}
