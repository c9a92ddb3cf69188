import { currentWorld, erlangError, keyOf, libraryModules } from "../runtime";
import { Atom, EMPTY, NIL, type Term, atom } from "../term";
import { type Body, type Destination, RETURN } from "./body";
import { closureText, compileChoice, compileCond, compileWith } from "./choice";
import { bitstringText, mapText } from "./data";
import type { Expr, RemoteExpr, TryExpr } from "./ir";
import { isComparedByIdentity, matchPatterns } from "./pattern";
import { GUARD_FUNCTIONS, OPERATIONS, TESTS } from "./primitives";

export const ERLANG = atom("erlang");

/** Evaluates `expr` now, and gives a name or number that stands for its value. */
export function operand(body: Body, expr: Expr): string {
  if (expr.kind === "literal") return body.unit.constant(expr.value);
  if (expr.kind === "variable") return body.read(expr.slot);
  const name = body.temporary();
  compileInto(body, expr, name);
  return name;
}

export const operands = (body: Body, exprs: readonly Expr[]): string[] =>
  exprs.map((expr) => operand(body, expr));

export function compileInto(body: Body, expr: Expr, destination: Destination): void {
  const { unit } = body;
  switch (expr.kind) {
    case "literal":
    case "variable":
      return body.deliver(destination, operand(body, expr));
    case "tuple":
      return body.deliver(destination, `new Tuple([${operands(body, expr.items)}])`);
    case "list": {
      const [items, tail] = [operands(body, expr.items), operand(body, expr.tail)];
      return body.deliver(
        destination,
        items.length === 1 ? `new Cons(${items[0]},${tail})` : `list([${items}],${tail})`,
      );
    }
    case "map":
      return body.deliver(destination, mapText(body, expr));
    case "bitstring":
      return body.deliver(destination, bitstringText(body, expr));
    case "block": {
      const discarded = expr.body.length > 1 ? body.temporary() : "";
      for (const statement of expr.body.slice(0, -1)) compileInto(body, statement, discarded);
      return compileInto(body, expr.body.at(-1) ?? { kind: "literal", value: NIL }, destination);
    }
    case "match": {
      const value = operand(body, expr.value);
      matchPatterns(body, [expr.pattern], [value], `{${unit.mark(expr.site)};throw badMatch(${value});}`);
      return body.deliver(destination, value);
    }
    case "case":
      return compileChoice(body, expr, operands(body, expr.subjects), destination);
    case "cond":
      return compileCond(body, expr, destination);
    case "with":
      return compileWith(body, expr, destination);
    case "fn":
      return body.deliver(destination, closureText(body, expr));
    case "apply": {
      const [callee, args] = [operand(body, expr.callee), operands(body, expr.args)];
      body.emit(`${unit.mark(expr.site)};`);
      body.emit(
        `if(!(${callee} instanceof Fun&&(${callee}).arity===${args.length}))throw badCall(${callee},[${args}]);`,
      );
      return body.deliverCall(destination, `(${callee}).code(${args})`);
    }
    case "local": {
      const [name, args] = [unit.localName(keyOf(expr.name, expr.args.length)), operands(body, expr.args)];
      if (destination === RETURN && name === body.name) return body.again(args);
      return body.deliverCall(destination, `${name}(${args})`);
    }
    case "native": {
      const text = `${unit.constant(expr.code)}(${operands(body, expr.args)})`;
      if (expr.site) body.emit(`${unit.mark(expr.site)};`);
      return expr.neverPauses ? body.deliver(destination, text) : body.deliverCall(destination, text);
    }
    case "remote":
      return compileRemote(body, expr, destination);
    case "try":
      return compileTry(body, expr, destination);
    case "bind":
    case "wildcard":
    case "any atom":
      throw new Error(`a ${expr.kind} outside a pattern`);
  }
}

const erlangKey = (expr: Expr): string =>
  expr.kind === "remote" && expr.module === ERLANG ? keyOf(expr.name.name, expr.args.length) : "";
const isShortCircuit = (key: string): boolean => key === "andalso/2" || key === "orelse/2";

function compileRemote(body: Body, expr: RemoteExpr, destination: Destination): void {
  const { unit } = body;
  const key = erlangKey(expr);
  if (isTest(expr)) return body.deliver(destination, `${condition(body, expr)}?TRUE:FALSE`);
  if (isShortCircuit(key)) return compileShortCircuit(body, expr, destination);
  const args = operands(body, expr.args);
  const operation = OPERATIONS.get(key);
  if (operation) {
    const target = destination === RETURN ? body.temporary() : destination;
    body.emit(operation(target, unit.mark(expr.site), ...args));
    if (destination === RETURN) body.deliver(RETURN, target);
    return;
  }
  body.emit(`${unit.mark(expr.site)};`);
  const builtIn = GUARD_FUNCTIONS.has(key) ? libraryModules.get(ERLANG)?.functions.get(key) : undefined;
  if (builtIn) return body.deliver(destination, `${unit.constant(builtIn.code)}(${args})`);
  const link = currentWorld().linker.link(expr.module, expr.name, args.length);
  body.deliverCall(destination, `${unit.constant(link)}.code(${args})`);
}

const notBoolean = (value: Term): unknown => erlangError("badarg", value);

function compileShortCircuit(body: Body, { name, args, site }: RemoteExpr, destination: Destination): void {
  const [goesOn, stops] = name.name === "andalso" ? ["TRUE", "FALSE"] : ["FALSE", "TRUE"];
  const left = operand(body, args[0]);
  body.emit({
    kind: "if",
    test: `${left}===${goesOn}`,
    body: body.collect(() => compileInto(body, args[1], destination)),
  });
  const otherwise = body.collect(() => {
    body.emit(
      `if(${left}!==${stops}){${body.unit.mark(site)};throw ${body.unit.constant(notBoolean)}(${left});}`,
    );
    body.deliver(destination, left);
  });
  body.emit({ kind: "if", test: `${left}!==${goesOn}`, body: otherwise });
}

/** Whether the expression, if it has a value, has a boolean one that JavaScript can work out itself. */
function isTest(expr: Expr): boolean {
  const key = erlangKey(expr);
  return (
    TESTS.has(key) ||
    ((isShortCircuit(key) || key === "not/1") && expr.kind === "remote" && expr.args.every(isTest))
  );
}

/** A JavaScript condition for "`expr` is `true`". */
export function condition(body: Body, expr: Expr): string {
  if (expr.kind !== "remote" || !isTest(expr)) return `${operand(body, expr)}===TRUE`;
  const key = erlangKey(expr);
  if (key === "not/1") return `!(${condition(body, expr.args[0])})`;
  if (isShortCircuit(key)) {
    const result = body.hold(condition(body, expr.args[0]));
    const rest = body.collect(() => body.deliver(result, condition(body, expr.args[1])));
    body.emit({ kind: "if", test: key === "andalso/2" ? result : `!${result}`, body: rest });
    return result;
  }
  const args = operands(body, expr.args);
  const constants = expr.args.flatMap((arg) => (arg.kind === "literal" ? [arg.value] : []));
  const exact = (key === "=:=/2" || key === "=/=/2") && constants.some(isComparedByIdentity);
  const loose =
    (key === "==/2" || key === "/=/2") &&
    constants.some((term) => term instanceof Atom || term === EMPTY || typeof term === "string");
  return exact || loose ? args.join(key.includes("/=") ? "!==" : "===") : TESTS.get(key)!(...args);
}

const cannotFail = (expr: Expr): boolean =>
  expr.kind === "literal" ||
  expr.kind === "variable" ||
  (expr.kind === "remote" && isTest(expr) && expr.args.every(cannotFail));

/** Emits the code of a guard expression, in which an error is only a mismatch. */
export function guarded(body: Body, expr: Expr, onError: string, write: () => unknown): void {
  if (cannotFail(expr)) write();
  else body.emit({ kind: "try", body: body.collect(write), handler: [`caught(thrown);${onError}`] });
}

function compileTry(
  body: Body,
  { body: attempt, slot, onValue, onError }: TryExpr,
  destination: Destination,
): void {
  const outcome = body.temporary();
  body.define(slot, outcome);
  body.labelled((done) => {
    body.labelled((failed) => {
      const statements = body.collect(() => compileInto(body, attempt, outcome));
      body.emit({ kind: "try", body: statements, handler: [`${outcome}=caught(thrown);${failed}`] });
      compileInto(body, onValue, destination);
      if (destination !== RETURN) body.emit(done);
    });
    compileInto(body, onError, destination);
  });
}
