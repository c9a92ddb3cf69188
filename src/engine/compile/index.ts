import { functionClause, keyOf, type Site } from "../runtime";
import type { Atom, Code, Term } from "../term";
import { Body, RETURN } from "./body";
import { compileChoice } from "./choice";
import { compileInto } from "./expression";
import type { Clause, Expr, Slot } from "./ir";
import { bindsTail } from "./pattern";
import { Unit } from "./unit";

export { ERLANG } from "./expression";
export * from "./ir";
export { GUARD_FUNCTIONS } from "./primitives";

/** A module's function. Local calls find it by its name and its clauses' number of patterns. */
export interface LocalFunction {
  readonly name: string;
  readonly clauses: readonly Clause[];
  readonly site: Site;
  /** A macro's first pattern is its caller, which errors leave out. Local calls know it as `MACRO-name`. */
  readonly isMacro?: boolean;
}

/** The code of each function, in order. They must include every function that they call locally. */
export function compileFunctions(module: Atom, functions: readonly LocalFunction[]): Code[] {
  const unit = new Unit();
  const names = functions.map(({ name, clauses, site, isMacro }) => {
    const arity = clauses[0].patterns.length;
    const body = new Body(unit, unit.localName(keyOf(isMacro ? `MACRO-${name}` : name, arity)), arity);
    const noMatch = (...args: Term[]) => functionClause(module, name, isMacro ? args.slice(1) : args);
    const scanned = clauses[0].patterns.findIndex((_, index) =>
      clauses.some(({ patterns }) => bindsTail(patterns[index])),
    );
    compileChoice(
      body,
      { clauses, noMatch, site },
      scanned < 0 ? body.parameters : body.scan(scanned),
      RETURN,
    );
    unit.declare(body.finish(true));
    return body.name;
  });
  return unit.link(names);
}

/** Code that evaluates `expr`, given the values of `inputs`, the outer slots that it reads. */
export function compileExpression(expr: Expr): { code: Code; inputs: Slot[] } {
  const unit = new Unit();
  const body = new Body(unit, unit.freshName("f"), 0);
  compileInto(body, expr, RETURN);
  const text = body.finish(true);
  const [code] = unit.link([`(${[...body.captured.values()]})=>(${text})()`]);
  return { code, inputs: [...body.captured.keys()] };
}
