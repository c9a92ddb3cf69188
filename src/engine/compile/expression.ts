import { RAISING_FUNCTIONS, currentWorld, erlangError, keyOf, libraryModules } from "../runtime";
import { type Step, each } from "../syntax";
import { NIL, type Term } from "../term";
import { bitstringText } from "./bit-building";
import { compileBitsFold } from "./bit-fold";
import { type Body, type Compiling, type Destination, RETURN } from "./body";
import { compileBranching } from "./choice";
import { condition, erlangKey, isShortCircuit, isTest } from "./condition";
import { listText, mapText } from "./data";
import { compileFormula } from "./floats";
import { compileFold } from "./fold";
import { compileApart, declareFn } from "./function";
import { ERLANG, type Expr, type RemoteExpr, literal } from "./ir";
import { compileLinear } from "./linear";
import { compileModular } from "./modular";
import { matchPatterns } from "./pattern";
import { GUARD_FUNCTIONS, OPERATIONS, PRECONDITIONS, SHORTCUTS } from "./primitives";

/** Evaluates `expr` now, and gives a name or number that stands for its value. */
export function operand(body: Body, expr: Expr): Step<string> {
  if (expr.kind === "literal") return body.unit.constant(expr.value);
  if (expr.kind === "variable") return body.read(expr.slot);
  return compileInto(body, expr, body.temporary());
}

export const operands = (body: Body, exprs: readonly Expr[]): Compiling<string[]> =>
  each(exprs, (expr) => operand(body, expr));

/** Emits the code of `expr`, and gives `destination` back. */
export function* compileInto(body: Body, expr: Expr, destination: Destination): Compiling<Destination> {
  const { unit } = body;
  const special =
    (destination === RETURN ? compileLinear(body, expr) : undefined) ??
    (expr.kind === "remote"
      ? (compileModular(body, expr, destination) ?? compileFold(body, expr, destination))
      : compileBitsFold(body, expr, destination));
  if (special) {
    yield* special;
    return destination;
  }
  switch (expr.kind) {
    case "literal":
    case "variable":
      body.deliver(destination, yield operand(body, expr));
      break;
    case "tuple":
      body.deliver(destination, `new Tuple([${yield* operands(body, expr.items)}])`);
      break;
    case "list":
      body.deliver(destination, yield listText(body, expr));
      break;
    case "map":
      body.deliver(destination, yield mapText(body, expr));
      break;
    case "bitstring":
      body.deliver(destination, yield bitstringText(body, expr));
      break;
    case "fn":
      body.deliver(destination, (yield* declareFn(unit, expr)).closureIn(body));
      break;
    case "block": {
      const discarded = expr.body.length > 1 ? body.temporary() : "";
      for (const statement of expr.body.slice(0, -1)) yield compileInto(body, statement, discarded);
      yield compileInto(body, expr.body.at(-1) ?? literal(NIL), destination);
      break;
    }
    case "match": {
      const value = yield operand(body, expr.value);
      yield* matchPatterns(
        body,
        [expr.pattern],
        [value],
        `{${body.mark(expr.site)};throw badMatch(${value});}`,
      );
      body.deliver(destination, value);
      break;
    }
    case "case":
    case "cond":
    case "with":
    case "try":
      if (isTest(expr) && !body.isTooDeep)
        body.deliver(destination, `${yield condition(body, expr)}?TRUE:FALSE`);
      else yield* compileBranching(body, expr, destination);
      break;
    case "apply": {
      const [callee, ...args] = yield* operands(body, [expr.callee, ...expr.args]);
      body.emit(
        `if(!(${callee} instanceof Fun&&(${callee}).arity===${args.length})){${body.mark(expr.site)};throw badCall(${callee},[${args}]);}`,
      );
      body.deliverMarkedCall(destination, `(${callee}).code(${args})`, {
        ...expr.site,
        isTailCall: destination === RETURN,
      });
      break;
    }
    case "local": {
      const name = unit.localName(keyOf(expr.name, expr.args.length));
      const args = body.withOffsets(name, yield* operands(body, expr.args));
      if (destination === RETURN && name === body.name) body.emit({ kind: "again", args });
      else body.deliverCall(destination, `${name}(${args})`, expr.site && body.siteNumber(expr.site));
      break;
    }
    case "native": {
      const text = `${unit.constant(expr.code)}(${yield* operands(body, expr.args)})`;
      if (expr.neverPauses) body.deliver(destination, expr.site ? `(${body.mark(expr.site)},${text})` : text);
      else if (expr.site) body.deliverMarkedCall(destination, text, expr.site);
      else body.deliverCall(destination, text);
      break;
    }
    case "remote":
      yield* compileRemote(body, expr, destination);
      break;
    case "bind":
    case "wildcard":
    case "any atom":
      throw new Error(`a ${expr.kind} outside a pattern`);
  }
  return destination;
}

function* compileRemote(body: Body, expr: RemoteExpr, destination: Destination): Compiling {
  const { unit } = body;
  const key = erlangKey(expr);
  if (body.isTooDeep && isShortCircuit(key)) return yield* compileApart(body, expr, destination);
  if (isTest(expr)) return body.deliver(destination, `${yield condition(body, expr)}?TRUE:FALSE`);
  if (isShortCircuit(key)) return yield* compileShortCircuit(body, expr, destination);
  if (compileFormula(body, expr, destination)) return;
  const args = yield* operands(body, expr.args);
  const precondition = body.guardExit && PRECONDITIONS.get(key);
  if (precondition) body.emit(`if(!(${precondition(...args)}))${body.guardExit}`);
  const operation = OPERATIONS.get(key);
  if (operation) {
    const target = destination === RETURN ? body.temporary() : destination;
    body.emit(operation(target, body.mark(expr.site), ...args));
    if (destination === RETURN) body.deliver(RETURN, target);
    return;
  }
  const site = { ...expr.site, callee: { module: expr.module, name: expr.name.name, arity: args.length } };
  const builtIn = GUARD_FUNCTIONS.has(key) ? libraryModules.get(ERLANG)?.functions.get(key) : undefined;
  if (builtIn) {
    const general = `(${body.mark(site)},${unit.constant(builtIn.code)}(${args}))`;
    return body.deliver(destination, SHORTCUTS.get(key)?.(general, ...args) ?? general);
  }
  const link = currentWorld().linker.link(expr.module, expr.name, args.length);
  const call = `${unit.constant(link)}.code(${args})`;
  // Nothing waits at a call that raises at once.
  if (RAISING_FUNCTIONS.has(key)) return body.deliverCall(destination, `(${body.mark(site)},${call})`);
  body.deliverMarkedCall(destination, call, { ...site, isTailCall: destination === RETURN });
}

const notBoolean = (value: Term): unknown => erlangError("badarg", value);

function* compileShortCircuit(
  body: Body,
  { name, args, site }: RemoteExpr,
  destination: Destination,
): Compiling {
  const [goesOn, stops] = name.name === "andalso" ? ["TRUE", "FALSE"] : ["FALSE", "TRUE"];
  const left = yield operand(body, args[0]);
  body.openIf(`${left}===${goesOn}`);
  yield compileInto(body, args[1], destination);
  body.close();
  body.openIf(`${left}!==${goesOn}`);
  body.emit(`if(${left}!==${stops}){${body.mark(site)};throw ${body.unit.constant(notBoolean)}(${left});}`);
  body.deliver(destination, left);
  body.close();
}
