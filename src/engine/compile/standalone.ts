import { complete } from "../syntax";
import type { Code } from "../term";
import { Body, RETURN } from "./body";
import { compileInto } from "./expression";
import { type Expr, NO_SITE, type Slot, clause } from "./ir";
import { Unit } from "./unit";

/** Code that evaluates `expr`, given the values of `inputs`, the outer slots that it reads. */
export function compileExpression(expr: Expr, { canBeFollowed = true } = {}): { code: Code; inputs: Slot[] } {
  const unit = new Unit();
  const body = new Body(unit, unit.freshName("f"), 0);
  complete(compileInto(body, expr, RETURN));
  const choice = { clauses: [clause([], expr)], site: NO_SITE };
  body.declare(canBeFollowed ? { choice } : undefined);
  const [code] = unit.link([body.name]);
  return { code, inputs: [...body.captured.keys()] };
}
