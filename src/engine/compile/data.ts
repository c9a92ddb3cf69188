// Expressions that build maps and bitstrings.

import { TermMap } from "../term";
import type { Body } from "./body";
import { operand, operands } from "./expression";
import type { BitstringExpr, MapExpr } from "./ir";

export function mapText(body: Body, { base, pairs, site }: MapExpr): string {
  let map = base ? operand(body, base) : body.unit.constant(TermMap.empty);
  const entries = pairs.map((pair) => operands(body, pair));
  const literalKeys = pairs.flatMap(([key], index) =>
    key.kind === "literal" ? [[key.value, index] as const] : [],
  );
  if (!base && literalKeys.length === pairs.length) {
    // The keys are sorted once, now, and every map built here shares them.
    const shape = TermMap.from(literalKeys);
    const values = shape.values().map((index) => entries[index as number][1]);
    return `${body.unit.constant(shape)}.withValues([${values.join(",")}])`;
  }
  if (base) body.emit(`${body.unit.mark(site)};`);
  for (const [key, value] of entries)
    map = body.hold(
      base
        ? `updateKey(${map},${key},${value},${site.function === undefined})`
        : `${map}.put(${key},${value})`,
    );
  return map;
}

export function bitstringText(body: Body, { segments, site }: BitstringExpr): string {
  const parts = segments.map(({ value, size }) => [
    operand(body, value),
    size ? operand(body, size) : "undefined",
  ]);
  const [values, sizes] = [parts.map(([value]) => value), parts.map(([, size]) => size)];
  const interpreted = site.function === undefined;
  const general = `(${body.unit.mark(site)},buildBits(${body.unit.constant(segments)},[${values}],[${sizes}],${interpreted}))`;
  const isConcatenation =
    segments.length > 0 && segments.every(({ type, size, unit }) => type === "binary" && !size && unit === 8);
  if (!isConcatenation) return general;
  const joined = values.reduce((left, right) => `appendBytes(${left},${right})`);
  return `${values.map((value) => `typeof ${value}==="string"`).join("&&")}?${joined}:${general}`;
}
