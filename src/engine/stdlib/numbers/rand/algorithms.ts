// The algorithms of `:rand`: Vigna and Blackman's xorshift and xoroshiro families, seeded by SplitMix64.

export type Words = readonly bigint[];

export interface RandomAlgorithm {
  /** How many words a state has, and how many bits each of them. */
  readonly size: number;
  readonly bits: bigint;
  /** The low bits of an output that are less random than the others. */
  readonly weakBits: bigint;
  /** Deprecated algorithms keep their slightly uneven ways of drawing from a range. */
  readonly isLegacy?: boolean;
  /** A jump passes over two to the power of this many outputs. */
  readonly jumpPower?: number;
  step(words: Words): [output: bigint, next: Words];
  fromTriple(triple: Words): Words;
}

const [MASK_58, MASK_64] = [(1n << 58n) - 1n, (1n << 64n) - 1n];
const rotate = (word: bigint, places: bigint): bigint =>
  ((word << places) | (word >> (58n - places))) & MASK_58;

// The default algorithm cuts its words with `asUintN`, so that JavaScript engines can work in machine words.
function starStar(word: bigint): bigint {
  const product = BigInt.asUintN(58, word * 5n);
  return BigInt.asUintN(58, ((product << 7n) | (product >> 51n)) * 9n);
}

/** `count` words, none of them zero. Each salt is mixed in before one of them. */
export function splitMix(salts: Words, count: number, bits: bigint): bigint[] {
  let seed = 0n;
  return Array.from({ length: count }, (_, index) => {
    seed ^= salts[index] ?? 0n;
    for (;;) {
      seed = (seed + 0x9e3779b97f4a7c15n) & MASK_64;
      let mixed = ((seed ^ (seed >> 30n)) * 0xbf58476d1ce4e5b9n) & MASK_64;
      mixed = ((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn) & MASK_64;
      const word = BigInt.asUintN(Number(bits), mixed ^ (mixed >> 31n));
      if (word !== 0n) return word;
    }
  });
}

function xorshift116(words: Words): Words {
  const older = BigInt.asUintN(58, words[0]);
  const newer = BigInt.asUintN(58, words[1]);
  const mixed = BigInt.asUintN(58, older ^ (older << 24n));
  return [words[1], BigInt.asUintN(58, mixed ^ newer ^ (mixed >> 11n) ^ (newer >> 41n))];
}

function xoroshiro(first: bigint, second: bigint, [a, b, c]: Words): Words {
  const mixed = first ^ second;
  return [rotate(first, a) ^ mixed ^ ((mixed << b) & MASK_58), rotate(mixed, c)];
}

const xoroshiro116 = ([first, second]: Words): Words => xoroshiro(first, second, [24n, 2n, 35n]);

function xorshift64Star([word]: Words): [bigint, Words] {
  word ^= word >> 12n;
  word ^= (word << 25n) & MASK_64;
  word ^= word >> 27n;
  return [(word * 2685821657736338717n) & MASK_64, [word]];
}

const spreadByPrimes = (triple: Words): Words =>
  [4294967197n, 4294967231n, 4294967279n].map((prime, index) => triple[index] * prime + 1n);

const stirredBy =
  (advance: (words: Words) => Words) =>
  (triple: Words): Words => {
    const [first, second, third] = spreadByPrimes(triple).map((word) => word & MASK_58);
    return advance([third, advance([first, second])[1]]);
  };

const EXSP: RandomAlgorithm = {
  size: 2,
  bits: 58n,
  weakBits: 1n,
  jumpPower: 64,
  step(words) {
    const next = xorshift116(words);
    return [(next[0] + next[1]) & MASK_58, next];
  },
  fromTriple: stirredBy(xorshift116),
};

const EXS1024S: RandomAlgorithm = {
  size: 16,
  bits: 64n,
  weakBits: 3n,
  jumpPower: 512,
  step([first, second, ...others]) {
    const mixed = (second ^ (second << 31n)) & MASK_64;
    const word = mixed ^ (mixed >> 11n) ^ first ^ (first >> 30n);
    return [(word * 1181783497276652981n) & MASK_64, [word, ...others, first]];
  },
  fromTriple(triple) {
    const [high, middle, low] = [2097131n, 2097133n, 2097143n].map((prime, index) =>
      BigInt.asUintN(21, (triple[index] + 1n) * prime),
    );
    let seed: Words = [(high << 43n) | (middle << 22n) | (low << 1n) | 1n];
    return Array.from({ length: 16 }, () => {
      const [word, next] = xorshift64Star(seed);
      seed = next;
      return word;
    }).reverse();
  },
};

export const ALGORITHMS = {
  exsss: {
    size: 2,
    bits: 58n,
    weakBits: 0n,
    jumpPower: 64,
    step: (words) => [starStar(words[1]), xorshift116(words)],
    fromTriple: (triple) => splitMix(triple, 3, 58n).slice(1),
  },
  exro928ss: {
    size: 16,
    bits: 58n,
    weakBits: 0n,
    jumpPower: 512,
    step([first, second, ...others]) {
      const [last, next] = xoroshiro(second, first, [44n, 9n, 45n]);
      return [starStar(second), [next, ...others, last]];
    },
    fromTriple: (triple) => splitMix(triple, 16, 58n),
  },
  exrop: {
    ...EXSP,
    step: (words) => [(words[0] + words[1]) & MASK_58, xoroshiro116(words)],
    fromTriple: stirredBy(xoroshiro116),
  },
  exsp: EXSP,
  exs1024s: EXS1024S,
  exsplus: { ...EXSP, isLegacy: true },
  exs1024: { ...EXS1024S, isLegacy: true },
  exs64: {
    size: 1,
    bits: 64n,
    weakBits: 0n,
    isLegacy: true,
    step: xorshift64Star,
    fromTriple(triple) {
      const [first, second, third] = spreadByPrimes(triple.map((part) => BigInt.asUintN(32, part))).map(
        (word) => xorshift64Star([word])[0],
      );
      return [((first * second * third) % (MASK_64 - 1n)) + 1n];
    },
  },
} satisfies Record<string, RandomAlgorithm>;

export type AlgorithmName = keyof typeof ALGORITHMS;
