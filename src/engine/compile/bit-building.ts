// Building `<<>>`.

import type { Body, Compiling } from "./body";
import { operand } from "./expression";
import type { BitstringExpr, Segment } from "./ir";

/** Each append nests the JavaScript one level deeper. */
const MOST_APPENDS = 32;

/** JavaScript's bitwise operators see this many of an integer's low bits. */
const WORD_BITS = 32;

/** Zero unless the segment is a big-endian integer of a fixed width, up to a word. */
function fieldWidth({ type, size, unit, little }: Segment): number {
  const width =
    type === "integer" && size?.kind === "literal" && typeof size.value === "number" ? size.value * unit : 0;
  return width > 0 && width <= (little ? 8 : WORD_BITS) ? width : 0;
}

/** Tests of the values, and the binaries to join if all pass. `undefined` unless each is of whole bytes. */
function asBytes(
  segments: readonly Segment[],
  values: readonly string[],
): { tests: string[]; parts: string[] } | undefined {
  const tests: string[] = [];
  const parts: string[] = [];
  /** The bytes of the fields since the last part. The last one still has `room` bits to fill. */
  let bytes: string[] = [];
  let room = 0;
  for (const [index, segment] of segments.entries()) {
    const { type, size, unit } = segment;
    const value = values[index];
    if (fieldWidth(segment) > 0) {
      tests.push(`typeof ${value}==="number"`);
      for (let left = fieldWidth(segment); left > 0;) {
        const earlier = room > 0 ? `${bytes.pop()}|` : "";
        const taken = Math.min((room ||= 8), left);
        bytes.push(`${earlier}(${value}>>${(left -= taken)}&${(1 << taken) - 1})<<${(room -= taken)}`);
      }
      if (index + 1 < segments.length && fieldWidth(segments[index + 1]) > 0) continue;
      if (room > 0) return undefined;
      // `appendBytes` tells the memory census of a new binary, so one that stands alone is appended to nothing.
      if (bytes.length > 1 && parts.length === 0 && index + 1 === segments.length) parts.push('""');
      parts.push(`String.fromCharCode(${bytes})`);
      bytes = [];
    } else if (type === "utf8") {
      tests.push(`isCodePoint(${value})`);
      parts.push(`encodeCodePoint(${value})`);
    } else if ((type === "binary" || type === "bitstring") && !size && 8 % unit === 0) {
      tests.push(`typeof ${value}==="string"`);
      parts.push(value);
    } else return undefined;
  }
  return { tests, parts };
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
  const quick = segments.length > 0 && segments.length <= MOST_APPENDS && asBytes(segments, values);
  if (!quick) return general;
  // From the right, as the first is often a long accumulator.
  const joined = quick.parts.reduceRight((right, left) => `appendBytes(${left},${right})`);
  return `${quick.tests.join("&&")}?${joined}:${general}`;
}
