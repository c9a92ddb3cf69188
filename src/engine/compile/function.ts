// Functions inside functions. Each is declared at the top of the unit, however deep it was written.

import { Body, type Compiling, type Destination, RETURN } from "./body";
import { compileChoice } from "./choice";
import { compileInto } from "./expression";
import type { Expr, FnExpr, Slot } from "./ir";
import type { Unit } from "./unit";

function* compileFn(unit: Unit, fn: FnExpr): Compiling<Body> {
  const arity = fn.clauses[0].patterns.length;
  const body = new Body(unit, unit.freshName("f"), arity, !fn.unmetered, {
    name: fn.origin.name.name,
    arity,
  });
  yield* compileChoice(body, fn, body.parameters, RETURN);
  return body;
}

/** Declares what makes a closure around `code`, and gives the expression for one with these captured values. */
function declareMaker(
  { unit, parameters, captured }: Body,
  { origin }: FnExpr,
  code: string,
): (values: string[]) => string {
  const names = [...captured.values()].join(",");
  const fun = `new Fun(${parameters.length},${code},${unit.constant(origin)},[${names}])`;
  const name = unit.freshName("c");
  unit.declare(names ? `function ${name}(${names}){return ${fun};}` : `const ${name}=${fun};`);
  return (values) => (names ? `${name}(${values})` : name);
}

/** The expression that makes the closure of a `fn`. */
export function* closureText(outer: Body, fn: FnExpr): Compiling<string> {
  const body = yield* compileFn(outer.unit, fn);
  const closure = declareMaker(body, fn, body.finish({ choice: fn }, { isNested: true }));
  return closure(Array.from(body.captured.keys(), (slot) => outer.read(slot)));
}

/** A `fn` that needs no closure: the function `name` takes the values of `slots` after its arguments. */
interface Lifted {
  readonly name: string;
  readonly slots: readonly Slot[];
  readonly closure: (values: string[]) => string;
}

export function* declareLifted(unit: Unit, fn: FnExpr): Compiling<Lifted> {
  const body = yield* compileFn(unit, fn);
  const { name, parameters, captured } = body;
  unit.declare(body.finish({ choice: fn }));
  const closure = declareMaker(
    body,
    fn,
    `(${parameters})=>${name}(${[...parameters, ...captured.values()]})`,
  );
  return { name, slots: [...captured.keys()], closure };
}

/** Compiles `expr`, whose bindings must end with it, as a call of a function of its own. */
export function* compileApart(outer: Body, expr: Expr, destination: Destination): Compiling {
  const { unit } = outer;
  const body = new Body(unit, unit.freshName("f"), 0, outer.metered, outer.closure);
  yield compileInto(body, expr, RETURN);
  const args = Array.from(body.captured.keys(), (slot) => outer.read(slot));
  unit.declare(body.finish());
  outer.deliverCall(destination, `${body.name}(${args})`);
}
