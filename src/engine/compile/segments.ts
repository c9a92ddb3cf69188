// Building and reading the segments of `<<>>` at run time.

import { show } from "../print";
import {
  SMALL_BITS,
  appendBytes,
  badArgument,
  badArgumentSaying,
  concatBits,
  decodeFloat,
  decodeInteger,
  encodeFloat,
  encodeInteger,
  isFloatSize,
  plainBadArgument,
  sliceBits,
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
  rawBinary,
  toDouble,
  utf8Width,
} from "../term";
import type { SegmentType } from "./ir";

export { decodeInteger, sliceBits };

/** `interpreted` is code outside a module, where Elixir words two refusals differently. */
export function buildBits(
  types: readonly SegmentType[],
  values: readonly Term[],
  sizes: readonly (Term | undefined)[],
  interpreted: boolean,
): Bits {
  // Whole bytes are only ever appended to: reading the last of them would copy them all.
  let whole = rawBinary("");
  let unaligned: Bits = whole;
  for (let index = 0; index < types.length; index++) {
    if (unaligned === "") {
      const packed = packSmallIntegers(types, values, sizes, index);
      if (packed.end > index) whole = appendBytes(whole, packed.bytes);
      if ((index = packed.end) === types.length) break;
    }
    const type = types[index];
    const value = values[index];
    const size = sizes[index];
    const encoded = encodeSegment(type, value, size);
    if (typeof encoded === "string" && unaligned === "") whole = appendBytes(whole, encoded);
    else if (!(encoded instanceof Refusal)) unaligned = concatBits(unaligned, encoded);
    else if (interpreted && size === undefined && !type.type.startsWith("utf") && !isBits(value))
      throw badArgument(1, "not a bitstring");
    else if (
      interpreted &&
      (size === undefined ? isBits(value) && !type.type.startsWith("utf") : !isInteger(size))
    )
      throw plainBadArgument();
    else {
      const name = type.type === "bitstring" ? "binary" : type.type;
      throw badArgumentSaying(
        `construction of binary failed: segment ${index + 1} of type '${name}': ${encoded.problem}`,
      );
    }
  }
  return concatBits(whole, unaligned);
}

const MAX_PACKED_BYTES = 256;

/** The whole bytes that a run of small big-endian integers makes from `start` on, and the segment after them. */
function packSmallIntegers(
  types: readonly SegmentType[],
  values: readonly Term[],
  sizes: readonly (Term | undefined)[],
  start: number,
): { bytes: string; end: number } {
  const codes: number[] = [];
  let [end, length, byte, filled] = [start, 0, 0, 0];
  for (let index = start; index < types.length && codes.length < MAX_PACKED_BYTES; index++) {
    const { type, unit, little } = types[index];
    const value = values[index];
    const size = sizes[index];
    if (type !== "integer" || little || typeof value !== "number" || typeof size !== "number") break;
    if (size < 0 || size * unit > SMALL_BITS) break;
    for (let left = size * unit; left > 0;) {
      const taken = Math.min(8 - filled, left);
      byte = (byte << taken) | ((value >> (left -= taken)) & ((1 << taken) - 1));
      if ((filled += taken) < 8) continue;
      codes.push(byte);
      byte = filled = 0;
    }
    if (filled > 0) continue;
    end = index + 1;
    length = codes.length;
  }
  if (length < codes.length) codes.length = length;
  return { bytes: String.fromCharCode(...codes), end };
}

class Refusal {
  constructor(readonly problem: string) {}
}

const expected = (what: string, got: Term): Refusal => new Refusal(`expected ${what} but got: ${show(got)}`);

function encodeSegment(
  { type, unit, little }: SegmentType,
  value: Term,
  size: Term | undefined,
): Bits | Refusal {
  if (size !== undefined && (typeof size !== "number" || size < 0))
    return expected("a non-negative integer as size", size);
  const width = (size ?? 0) * unit;
  switch (type) {
    case "integer":
      return isInteger(value) ? encodeInteger(value, width, little) : expected("an integer", value);
    case "float":
      if (!isNumeric(value)) return expected("a float or an integer", value);
      if (!isFloatSize(width)) return expected("one of the supported sizes 16, 32, or 64", width);
      return encodeFloat(toDouble(value), width, little);
    case "binary":
    case "bitstring":
      if (!isBits(value)) return expected("a binary", value);
      if (size === undefined)
        return bitSize(value) % unit === 0
          ? value
          : new Refusal(`the size of the value ${show(value)} is not a multiple of the unit for the segment`);
      if (bitSize(value) < width)
        return new Refusal(`the value ${show(value)} is shorter than the size of the segment`);
      return sliceBits(value, 0, width);
    default:
      if (!isCodePoint(value)) return expected(`a non-negative integer encodable as ${type}`, value);
      if (type === "utf8") return encodeCodePoint(value);
      if (type === "utf32") return encodeInteger(value, 32, little);
      return String.fromCodePoint(value)
        .split("")
        .reduce<Bits>(
          (bits, half) => concatBits(bits, encodeInteger(half.charCodeAt(0), 16, little)),
          rawBinary(""),
        );
  }
}

/** The size in bits; negative for what is no bitstring, so that nothing fits. */
export const sizeOrNone = (term: Term): number =>
  typeof term === "string" ? term.length * 8 : isBits(term) ? term.bitSize : -1;

export const byteAt = (bits: Bits, offset: number): Term =>
  typeof bits === "string" && offset % 8 === 0 ? bits.charCodeAt(offset / 8) : decodeInteger(bits, offset, 8);

/** At offset 0, `bits` may be any term. */
export function bitsFrom(bits: Bits, offset: number): Bits {
  if (offset === 0) return bits;
  return typeof bits === "string" && offset % 8 === 0
    ? rawBinary(bits.slice(offset / 8))
    : sliceBits(bits, offset, bitSize(bits) - offset);
}

export const hasBytesAt = (bits: Bits, offset: number, bytes: Binary): boolean =>
  typeof bits === "string" && offset % 8 === 0
    ? bits.startsWith(bytes, offset / 8)
    : sliceBits(bits, offset, bytes.length * 8) === bytes;

export function floatAt(bits: Bits, offset: number, width: number, little: boolean): Float | undefined {
  const value = isFloatSize(width) ? decodeFloat(bits, offset, width, little) : NaN;
  return Number.isFinite(value) ? new Float(value) : undefined;
}

export function utfAt(bits: Bits, offset: number, { type, little }: SegmentType): number | undefined {
  return type === "utf8" && typeof bits === "string" && offset % 8 === 0
    ? codePointAt(bits, offset / 8)
    : unusualUtfAt(bits, offset, type, little);
}

/** Apart from `utfAt`, which JavaScript engines can then inline. */
function unusualUtfAt(bits: Bits, offset: number, type: string, little: boolean): number | undefined {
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

export const utfWidth = (code: number, { type }: SegmentType): number =>
  type === "utf8" ? utf8Width(code) * 8 : type === "utf16" && code < 0x10000 ? 16 : 32;
