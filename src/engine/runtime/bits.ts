// Bitstrings at any bit offset. Offsets and sizes count bits; callers check the bounds.

import { type Binary, type Bits, type Integer, fromBigInt, fromBytes } from "../term";
import { BitWriter } from "./bit-writer";
import { appendBytes, byteOf, sliceBytes } from "./bytes";

const wholeBytes = (bits: Bits): Binary => (typeof bits === "string" ? bits : bits.whole);

/** Zeros fill the last byte. */
const paddedByte = (bits: Bits, index: number): number =>
  typeof bits === "string" || index < bits.whole.length
    ? byteOf(wholeBytes(bits), index)
    : bits.spare << (8 - (bits.bitSize & 7));

/** With the other bits of its first and last byte, an integer up to this size is a safe `number`. */
const SMALL_BITS = 40;

/** A big-endian one of at least one bit. */
function smallUnsigned(bits: Bits, offset: number, size: number): number {
  const end = offset + size;
  let index = offset >> 3;
  let value = paddedByte(bits, index++) & (0xff >> (offset & 7));
  while (index << 3 < end) value = value * 256 + paddedByte(bits, index++);
  return end & 7 ? Math.floor(value / (1 << (8 - (end & 7)))) : value;
}

/** From an offset inside a byte. */
function shiftedBytes(bits: Bits, offset: number, count: number): Binary {
  const [start, shift] = [offset >> 3, offset & 7];
  const source = sliceBytes(wholeBytes(bits), start, start + count);
  const last = paddedByte(bits, start + count);
  const bytes = new Array<number>(count);
  for (let index = 0; index < count; index++) {
    const next = index + 1 < count ? source.charCodeAt(index + 1) : last;
    bytes[index] = ((source.charCodeAt(index) << shift) & 0xff) | (next >> (8 - shift));
  }
  return fromBytes(bytes);
}

export function sliceBits(bits: Bits, offset: number, size: number): Bits {
  const [start, spare] = [offset >> 3, size & 7];
  const isAligned = (offset & 7) === 0;
  if (isAligned && spare === 0) return sliceBytes(wholeBytes(bits), start, start + (size >> 3));
  const writer = new BitWriter();
  const end = offset + size - spare;
  writer.bits(
    isAligned ? sliceBytes(wholeBytes(bits), start, end >> 3) : shiftedBytes(bits, offset, size >> 3),
  );
  return writer.integer(spare && smallUnsigned(bits, end, spare), spare).finish();
}

export const concatBits = (left: Bits, right: Bits): Bits =>
  typeof left === "string" && typeof right === "string"
    ? appendBytes(left, right)
    : new BitWriter().bits(left).bits(right).finish();

/** The low `size` bits of `value`. */
export const encodeInteger = (value: Integer, size: number, little = false): Bits =>
  new BitWriter().integer(value, size, little).finish();

/** The `index`th byte of an integer, from the most significant, which may be a part of a byte. */
function digitOf(bits: Bits, offset: number, size: number, little: boolean, index: number): number {
  const first = size & 7 || 8;
  if (index === 0) return smallUnsigned(bits, little ? offset + size - first : offset, first);
  return smallUnsigned(bits, little ? offset + size - first - index * 8 : offset + first + index * 8 - 8, 8);
}

export const decodeInteger = (
  bits: Bits,
  offset: number,
  size: number,
  signed = false,
  little = false,
): Integer =>
  size > 0 && size <= SMALL_BITS && !signed && !little
    ? smallUnsigned(bits, offset, size)
    : decodeByDigits(bits, offset, size, signed, little);

function decodeByDigits(bits: Bits, offset: number, size: number, signed: boolean, little: boolean): Integer {
  if (size === 0) return 0;
  const count = (size + 7) >> 3;
  const unused = 32 - (size & 7 || 8);
  let value = digitOf(bits, offset, size, little, 0);
  if (signed) value = (value << unused) >> unused;
  let index = 1;
  for (; index < count && Math.abs(value) < 2 ** 44; index++)
    value = value * 256 + digitOf(bits, offset, size, little, index);
  if (index === count) return value;
  const shift = BigInt((count - index) * 8);
  let hex = "0x";
  while (index < count) hex += (256 + digitOf(bits, offset, size, little, index++)).toString(16).slice(1);
  return fromBigInt((BigInt(value) << shift) + BigInt(hex));
}

export const isFloatSize = (size: number): boolean => size === 16 || size === 32 || size === 64;

const scratch = new DataView(new ArrayBuffer(8));

export function writeFloat(writer: BitWriter, value: number, size: number, little: boolean): void {
  if (size === 16) return void writer.integer(toHalf(value), 16, little);
  if (size === 32) scratch.setFloat32(0, value, little);
  else scratch.setFloat64(0, value, little);
  for (let index = 0; index < size / 8; index++) writer.integer(scratch.getUint8(index), 8);
}

export function encodeFloat(value: number, size: number, little: boolean): Bits {
  const writer = new BitWriter();
  writeFloat(writer, value, size, little);
  return writer.finish();
}

/** May be infinite or NaN, which no pattern matches. */
export function decodeFloat(bits: Bits, offset: number, size: number, little: boolean): number {
  if (size === 16) return fromHalf(Number(decodeInteger(bits, offset, 16, false, little)));
  for (let index = 0; index < size / 8; index++)
    scratch.setUint8(index, smallUnsigned(bits, offset + index * 8, 8));
  return size === 32 ? scratch.getFloat32(0, little) : scratch.getFloat64(0, little);
}

function toHalf(value: number): number {
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(value))), -14);
  const scaled = Math.abs(value) / 2 ** (exponent - 10);
  const rounded = scaled % 1 === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled);
  return sign | Math.min(((exponent + 14) << 10) + rounded, 0x7c00);
}

function fromHalf(half: number): number {
  const [exponent, fraction] = [(half >> 10) & 0x1f, half & 0x3ff];
  if (exponent === 0x1f) return NaN;
  const magnitude = exponent === 0 ? fraction * 2 ** -24 : (fraction + 0x400) * 2 ** (exponent - 25);
  return half & 0x8000 ? -magnitude : magnitude;
}
