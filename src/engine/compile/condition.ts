// Expressions whose value JavaScript can work out as a boolean of its own.

import { keyOf } from "../runtime";
import { type Recursion, type Step, complete } from "../syntax";
import { Atom, EMPTY, FALSE, TRUE, type Term, atom, listItems } from "../term";
import type { Body, Compiling } from "./body";
import { operand, operands } from "./expression";
import { ERLANG, type Expr, type RemoteExpr, isPlain } from "./ir";
import { isComparedByIdentity } from "./pattern";
import { TESTS } from "./primitives";

/** `name/arity` for a call of `:erlang`; otherwise empty. */
export const erlangKey = ({ module, name, args }: RemoteExpr): string =>
  module === ERLANG ? keyOf(name.name, args.length) : "";

export const isShortCircuit = (key: string): boolean => key === "andalso/2" || key === "orelse/2";

const [LISTS, MEMBER] = [atom("lists"), atom("member")];
const MOST_COMPARISONS = 32;

/** The items of `x in [...]`, if they are constants and few enough to compare one by one. */
function comparedItems({ module, name, args }: RemoteExpr): Term[] | undefined {
  const isMember = module === LISTS && name === MEMBER && args.length === 2;
  const items = isMember && args[1].kind === "literal" ? listItems(args[1].value) : undefined;
  return items && items.length <= MOST_COMPARISONS ? items : undefined;
}

interface Junction {
  readonly isAnd: boolean;
  readonly sides: readonly Expr[];
}

const isConstant = (expr: Expr, value: Term): boolean => expr.kind === "literal" && expr.value === value;

/** `and` or `or`: a call of `:erlang` in a guard, and elsewhere a `case` on `false` and `true`. */
function asJunction(expr: Expr): Junction | undefined {
  if (expr.kind === "remote") {
    const key = erlangKey(expr);
    return isShortCircuit(key) ? { isAnd: key === "andalso/2", sides: expr.args } : undefined;
  }
  if (expr.kind !== "case" || expr.subjects.length !== 1) return undefined;
  const [ifFalse, ifTrue] = [FALSE, TRUE].map((value, index) => {
    const clause = expr.clauses.at(index);
    return clause?.guards.length === 0 && isConstant(clause.patterns[0], value) ? clause.body : undefined;
  });
  if (!ifFalse || !ifTrue) return undefined;
  if (isConstant(ifFalse, FALSE)) return { isAnd: true, sides: [expr.subjects[0], ifTrue] };
  return isConstant(ifTrue, TRUE) ? { isAnd: false, sides: [expr.subjects[0], ifFalse] } : undefined;
}

/** Each link of a chain of `or` asks about all below it. */
const knownTests = new WeakMap<Expr, boolean>();

function testing(expr: Expr): Step<boolean> {
  const isRemote = expr.kind === "remote";
  const parts = isRemote && erlangKey(expr) === "not/1" ? expr.args : asJunction(expr)?.sides;
  if (parts) return knownTests.get(expr) ?? joinsTests(expr, parts);
  return isRemote && (TESTS.has(erlangKey(expr)) || comparedItems(expr) !== undefined);
}

function* joinsTests(expr: Expr, parts: readonly Expr[]): Recursion<boolean> {
  let result = true;
  for (const part of parts) result &&= yield testing(part);
  knownTests.set(expr, result);
  return result;
}

/** Whether the expression, if it has a value, has such a one. */
export const isTest = (expr: Expr): boolean => complete(testing(expr));

/** A JavaScript condition for "`expr` is `true`". */
export function* condition(body: Body, expr: Expr): Compiling<string> {
  const junction = asJunction(expr);
  if (junction && isTest(expr) && !body.isTooDeep) {
    const result = body.hold(yield condition(body, junction.sides[0]));
    body.openIf(junction.isAnd ? result : `!${result}`);
    body.deliver(result, yield condition(body, junction.sides[1]));
    body.close();
    return result;
  }
  if (expr.kind !== "remote" || junction || !isTest(expr)) return `${yield operand(body, expr)}===TRUE`;
  const key = erlangKey(expr);
  if (key === "not/1") return body.hold(`!(${yield condition(body, expr.args[0])})`);
  const items = comparedItems(expr);
  if (items) return isAmong(body, yield operand(body, expr.args[0]), items);
  const args = yield* operands(body, expr.args);
  const constants = expr.args.flatMap((arg) => (arg.kind === "literal" ? [arg.value] : []));
  const exact = (key === "=:=/2" || key === "=/=/2") && constants.some(isComparedByIdentity);
  const loose =
    (key === "==/2" || key === "/=/2") &&
    constants.some((term) => term instanceof Atom || term === EMPTY || typeof term === "string");
  return exact || loose ? args.join(key.includes("/=") ? "!==" : "===") : TESTS.get(key)!(...args);
}

function isAmong({ unit }: Body, value: string, items: readonly Term[]): string {
  const comparisons = items.map((item) =>
    isComparedByIdentity(item)
      ? `${value}===${unit.constant(item)}`
      : `equals(${value},${unit.constant(item)})`,
  );
  return `(${comparisons.join("||") || "false"})`;
}

function canFail(guard: Expr): boolean {
  const parts = [guard];
  for (const part of parts) {
    if (part.kind === "remote" && isTest(part)) parts.push(...part.args);
    else if (!isPlain(part)) return true;
  }
  return false;
}

/** An error in a guard is only a mismatch. Opens a block that sees to that, if need be, and tells whether it did. */
export function openGuarded(body: Body, guard: Expr, onError: string): boolean {
  const isNeeded = canFail(guard);
  if (isNeeded) body.openTry(`caught(thrown);${onError}`);
  return isNeeded;
}
