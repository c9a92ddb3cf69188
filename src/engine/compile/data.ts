// Expressions that build lists and maps.

import { Atom, TermMap } from "../term";
import type { Body, Compiling } from "./body";
import { operand, operands } from "./expression";
import type { ListExpr, MapExpr } from "./ir";

export function* listText(body: Body, expr: ListExpr): Compiling<string> {
  const items = yield* operands(body, expr.items);
  const tail = yield operand(body, expr.tail);
  return items.length === 1 ? `new Cons(${items[0]},${tail})` : `list([${items}],${tail})`;
}

export function* mapText(body: Body, { base, pairs, site }: MapExpr): Compiling<string> {
  let map = base ? yield operand(body, base) : body.unit.constant(TermMap.empty);
  const entries: string[][] = [];
  for (const pair of pairs) entries.push(yield* operands(body, pair));
  const literalKeys = pairs.flatMap(([key], index) =>
    key.kind === "literal" ? [[key.value, index] as const] : [],
  );
  if (!base && literalKeys.length === pairs.length) {
    // The keys are sorted once, now, and every map built here shares them.
    const shape = TermMap.from(literalKeys);
    const values = shape.values().map((index) => entries[index as number][1]);
    return `${body.unit.constant(shape)}.withValues([${values.join(",")}])`;
  }
  if (base) body.emit(`${body.mark(site)};`);
  const fields = literalKeys.map(([key]) => key).filter((key) => key instanceof Atom);
  if (base && fields.length === pairs.length)
    return `updateFields(${map},${body.unit.constant(fields)},[${entries.map(([, value]) => value)}],${site.function === undefined})`;
  for (const [key, value] of entries)
    map = body.hold(
      base
        ? `updateKey(${map},${key},${value},${site.function === undefined})`
        : `${map}.put(${key},${value})`,
    );
  return map;
}
