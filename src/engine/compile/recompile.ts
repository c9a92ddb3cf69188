import { complete } from "../syntax";
import type { Code } from "../term";
import { Body, RETURN } from "./body";
import { compileInto } from "./expression";
import { type Choice, variable } from "./ir";
import type { Routine } from "./routine";
import { Unit } from "./unit";

/** Compiles `choice` in the place of a routine's own. The code takes the arguments, and then the captured values. */
export function recompile({ captured, closure, locals }: Routine, choice: Choice): Code {
  const unit = new Unit(locals);
  const arity = choice.clauses[0].patterns.length;
  const body = new Body(unit, unit.freshName("f"), arity + captured.length, true, closure);
  captured.forEach((slot, index) => body.define(slot, body.parameters[arity + index]));
  const subjects = body.parameters.slice(0, arity).map((name) => variable(body.slotFor(name)));
  complete(compileInto(body, { ...choice, kind: "case", subjects }, RETURN));
  body.declare();
  return unit.link([body.name])[0];
}
