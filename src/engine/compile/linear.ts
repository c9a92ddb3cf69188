// A function that ends in `[item | again(rest)]` or `item + again(rest)` needs a frame for each item, and deep stacks are
// slow. So after a few levels it loops: it defers each `item` to an array, its backlog, which it passes to itself. When
// the loop has a value, the call that began it works the backlog off, last item first.
//
// That one call waits at the recursion's site, as all the calls that it replaces would, so stack traces stay the same.

import { keyOf } from "../runtime";
import { Body, type Compiling, RETURN } from "./body";
import { erlangKey } from "./condition";
import { compileInto, operand, operands } from "./expression";
import { type Expr, type LocalExpr, type Slot, isPlain, variable } from "./ir";
import { OPERATIONS } from "./primitives";

/** The parameter that holds the depth, and later the backlog. Other callers leave it out. */
const BACKLOG: Slot = {};

interface LinearStep {
  readonly item: Expr;
  readonly call: LocalExpr;
  readonly combine: (item: Expr, value: Expr) => Expr;
}

function asLinearStep(body: Body, expr: Expr): LinearStep | undefined {
  const isOwn = (part: Expr): part is LocalExpr =>
    part.kind === "local" && body.unit.localName(keyOf(part.name, part.args.length)) === body.name;
  if (expr.kind === "list" && expr.items.length === 1 && isOwn(expr.tail))
    return {
      item: expr.items[0],
      call: expr.tail,
      combine: (item, tail) => ({ ...expr, items: [item], tail }),
    };
  if (expr.kind !== "remote" || expr.args.length !== 2 || !OPERATIONS.has(erlangKey(expr))) return undefined;
  const [left, right] = expr.args;
  // Recursion over a tree is seldom deep.
  if (isOwn(right) && !isOwn(left) && !(left.kind === "remote" && left.args.some(isOwn)))
    return { item: left, call: right, combine: (item, value) => ({ ...expr, args: [item, value] }) };
  if (isOwn(left) && isPlain(right))
    return { item: right, call: left, combine: (item, value) => ({ ...expr, args: [value, item] }) };
  return undefined;
}

/** For an expression in tail position. `undefined` unless it is the function's first of that form. */
export function compileLinear(body: Body, expr: Expr): Compiling | undefined {
  const step = body.captured.has(BACKLOG) ? undefined : asLinearStep(body, expr);
  return step && compileStep(body, step);
}

function* compileStep(body: Body, step: LinearStep): Compiling {
  const backlog = body.read(BACKLOG);
  const item = yield operand(body, step.item);
  const args = body.withOffsets(body.name, yield* operands(body, step.call.args));
  body.openIf(`typeof ${backlog}==="object"`);
  body.emit(`defer(${backlog},${item});`);
  body.emit({ kind: "again", args });
  body.close();

  const site = step.call.site && body.siteNumber(step.call.site);
  const [passed, value] = [body.hold(`deeper(${backlog})`), body.temporary()];
  body.deliverCall(value, `${body.name}(${[...args, passed]})`, site);
  body.openIf(`typeof ${passed}==="object"`);
  body.deliverCall(value, `${yield* declareWorkOff(body, step)}(${passed},${value})`, site);
  body.close();
  yield* combining(body, step, item, value, RETURN);
}

function* combining(
  body: Body,
  step: LinearStep,
  item: string,
  value: string,
  destination: string,
): Compiling {
  yield compileInto(
    body,
    step.combine(variable(body.slotFor(item)), variable(body.slotFor(value))),
    destination,
  );
}

/** Gives the name of a function that combines a value with each item of a backlog. */
function* declareWorkOff({ unit }: Body, step: LinearStep): Compiling<string> {
  const body = new Body(unit, unit.freshName("f"), 2);
  const [backlog, value] = body.parameters;
  const combined = body.temporary();
  body.emit(`if(${backlog}.length===0)return ${value};`);
  yield* combining(body, step, body.hold(`${backlog}.pop()`), value, combined);
  body.emit({ kind: "again", args: [backlog, combined] });
  body.declare();
  return body.name;
}
