import { type Binary, type Bits, Bitstring, type Integer, countPrimitive, rawBinary } from "../term";
import { appendBytes, checkBinarySize } from "./bytes";

/** JavaScript's bitwise operators work on this many. */
const WORD_BITS = 32;
/** Past this many, all the bits of a `number` are its sign. */
const NUMBER_BITS = 64;
/** So few are quicker to copy than to append. */
const FEW_BYTES = 4;
const MOST_PENDING = 4096;

/** Builds a bitstring from left to right. It never reads what it has written, which would copy that. */
export class BitWriter {
  private written = rawBinary("");
  /** The whole bytes after `written`. */
  private pending: number[] = [];
  /** The bits after those, at the low end, and how many they are. */
  private spare = 0;
  private spareSize = 0;

  bits(bits: Bits): this {
    const bytes = typeof bits === "string" ? bits : bits.whole;
    if (this.spareSize === 0 && bytes.length > FEW_BYTES) this.written = appendBytes(this.flushed(), bytes);
    else for (let index = 0; index < bytes.length; index++) this.word(bytes.charCodeAt(index), 8);
    if (typeof bits !== "string") this.word(bits.spare, bits.bitSize & 7);
    return this;
  }

  /** The low `size` bits of `value`. */
  integer(value: Integer, size: number, little = false): this {
    if (typeof value === "number" && size <= WORD_BITS && !little) this.word(value, size);
    else if (typeof value === "number") this.number(value, size, little);
    else this.bigInteger(value, size, little);
    return this;
  }

  finish(): Bits {
    const whole = this.flushed();
    return this.spareSize === 0 ? whole : new Bitstring(whole, this.spare, this.spareSize);
  }

  private word(value: number, size: number): void {
    for (; size >= 8 && this.spareSize === 0; size -= 8) this.push((value >> (size - 8)) & 0xff);
    while (size > 0) {
      const taken = Math.min(8 - this.spareSize, size);
      this.spare = (this.spare << taken) | ((value >> (size -= taken)) & ((1 << taken) - 1));
      if ((this.spareSize += taken) < 8) return;
      this.push(this.spare);
      this.spare = this.spareSize = 0;
    }
  }

  private push(byte: number): void {
    if (this.pending.push(byte) === MOST_PENDING) this.flushed();
  }

  private number(value: number, size: number, little: boolean): void {
    const digits = Math.min(size, NUMBER_BITS);
    if (little) {
      for (let left = digits; left > 0; left -= 8, value = Math.floor(value / 256))
        this.word(value, Math.min(left, 8));
      return this.fill(value < 0, size - digits);
    }
    this.fill(value < 0, size - digits);
    this.word(Math.floor(value / 2 ** WORD_BITS), digits - WORD_BITS);
    this.word(value, WORD_BITS);
  }

  private fill(isSet: boolean, size: number): void {
    if (size === 0) return;
    checkBinarySize(size / 8);
    const count = Math.floor(size / 8);
    this.bits(rawBinary(countPrimitive((isSet ? "\xff" : "\0").repeat(count), count)));
    this.word(isSet ? -1 : 0, size % 8);
  }

  private bigInteger(value: bigint, size: number, little: boolean): void {
    checkBinarySize(size / 8);
    const count = Math.ceil(size / 8);
    const hex = BigInt.asUintN(size, value)
      .toString(16)
      .padStart(count * 2, "0");
    for (let step = 0; step < count; step++) {
      const index = little ? count - 1 - step : step;
      this.word(parseInt(hex.slice(index * 2, index * 2 + 2), 16), index === 0 ? size % 8 || 8 : 8);
    }
  }

  private flushed(): Binary {
    if (this.pending.length === 0) return this.written;
    this.written = appendBytes(this.written, String.fromCharCode(...this.pending));
    this.pending = [];
    return this.written;
  }
}
