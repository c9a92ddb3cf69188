// Expressions whose value JavaScript can work out as a boolean of its own.

import { keyOf } from "../runtime";
import { type Recursion, type Step, complete } from "../syntax";
import { Atom, EMPTY, atom } from "../term";
import type { Body, Compiling } from "./body";
import { operand, operands } from "./expression";
import { ERLANG, type Expr, type RemoteExpr } from "./ir";
import { isComparedByIdentity } from "./pattern";
import { TESTS } from "./primitives";

/** `name/arity` for a call of `:erlang`; otherwise empty. */
export const erlangKey = ({ module, name, args }: RemoteExpr): string =>
  module === ERLANG ? keyOf(name.name, args.length) : "";

export const isShortCircuit = (key: string): boolean => key === "andalso/2" || key === "orelse/2";

/** Each link of a chain of `or` asks about all below it. */
const knownTests = new WeakMap<Expr, boolean>();

function testing(expr: Expr): Step<boolean> {
  if (expr.kind !== "remote") return false;
  const key = erlangKey(expr);
  return isShortCircuit(key) || key === "not/1" ? (knownTests.get(expr) ?? joinsTests(expr)) : TESTS.has(key);
}

function* joinsTests(expr: RemoteExpr): Recursion<boolean> {
  let result = true;
  for (const arg of expr.args) result &&= yield testing(arg);
  knownTests.set(expr, result);
  return result;
}

/** Whether the expression, if it has a value, has such a one. */
export const isTest = (expr: Expr): boolean => complete(testing(expr));

/** A JavaScript condition for "`expr` is `true`". */
export function* condition(body: Body, expr: Expr): Compiling<string> {
  if (expr.kind !== "remote" || !isTest(expr) || (body.isTooDeep && isShortCircuit(erlangKey(expr))))
    return `${yield operand(body, expr)}===TRUE`;
  const key = erlangKey(expr);
  if (key === "not/1") return body.hold(`!(${yield condition(body, expr.args[0])})`);
  if (isShortCircuit(key)) {
    const result = body.hold(yield condition(body, expr.args[0]));
    body.openIf(key === "andalso/2" ? result : `!${result}`);
    body.deliver(result, yield condition(body, expr.args[1]));
    body.close();
    return result;
  }
  const args = yield* operands(body, expr.args);
  const constants = expr.args.flatMap((arg) => (arg.kind === "literal" ? [arg.value] : []));
  const exact = (key === "=:=/2" || key === "=/=/2") && constants.some(isComparedByIdentity);
  const loose =
    (key === "==/2" || key === "/=/2") &&
    constants.some((term) => term instanceof Atom || term === EMPTY || typeof term === "string");
  return exact || loose ? args.join(key.includes("/=") ? "!==" : "===") : TESTS.get(key)!(...args);
}

function canFail(guard: Expr): boolean {
  const parts = [guard];
  for (const part of parts) {
    if (part.kind === "remote" && isTest(part)) parts.push(...part.args);
    else if (part.kind !== "literal" && part.kind !== "variable") return true;
  }
  return false;
}

/** An error in a guard is only a mismatch. Opens a block that sees to that, if need be, and tells whether it did. */
export function openGuarded(body: Body, guard: Expr, onError: string): boolean {
  const isNeeded = canFail(guard);
  if (isNeeded) body.openTry(`caught(thrown);${onError}`);
  return isNeeded;
}
