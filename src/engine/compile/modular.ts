// Hashes and random numbers cut a product down at once: `rem(a * b + c, m)`, `a * b &&& mask`. The product alone is
// often no safe integer, and a `bigint` for it would cost fifty times the arithmetic.

import { type Body, type Compiling, type Destination, RETURN } from "./body";
import { erlangKey } from "./condition";
import { compileInto, operands } from "./expression";
import { type Expr, type RemoteExpr, isPlain, literal, variable } from "./ir";
import { areSmall } from "./primitives";
import { MAX_MODULUS } from "./quick";

/** By the function that cuts: when its own way applies to safe integers, and that way. */
const CUTS = new Map<string, (a: string, b: string, c: string, bound: string) => [string, string]>([
  [
    "rem/2",
    (a, b, c, modulus) => [
      `${a}*${b}>${Number.MAX_SAFE_INTEGER}&&${a}>0&&${c}>=0&&${modulus}>0&&${modulus}<=${MAX_MODULUS}`,
      `productRemainder(${a},${b},${c},${modulus})`,
    ],
  ],
  ["band/2", (a, b, c, mask) => [`${mask}>>>0===${mask}`, `(Math.imul(${a},${b})+(${c}|0)&${mask})>>>0`]],
]);

const asOperation = (expr: Expr, key: string): RemoteExpr | undefined =>
  expr.kind === "remote" && erlangKey(expr) === key ? expr : undefined;

/** `undefined` unless `cut` has that form. What comes after the product must be plain, as it is evaluated before it. */
export function compileModular(body: Body, cut: RemoteExpr, destination: Destination): Compiling | undefined {
  const shortcut = CUTS.get(erlangKey(cut));
  if (!shortcut) return undefined;
  const sum = asOperation(cut.args[0], "+/2");
  const product = asOperation((sum ?? cut).args[0], "*/2");
  const [addend, bound] = [sum?.args[1] ?? literal(0), cut.args[1]];
  if (!product || !isPlain(addend) || !isPlain(bound)) return undefined;

  return (function* (): Compiling {
    const [a, b, c, limit] = yield* operands(body, [...product.args, addend, bound]);
    const [applies, value] = shortcut(a, b, c, limit);
    const done = body.openLabelled();
    body.openIf(`${areSmall(a, b, c, limit)}&&${applies}`);
    body.deliver(destination, value);
    if (destination !== RETURN) body.emit(done);
    body.close();
    const whole = { ...product, args: [a, b].map((factor) => variable(body.slotFor(factor))) };
    const uncut = yield compileInto(body, sum ? { ...sum, args: [whole, addend] } : whole, body.temporary());
    yield compileInto(body, { ...cut, args: [variable(body.slotFor(uncut)), bound] }, destination);
    body.close();
  })();
}
