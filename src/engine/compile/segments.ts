// Building and reading the segments of `<<>>` at run time.

import { show } from "../print";
import {
  BitWriter,
  type Raised,
  badArgument,
  badArgumentSaying,
  byteOf,
  codePointOf,
  decodeFloat,
  decodeInteger,
  hasPartAt,
  isFloatSize,
  plainBadArgument,
  sliceBits,
  sliceBytes,
  writeFloat,
} from "../runtime";
import {
  type Binary,
  type Bits,
  Float,
  type Term,
  bitSize,
  codePointAt,
  encodeCodePoint,
  isBits,
  isCodePoint,
  isInteger,
  isNumeric,
  toDouble,
  utf8Width,
} from "../term";
import type { SegmentType } from "./ir";

export { decodeInteger, encodeCodePoint, isCodePoint, sliceBits, utf8Width };

/** `interpreted` is code outside a module, where Elixir words two refusals differently. */
export function buildBits(
  types: readonly SegmentType[],
  values: readonly Term[],
  sizes: readonly (Term | undefined)[],
  interpreted: boolean,
): Bits {
  const writer = new BitWriter();
  for (let index = 0; index < types.length; index++) {
    const problem = writeSegment(writer, types[index], values[index], sizes[index]);
    if (problem)
      throw (
        (interpreted && plainRefusal(types[index], values[index], sizes[index])) ||
        refusal(types, index, problem)
      );
  }
  return writer.finish();
}

function plainRefusal({ type }: SegmentType, value: Term, size: Term | undefined): Raised | undefined {
  if (size !== undefined) return isInteger(size) ? undefined : plainBadArgument();
  if (type.startsWith("utf")) return undefined;
  return isBits(value) ? plainBadArgument() : badArgument(1, "not a bitstring");
}

function refusal(types: readonly SegmentType[], index: number, problem: string): Raised {
  const name = types[index].type.replace("bitstring", "binary");
  return badArgumentSaying(
    `construction of binary failed: segment ${index + 1} of type '${name}': ${problem}`,
  );
}

const expected = (what: string, got: Term): string => `expected ${what} but got: ${show(got)}`;

/** Gives what is wrong with the segment, if anything is. */
function writeSegment(
  writer: BitWriter,
  { type, unit, little }: SegmentType,
  value: Term,
  size: Term | undefined,
): string | undefined {
  if (size !== undefined && (typeof size !== "number" || size < 0))
    return expected("a non-negative integer as size", size);
  const width = (size ?? 0) * unit;
  if (type === "integer") {
    if (!isInteger(value)) return expected("an integer", value);
    writer.integer(value, width, little);
  } else if (type === "float") {
    if (!isNumeric(value)) return expected("a float or an integer", value);
    if (!isFloatSize(width)) return expected("one of the supported sizes 16, 32, or 64", width);
    writeFloat(writer, toDouble(value), width, little);
  } else if (type === "binary" || type === "bitstring") {
    if (!isBits(value)) return expected("a binary", value);
    if (size === undefined && bitSize(value) % unit !== 0)
      return `the size of the value ${show(value)} is not a multiple of the unit for the segment`;
    if (bitSize(value) < width) return `the value ${show(value)} is shorter than the size of the segment`;
    writer.bits(size === undefined ? value : sliceBits(value, 0, width));
  } else if (!isCodePoint(value)) return expected(`a non-negative integer encodable as ${type}`, value);
  else if (type === "utf8") writer.bits(encodeCodePoint(value));
  else if (type === "utf32") writer.integer(value, 32, little);
  else
    for (const half of String.fromCodePoint(value).split("")) writer.integer(half.charCodeAt(0), 16, little);
  return undefined;
}

/** The size in bits; negative for what is no bitstring, so that nothing fits. */
export const sizeOrNone = (term: Term): number =>
  typeof term === "string" ? term.length * 8 : isBits(term) ? term.bitSize : -1;

export const byteAt = (bits: Bits, offset: number): Term =>
  typeof bits === "string" && (offset & 7) === 0 ? byteOf(bits, offset >> 3) : decodeInteger(bits, offset, 8);

/** At offset 0, `bits` may be any term. */
export function bitsFrom(bits: Bits, offset: number): Bits {
  if (offset === 0) return bits;
  return typeof bits === "string" && (offset & 7) === 0
    ? sliceBytes(bits, offset >> 3)
    : sliceBits(bits, offset, bitSize(bits) - offset);
}

export const hasBytesAt = (bits: Bits, offset: number, bytes: Binary): boolean =>
  typeof bits === "string" && (offset & 7) === 0
    ? hasPartAt(bits, offset >> 3, bytes)
    : sliceBits(bits, offset, bytes.length * 8) === bytes;

export function floatAt(bits: Bits, offset: number, width: number, little: boolean): Float | undefined {
  const value = isFloatSize(width) ? decodeFloat(bits, offset, width, little) : NaN;
  return Number.isFinite(value) ? new Float(value) : undefined;
}

/** Apart from `utfAt`, so that JavaScript engines can inline it. */
export const utf8At = (bits: Bits, offset: number): number | undefined =>
  typeof bits === "string" && (offset & 7) === 0
    ? codePointOf(bits, offset >> 3)
    : utfAt(bits, offset, "utf8", false);

export function utfAt(bits: Bits, offset: number, type: string, little: boolean): number | undefined {
  const left = bitSize(bits) - offset;
  if (type === "utf8")
    return codePointAt(sliceBits(bits, offset, Math.min(32, left - (left % 8))) as Binary, 0);
  const unitAt = (skip: number, width: number): number =>
    left < skip + width ? -1 : Number(decodeInteger(bits, offset + skip, width, false, little));
  let code = unitAt(0, type === "utf16" ? 16 : 32);
  if (type === "utf16" && code >> 10 === 0x36 && unitAt(16, 16) >> 10 === 0x37)
    code = 0x10000 + ((code & 0x3ff) << 10) + (unitAt(16, 16) & 0x3ff);
  return isCodePoint(code) ? code : undefined;
}
