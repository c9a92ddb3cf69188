// Choosing between branches: `case`, `cond`, `with` and functions.

import { Body, type Destination, RETURN } from "./body";
import { compileInto, condition, guarded, operand } from "./expression";
import type { Choice, CondExpr, Expr, FnExpr, WithExpr } from "./ir";
import { matchPatterns } from "./pattern";

export function compileChoice(
  body: Body,
  { clauses, noMatch, site }: Choice,
  subjects: readonly string[],
  destination: Destination,
): void {
  body.labelled((done) => {
    for (const clause of clauses)
      body.labelled((next) => {
        matchPatterns(body, clause.patterns, subjects, next);
        requireAnyGuard(body, clause.guards, next);
        compileInto(body, clause.body, destination);
        if (destination !== RETURN) body.emit(done);
      });
    if (noMatch)
      body.emit(`${body.unit.mark(site)};throw ${body.unit.constant(noMatch)}(${subjects.join(",")});`);
  });
}

export function compileCond(body: Body, { branches, otherwise }: CondExpr, destination: Destination): void {
  body.labelled((done) => {
    for (const [test, branch] of branches) {
      const value = operand(body, test);
      const statements = body.collect(() => compileInto(body, branch, destination));
      if (destination !== RETURN) statements.push(done);
      body.emit({ kind: "if", test: `${value}!==FALSE&&${value}!==NIL`, body: statements });
    }
    compileInto(body, otherwise, destination);
  });
}

export function compileWith(body: Body, expr: WithExpr, destination: Destination): void {
  const unmatched = body.temporary();
  body.define(expr.slot, unmatched);
  body.labelled((done) => {
    body.labelled((failed) => {
      for (const { patterns, guards, value } of expr.steps) {
        const subject = operand(body, value);
        const giveUp = `{${unmatched}=${subject};${failed}}`;
        matchPatterns(body, patterns, [subject], giveUp);
        requireAnyGuard(body, guards, giveUp);
      }
      compileInto(body, expr.body, destination);
      if (destination !== RETURN) body.emit(done);
    });
    compileInto(body, expr.otherwise, destination);
  });
}

function requireAnyGuard(body: Body, guards: readonly Expr[], fail: string): void {
  if (guards.length === 0) return;
  body.labelled((passed) => {
    for (const guard of guards)
      guarded(body, guard, "", () => body.emit(`if(${condition(body, guard)})${passed}`));
    body.emit(fail);
  });
}

/** Lifts the function to the top of the unit, and gives the expression that makes its closure. */
export function closureText(outer: Body, fn: FnExpr): string {
  const { unit } = outer;
  const arity = fn.clauses[0].patterns.length;
  const body = new Body(unit, unit.freshName("f"), arity);
  compileChoice(body, fn, body.parameters, RETURN);
  const text = body.finish(!fn.unmetered);
  const captured = [...body.captured.values()].join(",");
  const fun = `new Fun(${arity},${text},${unit.constant(fn.origin)},[${captured}])`;
  const name = unit.freshName("c");
  unit.declare(captured ? `function ${name}(${captured}){return ${fun};}` : `const ${name}=${fun};`);
  return captured
    ? `${name}(${Array.from(body.captured.keys(), (slot) => outer.read(slot)).join(",")})`
    : name;
}
