import { functionClause, keyOf, type Site } from "../runtime";
import { complete } from "../syntax";
import type { Atom, Code, Term } from "../term";
import { Body, RETURN } from "./body";
import { compileInto } from "./expression";
import { type Clause, type Expr, type Slot, variable } from "./ir";
import { bindsTail } from "./pattern";
import { Unit } from "./unit";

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
    const operands = scanned < 0 ? body.parameters : body.scan(scanned);
    const subjects = operands.map((operand) => variable(body.slotFor(operand)));
    complete(compileInto(body, { kind: "case", subjects, clauses, noMatch, site }, RETURN));
    unit.declare(body.finish());
    return body.name;
  });
  return unit.link(names);
}

/** Code that evaluates `expr`, given the values of `inputs`, the outer slots that it reads. */
export function compileExpression(expr: Expr): { code: Code; inputs: Slot[] } {
  const unit = new Unit();
  const body = new Body(unit, unit.freshName("f"), 0);
  complete(compileInto(body, expr, RETURN));
  const text = body.finish();
  const [code] = unit.link([`(${[...body.captured.values()]})=>(${text})()`]);
  return { code, inputs: [...body.captured.keys()] };
}
