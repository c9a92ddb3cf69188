// Building `<<>>`.

import type { Body, Compiling } from "./body";
import { operand } from "./expression";
import type { BitstringExpr, Segment } from "./ir";

/** Each append nests the JavaScript one level deeper. */
const MOST_APPENDS = 32;

/** For a binary, a byte or a code point: a test of the value, and its bytes if it passes. */
function asBytes({ type, size, unit }: Segment, value: string): [test: string, bytes: string] | undefined {
  if (type === "utf8") return [`isCodePoint(${value})`, `encodeCodePoint(${value})`];
  if ((type === "binary" || type === "bitstring") && !size && 8 % unit === 0)
    return [`typeof ${value}==="string"`, value];
  if (type === "integer" && unit === 1 && size?.kind === "literal" && size.value === 8)
    return [`typeof ${value}==="number"`, `String.fromCharCode(${value}&255)`];
  return undefined;
}

export function* bitstringText(body: Body, { segments, site }: BitstringExpr): Compiling<string> {
  const values: string[] = [];
  const sizes: string[] = [];
  for (const { value, size } of segments) {
    values.push(yield operand(body, value));
    sizes.push(size ? yield operand(body, size) : "undefined");
  }
  body.emit(`${body.mark(site)};`);
  const interpreted = site.function === undefined;
  const general = `buildBits(${body.unit.constant(segments)},[${values}],[${sizes}],${interpreted})`;
  const parts = segments.map((segment, index) => asBytes(segment, values[index]));
  if (parts.length === 0 || parts.length > MOST_APPENDS || !parts.every((part) => part !== undefined))
    return general;
  // From the right, as the first is often a long accumulator.
  const joined = parts
    .map(([, bytes]) => bytes)
    .reduceRight((right, left) => `appendBytes(${left},${right})`);
  return `${parts.map(([test]) => test).join("&&")}?${joined}:${general}`;
}
