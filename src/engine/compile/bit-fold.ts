// A comprehension's generator of bits gets a loop of its own, which keeps an offset and cuts nothing.

import { type Site, erlangError } from "../runtime";
import { type Term, isBits } from "../term";
import { Body, type Compiling, type Destination } from "./body";
import { operands } from "./expression";
import { declareFn } from "./function";
import type { Expr, FnExpr } from "./ir";

function requireBits(bits: Term): Term {
  if (!isBits(bits)) throw erlangError("bad_generator", bits);
  return bits;
}

/**
 * `measure` takes an offset and the bits, and gives the offset after the chunk there, or `nil` if too few are
 * left. It never pauses. `step` also takes the accumulator, and gives the next.
 */
export const bitsFold = (
  bits: Expr,
  initial: Expr,
  [measure, step]: readonly FnExpr[],
  site: Site,
): Expr => ({
  kind: "native",
  code: requireBits,
  args: [bits, initial, measure, step],
  site,
});

/** `undefined` unless `expr` comes from `bitsFold`. */
export const compileBitsFold = (body: Body, expr: Expr, destination: Destination): Compiling | undefined =>
  expr.kind === "native" && expr.code === requireBits
    ? compileLoop(body, expr.args, expr.site!, destination)
    : undefined;

function* compileLoop(outer: Body, args: readonly Expr[], site: Site, destination: Destination): Compiling {
  const { unit } = outer;
  const [source, initial] = yield* operands(outer, args.slice(0, 2));
  const measure = yield* declareFn(unit, args[2] as FnExpr);
  const step = yield* declareFn(unit, args[3] as FnExpr);

  const body = new Body(unit, unit.freshName("f"), 3, true, outer.closure);
  const [offset, bits, sofar] = body.parameters;
  const [forMeasure, forStep] = [measure, step].map(({ captured }) =>
    captured.map((slot) => body.read(slot)),
  );
  const end = body.hold(`${measure.name}(${[offset, bits, ...forMeasure]})`);
  body.emit(`if(${end}===NIL)return ${sofar};`);
  const next = body.temporary();
  body.deliverCall(next, `${step.name}(${[offset, bits, sofar, ...forStep]})`);
  body.emit({ kind: "again", args: [end, bits, next] });
  body.declare();

  const passed = Array.from(body.captured.keys(), (slot) => outer.read(slot));
  const call = `${body.name}(${[0, `${unit.constant(requireBits)}(${source})`, initial, ...passed]})`;
  outer.deliverMarkedCall(destination, call, site);
}
