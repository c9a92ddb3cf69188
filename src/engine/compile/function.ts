// Functions inside functions. Each is declared at the top of the unit, however deep it was written, and takes the values
// that it captures after its arguments. JavaScript engines fit such a function to the unit's constants, and a closure not.

import { Body, type Compiling, type Destination, RETURN } from "./body";
import { compileChoice } from "./choice";
import { compileInto } from "./expression";
import type { Expr, FnExpr, Slot } from "./ir";
import { frameCost } from "./statements";
import type { Unit } from "./unit";

interface DeclaredFn {
  readonly name: string;
  readonly captured: readonly Slot[];
  /** The expression that makes its closure, in a function where the captured slots can be read. */
  readonly closureIn: (outer: Body) => string;
}

export function* declareFn(unit: Unit, fn: FnExpr): Compiling<DeclaredFn> {
  const arity = fn.clauses[0].patterns.length;
  const body = new Body(unit, unit.freshName("f"), arity, !fn.unmetered, {
    name: fn.origin.name.name,
    arity,
  });
  yield* compileChoice(body, fn, body.parameters, RETURN);
  body.declare({ choice: fn });

  const { name, parameters } = body;
  const [captured, names] = [[...body.captured.keys()], [...body.captured.values()]];
  const maker = unit.freshName("c");
  const fun = (code: string): string => `new Fun(${arity},${code},${unit.constant(fn.origin)},[${names}])`;
  if (captured.length === 0) {
    unit.declare(`const ${maker}=${fun(name)};`);
    return { name, captured, closureIn: () => maker };
  }
  const relay = `(${parameters})=>(machine.fuel-=${frameCost(arity, 0)},${name}(${[...parameters, ...names]}))`;
  unit.declare(`function ${maker}(${names}){return ${fun(relay)};}`);
  return { name, captured, closureIn: (outer) => `${maker}(${captured.map((slot) => outer.read(slot))})` };
}

/** Compiles `expr`, whose bindings must end with it, as a call of a function of its own. */
export function* compileApart(outer: Body, expr: Expr, destination: Destination): Compiling {
  const { unit } = outer;
  const body = new Body(unit, unit.freshName("f"), 0, outer.metered, outer.closure);
  yield compileInto(body, expr, RETURN);
  const args = Array.from(body.captured.keys(), (slot) => outer.read(slot));
  body.declare();
  outer.deliverCall(destination, `${body.name}(${args})`);
}
