// Choosing between branches: `case`, `cond`, `with`, `try` and clauses of functions.

import { type Body, type Compiling, type Destination, RETURN } from "./body";
import { condition, openGuarded } from "./condition";
import { compileInto, operand, operands } from "./expression";
import { compileApart } from "./function";
import {
  type Branching,
  type Choice,
  type CondExpr,
  type Expr,
  type TryExpr,
  type WithExpr,
  variable,
} from "./ir";
import { matchPatterns, shareTuples } from "./pattern";

export function* compileBranching(body: Body, expr: Branching, destination: Destination): Compiling {
  const { isTooDeep } = body;
  if (expr.kind === "case") {
    // What the subjects bind outlives the `case`, so they stay in this function.
    const subjects = yield* operands(body, expr.subjects);
    if (!isTooDeep) return yield* compileChoice(body, expr, subjects, destination);
    const named = subjects.map((subject) => variable(body.slotFor(subject)));
    return yield* compileApart(body, { ...expr, subjects: named }, destination);
  }
  if (isTooDeep) yield* compileApart(body, expr, destination);
  else if (expr.kind === "cond") yield* compileCond(body, expr, destination);
  else if (expr.kind === "with") yield* compileWith(body, expr, destination);
  else yield* compileTry(body, expr, destination);
}

/** Compiles the last thing in the open block, and closes that. `done` skips the other branches. */
function* finishBranch(body: Body, expr: Expr, destination: Destination, done: string): Compiling {
  yield compileInto(body, expr, destination);
  if (destination !== RETURN) body.emit(done);
  body.close();
}

export function* compileChoice(
  body: Body,
  { clauses, noMatch, site }: Choice,
  subjects: readonly string[],
  destination: Destination,
): Compiling {
  const done = body.openLabelled();
  const shared = shareTuples(body, clauses, subjects);
  for (const clause of clauses) {
    const next = body.openLabelled();
    yield* matchPatterns(body, clause.patterns, subjects, next, shared);
    if (clause.guards.length > 0) yield* requireAnyGuard(body, clause.guards, next);
    yield* finishBranch(body, clause.body, destination, done);
  }
  if (noMatch) body.emit(`${body.mark(site)};throw ${body.unit.constant(noMatch)}(${subjects.join(",")});`);
  body.close();
}

function* compileCond(body: Body, { branches, otherwise }: CondExpr, destination: Destination): Compiling {
  const done = body.openLabelled();
  for (const [test, branch] of branches) {
    const value = yield operand(body, test);
    body.openIf(`${value}!==FALSE&&${value}!==NIL`);
    yield* finishBranch(body, branch, destination, done);
  }
  yield compileInto(body, otherwise, destination);
  body.close();
}

function* compileWith(body: Body, expr: WithExpr, destination: Destination): Compiling {
  const unmatched = body.temporary();
  body.define(expr.slot, unmatched);
  const done = body.openLabelled();
  const failed = body.openLabelled();
  for (const { patterns, guards, value } of expr.steps) {
    const subject = yield operand(body, value);
    const giveUp = `{${unmatched}=${subject};${failed}}`;
    yield* matchPatterns(body, patterns, [subject], giveUp);
    if (guards.length > 0) yield* requireAnyGuard(body, guards, giveUp);
  }
  yield* finishBranch(body, expr.body, destination, done);
  yield compileInto(body, expr.otherwise, destination);
  body.close();
}

function* compileTry(body: Body, expr: TryExpr, destination: Destination): Compiling {
  const outcome = body.temporary();
  body.define(expr.slot, outcome);
  const done = body.openLabelled();
  const failed = body.openLabelled();
  body.openTry(`${outcome}=caught(thrown);${failed}`);
  yield compileInto(body, expr.body, outcome);
  body.close();
  yield* finishBranch(body, expr.onValue, destination, done);
  yield compileInto(body, expr.onError, destination);
  body.close();
}

function* requireAnyGuard(body: Body, guards: readonly Expr[], fail: string): Compiling {
  const passed = body.openLabelled();
  for (const guard of guards) {
    const isGuarded = openGuarded(body, guard, "");
    body.guardExit = body.openLabelled();
    body.emit(`if(${yield condition(body, guard)})${passed}`);
    body.guardExit = undefined;
    body.close();
    if (isGuarded) body.close();
  }
  body.emit(fail);
  body.close();
}
