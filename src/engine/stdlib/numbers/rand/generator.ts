import { checkedFloat } from "../../../runtime";
import { ALGORITHMS, type AlgorithmName, type RandomAlgorithm, type Words } from "./algorithms";

/** An algorithm with its state, and the values that are drawn from its outputs. */
export class RandomGenerator {
  readonly algorithm: RandomAlgorithm;

  constructor(
    readonly name: AlgorithmName,
    public words: Words,
    /** How far a long state has turned; its term shows that. */
    public turned = 0,
  ) {
    this.algorithm = ALGORITHMS[name];
  }

  private next(): bigint {
    const stepped = this.algorithm.step(this.words);
    this.words = stepped[1];
    this.turned = (this.turned % 15) + 1;
    return stepped[0];
  }

  /** The upper `count` bits of an output. */
  private take(count: number): bigint {
    return this.next() >> (this.algorithm.bits - BigInt(count));
  }

  /** From 0.0 up to, but not including, 1.0. */
  fraction(): number {
    const { bits, isLegacy } = this.algorithm;
    return isLegacy ? Number(this.next()) / 2 ** Number(bits) : Number(this.next() >> (bits - 53n)) / 2 ** 53;
  }

  /** Like `fraction`, but never 0.0, and with 53 significant bits however small it is. */
  fineFraction(): number {
    let [value, bits] = [0n, 0];
    for (; value === 0n && bits < 1000; bits += 56)
      value = this.algorithm.isLegacy ? BigInt.asUintN(56, this.next()) : this.take(56);
    const missing = 53 - value.toString(2).length;
    value = (value << BigInt(missing)) | (missing > 0 ? this.take(missing) : 0n);
    return Number(value) / 2 ** (bits + missing);
  }

  /** From 0 to `range - 1`. A draw that would favour the low numbers is thrown away. */
  below(range: bigint): bigint {
    const { bits, weakBits, isLegacy } = this.algorithm;
    const isWide = range >> bits > 0n;
    if (isLegacy)
      return isWide
        ? BigInt(Math.trunc(checkedFloat(this.fraction() * Number(range)).value))
        : this.next() % range;
    for (;;) {
      let value = this.next();
      let held = bits;
      const isPowerOfTwo = isWide && (range & (range - 1n)) === 0n;
      if (isWide)
        for (let left = range >> (isPowerOfTwo ? bits : bits - 2n); left > 1n; left >>= bits - weakBits)
          [value, held] = [((value >> weakBits) << bits) | this.next(), held + bits - weakBits];
      const drawn = value % range;
      if ((value - drawn + range - 1n) >> held === 0n) return drawn;
    }
  }

  bytes(count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    const spare = this.algorithm.isLegacy ? 2n : this.algorithm.bits - 56n;
    for (let start = 0; start === 0 || start < count; start += 7) {
      // Each output but the last gives its upper bits.
      const word = this.next() >> (count - start > 7 ? spare : 0n);
      for (let index = 0; index < 7; index++)
        bytes[start + index] = Number((word >> BigInt(48 - 8 * index)) & 0xffn);
    }
    return bytes;
  }
}
