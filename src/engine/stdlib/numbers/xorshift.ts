// Xorshift116**, seeded by SplitMix64: the generator that `:rand` calls `:exsss`.

const BITS = 58n;
const MASK = (1n << BITS) - 1n;

/** A word that is not zero, and the seed for the next one. */
function splitMix(seed: bigint): [word: bigint, seed: bigint] {
  const next = BigInt.asUintN(64, seed + 0x9e3779b97f4a7c15n);
  let mixed = BigInt.asUintN(64, (next ^ (next >> 30n)) * 0xbf58476d1ce4e5b9n);
  mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
  const word = (mixed ^ (mixed >> 31n)) & MASK;
  return word === 0n ? splitMix(next) : [word, next];
}

export class Xorshift {
  constructor(
    public older: bigint,
    public newer: bigint,
  ) {}

  static fromInteger(seed: bigint): Xorshift {
    const [older, next] = splitMix(seed);
    return new Xorshift(older, splitMix(next)[0]);
  }

  static fromTriple([first, second, third]: readonly bigint[]): Xorshift {
    const [older, next] = splitMix(second ^ splitMix(first)[1]);
    return new Xorshift(older, splitMix(third ^ next)[0]);
  }

  /** 58 random bits. */
  private next(): bigint {
    const { older, newer } = this;
    const mixed = (older ^ (older << 24n)) & MASK;
    this.older = newer;
    this.newer = mixed ^ newer ^ (mixed >> 11n) ^ (newer >> 41n);
    const spread = (newer * 5n) & MASK;
    return (((spread << 7n) | (spread >> 51n)) * 9n) & MASK;
  }

  /** From 0.0 up to, but not including, 1.0. */
  fraction(): number {
    return Number(this.next() >> 5n) / 2 ** 53;
  }

  /** Like `fraction`, but never 0.0, and with 53 significant bits however small it is. */
  fineFraction(): number {
    let [value, bits] = [0n, 0];
    for (; value < 1n << 52n; bits += 56) value = (value << 56n) | (this.next() >> 2n);
    const excess = value.toString(2).length - 53;
    return Number(value >> BigInt(excess)) / 2 ** (bits - excess);
  }

  /** From 0 to `range - 1`. A draw that would favour the low numbers is thrown away. */
  below(range: bigint): bigint {
    const isPowerOfTwo = (range & (range - 1n)) === 0n;
    for (;;) {
      let [value, bits] = [this.next(), BITS];
      if (range > MASK)
        for (let left = range >> (isPowerOfTwo ? BITS : BITS - 2n); left > 1n; left >>= BITS)
          [value, bits] = [(value << BITS) | this.next(), bits + BITS];
      if (value - (value % range) <= (1n << bits) - range) return value % range;
    }
  }

  bytes(count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    for (let start = 0; start === 0 || start < count; start += 7) {
      // Each word but the last gives its upper 56 bits.
      const word = this.next() >> (count - start > 7 ? 2n : 0n);
      for (let index = 0; index < 7; index++)
        bytes[start + index] = Number((word >> BigInt(48 - 8 * index)) & 0xffn);
    }
    return bytes;
  }
}
