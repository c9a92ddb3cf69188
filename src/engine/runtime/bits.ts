// Bitstrings at any bit offset. Offsets and sizes count bits; callers check the bounds.

import {
  type Binary,
  type Bits,
  Bitstring,
  type Integer,
  bitSize,
  countPrimitive,
  fromBigInt,
  fromBytes,
  rawBinary,
  toBytes,
} from "../term";
import { limitReached } from "./errors";

const MAX_BINARY_BYTES = 200_000_000;
const BYTES_PER_APPEND = 32;
const LONG_BINARY_BYTES = 2 ** 20;

export function checkBinarySize(bytes: number): void {
  if (bytes > MAX_BINARY_BYTES) throw limitReached("this would build a binary of more than 200 MB");
}

/** `left <> right`, for any loop that may build a huge binary. */
export function appendBytes(left: string, right: string): Binary {
  const length = left.length + right.length;
  if (length < LONG_BINARY_BYTES) return rawBinary(countPrimitive(left + right, BYTES_PER_APPEND));
  checkBinarySize(length);
  const joined = left + right;
  // JavaScript keeps the pieces, at many times their size, until a byte is read. So read one whenever
  // the binary has grown by about a sixteenth, which keeps appending linear.
  const shift = 27 - Math.clz32(length);
  const hasGrown = length >> shift !== Math.max(left.length, right.length) >> shift;
  return rawBinary(countPrimitive(joined, hasGrown && joined.charCodeAt(0) >= 0 ? length : BYTES_PER_APPEND));
}

const bytesOf = (bits: Bits): Binary => (bits instanceof Bitstring ? bits.bytes : bits);
const bitsOf = (bytes: Binary, size: number): Bits => (size % 8 === 0 ? bytes : new Bitstring(bytes, size));
const reversed = (bytes: Binary): Binary => fromBytes(toBytes(bytes).reverse());

export function sliceBits(bits: Bits, offset: number, size: number): Bits {
  const source = bytesOf(bits);
  const [start, shift] = [Math.floor(offset / 8), offset % 8];
  if (shift === 0 && size % 8 === 0) return rawBinary(source.slice(start, start + size / 8));
  const bytes = new Uint8Array(Math.ceil(size / 8));
  for (let index = 0; index < bytes.length; index++)
    bytes[index] =
      (source.charCodeAt(start + index) << shift) | (source.charCodeAt(start + index + 1) >> (8 - shift));
  if (size % 8) bytes[bytes.length - 1] &= 0xff << (8 - (size % 8));
  return bitsOf(fromBytes(bytes), size);
}

export function concatBits(left: Bits, right: Bits): Bits {
  const size = bitSize(left) + bitSize(right);
  if (typeof left === "string") return bitsOf(appendBytes(left, bytesOf(right)), size);
  const [shift, whole, source] = [left.bitSize % 8, left.bytes.length - 1, bytesOf(right)];
  const bytes: number[] = [];
  for (let index = 0, carried = left.bytes.charCodeAt(whole); (whole + index) * 8 < size; index++) {
    const byte = index < source.length ? source.charCodeAt(index) : 0;
    bytes.push(carried | (byte >> shift));
    carried = (byte << (8 - shift)) & 0xff;
  }
  return bitsOf(appendBytes(left.bytes.slice(0, whole), fromBytes(bytes)), size);
}

/** Up to this width, integers are read and written without `bigint`. */
export const SMALL_BITS = 32;

function encodeSmall(value: number, size: number): Bits {
  let bytes = "";
  for (let shift = size - 8; shift > -8; shift -= 8)
    bytes += String.fromCharCode((shift >= 0 ? value >> shift : value << -shift) & 0xff);
  return bitsOf(rawBinary(bytes), size);
}

function decodeSmall(bytes: Binary, offset: number, size: number, signed: boolean): number {
  const end = offset + size;
  let index = Math.floor(offset / 8);
  let value = bytes.charCodeAt(index++) & (0xff >> (offset % 8));
  for (; index * 8 < end; index++) value = value * 256 + bytes.charCodeAt(index);
  value = Math.floor(value / (1 << (index * 8 - end)));
  return signed ? (value << (32 - size)) >> (32 - size) : value;
}

/** The low `size` bits of `value`. */
export function encodeInteger(value: Integer, size: number, little = false): Bits {
  if (size === 8 && typeof value === "number") return rawBinary(String.fromCharCode(value & 0xff));
  if (size === 0) return rawBinary("");
  checkBinarySize(size / 8);
  if (size <= SMALL_BITS && typeof value === "number" && !little) return encodeSmall(value, size);
  const spare = size % 8;
  if (size > 64 && !spare && typeof value === "number") {
    const padding = (value < 0 ? "\xff" : "\0").repeat(size / 8 - 8);
    const digits = encodeInteger(value, 64, little) as Binary;
    return rawBinary(countPrimitive(little ? digits + padding : padding + digits, size / 8));
  }
  const big = BigInt(value);
  if (little && spare)
    return concatBits(
      encodeInteger(value, size - spare, true),
      encodeInteger(big >> BigInt(size - spare), spare),
    );
  const length = Math.ceil(size / 8);
  const hex = (BigInt.asUintN(size, big) << BigInt(length * 8 - size)).toString(16).padStart(length * 2, "0");
  const bytes = fromBytes(
    Uint8Array.from({ length }, (_, index) => parseInt(hex.slice(index * 2, index * 2 + 2), 16)),
  );
  return bitsOf(little ? reversed(bytes) : bytes, size);
}

export function decodeInteger(
  bits: Bits,
  offset: number,
  size: number,
  signed = false,
  little = false,
): Integer {
  if (size > 0 && size <= SMALL_BITS && !little) return decodeSmall(bytesOf(bits), offset, size, signed);
  const spare = size % 8;
  const whole = sliceBits(bits, offset, size - spare) as Binary;
  const rest = spare && bytesOf(sliceBits(bits, offset + size - spare, spare)).charCodeAt(0) >> (8 - spare);
  let hex = "0x0";
  for (const byte of toBytes(little ? reversed(whole) : whole)) hex += byte.toString(16).padStart(2, "0");
  const value = little
    ? (BigInt(rest) << BigInt(size - spare)) | BigInt(hex)
    : (BigInt(hex) << BigInt(spare)) | BigInt(rest);
  return fromBigInt(signed ? BigInt.asIntN(size, value) : value);
}

export const isFloatSize = (size: number): boolean => size === 16 || size === 32 || size === 64;

export function encodeFloat(value: number, size: number, little: boolean): Bits {
  if (size === 16) return encodeInteger(toHalf(value), 16, little);
  const view = new DataView(new ArrayBuffer(size / 8));
  if (size === 32) view.setFloat32(0, value, little);
  else view.setFloat64(0, value, little);
  return fromBytes(new Uint8Array(view.buffer));
}

/** May be infinite or NaN, which no pattern matches. */
export function decodeFloat(bits: Bits, offset: number, size: number, little: boolean): number {
  if (size === 16) return fromHalf(Number(decodeInteger(bits, offset, 16, false, little)));
  const view = new DataView(toBytes(sliceBits(bits, offset, size) as Binary).buffer);
  return size === 32 ? view.getFloat32(0, little) : view.getFloat64(0, little);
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
