import { keyOf, type Site } from "../runtime";
import { complete } from "../syntax";
import type { Atom, Code, Term } from "../term";
import { Body, RETURN } from "./body";
import { compileInto } from "./expression";
import { type Clause, variable } from "./ir";
import { scannedParameters } from "./scanning";
import { noClauseFor } from "./tried-clauses";
import { Unit } from "./unit";

export { bitsFold } from "./bit-fold";
export { isTest } from "./condition";
export { type Course, type Fold, folds } from "./fold";
export * from "./ir";
export type { Routine } from "./routine";
export { compileExpression } from "./standalone";
export { updateKey } from "./support";
export { noClauseFor } from "./tried-clauses";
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
  const locals = new Map<string, Code>();
  const unit = new Unit(locals);
  const keys = functions.map(({ name, clauses, isMacro }) =>
    keyOf(isMacro ? `MACRO-${name}` : name, clauses[0].patterns.length),
  );
  keys.forEach((key, index) =>
    unit.scanned.set(unit.localName(key), scannedParameters(functions[index].clauses)),
  );
  const names = functions.map(({ name, clauses, site, isMacro }, index) => {
    const arity = clauses[0].patterns.length;
    const body = new Body(unit, unit.localName(keys[index]), arity);
    const noMatch = (...args: Term[]) => noClauseFor(module, name, clauses, args, isMacro);
    const subjects = body.scan().map((operand) => variable(body.slotFor(operand)));
    const choice = { clauses, noMatch, site };
    complete(compileInto(body, { kind: "case", subjects, ...choice }, RETURN));
    body.declare({ choice, definition: { module, name, arity, isMacro } });
    return body.name;
  });
  const codes = unit.link(names);
  keys.forEach((key, index) => locals.set(key, codes[index]));
  return codes;
}
