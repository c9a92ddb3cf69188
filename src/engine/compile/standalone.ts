import { complete } from "../syntax";
import type { Code } from "../term";
import { Body, RETURN } from "./body";
import { compileInto } from "./expression";
import type { Expr, Slot } from "./ir";
import { Unit } from "./unit";

/** Code that evaluates `expr`, given the values of `inputs`, the outer slots that it reads. */
export function compileExpression(expr: Expr): { code: Code; inputs: Slot[] } {
  const unit = new Unit();
  const body = new Body(unit, unit.freshName("f"), 0);
  complete(compileInto(body, expr, RETURN));
  const text = body.finish();
  const [code] = unit.link([`(${[...body.captured.values()]})=>(${text})()`]);
  return { code, inputs: [...body.captured.keys()] };
}
