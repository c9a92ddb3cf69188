// Functions inside functions. Each is declared at the top of the unit, however deep it was written.

import { Body, type Compiling, type Destination, RETURN } from "./body";
import { compileChoice } from "./choice";
import { compileInto } from "./expression";
import type { Expr, FnExpr } from "./ir";

/** The expression that makes the closure of a `fn`. */
export function* closureText(outer: Body, fn: FnExpr): Compiling<string> {
  const { unit } = outer;
  const arity = fn.clauses[0].patterns.length;
  const body = new Body(unit, unit.freshName("f"), arity, !fn.unmetered, {
    name: fn.origin.name.name,
    arity,
  });
  yield* compileChoice(body, fn, body.parameters, RETURN);
  const text = body.finish({ choice: fn });
  const captured = [...body.captured.values()].join(",");
  const fun = `new Fun(${arity},${text},${unit.constant(fn.origin)},[${captured}])`;
  const name = unit.freshName("c");
  unit.declare(captured ? `function ${name}(${captured}){return ${fun};}` : `const ${name}=${fun};`);
  return captured
    ? `${name}(${Array.from(body.captured.keys(), (slot) => outer.read(slot)).join(",")})`
    : name;
}

/** Compiles `expr`, whose bindings must end with it, as a call of a function of its own. */
export function* compileApart(outer: Body, expr: Expr, destination: Destination): Compiling {
  const { unit } = outer;
  const body = new Body(unit, unit.freshName("f"), 0, outer.metered, outer.closure);
  yield compileInto(body, expr, RETURN);
  const args = body.passCaptured().map((slot) => outer.read(slot));
  unit.declare(body.finish());
  outer.deliverCall(destination, `${body.name}(${args})`);
}
