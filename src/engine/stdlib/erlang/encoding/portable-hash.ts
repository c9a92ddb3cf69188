// `:erlang.phash2`, whose answers are the same on every BEAM. It is built on Bob Jenkins's lookup2 mixer.

import { type Task, breathe, notAvailable } from "../../../runtime";
import {
  Atom,
  type Bits,
  Cons,
  Float,
  Fun,
  type Integer,
  Pid,
  Reference,
  type Term,
  TermMap,
  Tuple,
  binary,
  bitSize,
  isBinary,
  isBits,
  isInteger,
} from "../../../term";
import { isByte } from "../../binaries/chardata";

const GOLDEN_RATIO = 0x9e3779b9;
/** Each kind of term is stirred in with its own multiple of the golden ratio. */
const SALT = {
  small: 1,
  nil: 2,
  atom: 3,
  bytes: 4,
  pid: 5,
  reference: 7,
  tuple: 9,
  negative: 10,
  positive: 11,
  float: 12,
  binary: 13,
  bits: 15,
  map: 16,
  pairs: 19,
};
const LONE_EMPTY_LIST = 3468870702;
const SMALL_LIMIT = 2 ** 27;
const SHIFTS = [
  [13, 8, 13],
  [12, 16, 5],
  [3, 10, 15],
];

function mix(a: number, b: number, c: number): [number, number, number] {
  for (const [first, second, third] of SHIFTS) {
    a = (a - b - c) ^ (c >>> first);
    b = (b - c - a) ^ (a << second);
    c = (c - a - b) ^ (b >>> third);
  }
  return [a, b, c];
}

function hashBytes(bytes: string, seed: number): number {
  const word = (at: number): number =>
    [0, 1, 2, 3].reduce((sum, index) => sum | (bytes.charCodeAt(at + index) << (8 * index)), 0);
  let [a, b, c] = [GOLDEN_RATIO, GOLDEN_RATIO, seed];
  let at = 0;
  for (; at + 12 <= bytes.length; at += 12) [a, b, c] = mix(a + word(at), b + word(at + 4), c + word(at + 8));
  return mix(a + word(at), b + word(at + 4), c + bytes.length + (word(at + 8) << 8))[2];
}

/** Latin-1 characters count as one byte, and others as their UTF-8. */
function hashName({ name }: Atom): number {
  let hash = 0;
  for (const char of name)
    for (const byte of char < "\u0100" ? char : binary(char)) {
      hash = (hash << 4) + byte.charCodeAt(0);
      const top = hash & 0xf0000000;
      hash ^= (top >>> 24) ^ top;
    }
  return hash;
}

/** A term to mix in, or something to do between two terms. */
type Step = Term | (() => void);

class Hasher {
  hash = 0;
  /** The next step is the last. */
  readonly pending: Step[] = [];

  add(term: Term): void {
    if (isInteger(term)) this.integer(term);
    else if (isBits(term)) this.bits(term);
    else if (term instanceof Cons) this.list(term);
    else if (term instanceof TermMap) this.map(term);
    else if (term instanceof Pid) this.mixIn(SALT.pid, term.id);
    else if (term instanceof Reference) this.mixIn(SALT.reference, term.id);
    else if (term instanceof Fun) throw notAvailable(":erlang.phash2 of a function");
    else if (term instanceof Float) {
      const view = new DataView(new ArrayBuffer(8));
      view.setFloat64(0, term.value + 0);
      this.mixIn(SALT.float, view.getUint32(0), view.getUint32(4));
    } else if (term instanceof Tuple) {
      this.mixIn(SALT.tuple, term.items.length);
      for (const item of term.items.toReversed()) this.pending.push(item);
    } else if (this.hash === 0) this.hash = term instanceof Atom ? hashName(term) : LONE_EMPTY_LIST;
    else if (term instanceof Atom) this.mixIn(SALT.atom, hashName(term));
    else this.mixIn(SALT.nil, 2);
  }

  private mixIn(salt: number, first: number, second = 0): void {
    this.hash = mix(salt * GOLDEN_RATIO + first, salt * GOLDEN_RATIO + second, this.hash)[2];
  }

  private integer(value: Integer): void {
    if (value >= -SMALL_LIMIT && value < SMALL_LIMIT) {
      if (value < 0) this.mixIn(SALT.small, -Number(value));
      return this.mixIn(SALT.small, Number(value));
    }
    const digits = BigInt(value < 0 ? -value : value).toString(16);
    const word = (end: number): number => parseInt(digits.substring(end - 8, end) || "0", 16);
    for (let end = digits.length; end > 0; end -= 16)
      this.mixIn(value < 0 ? SALT.negative : SALT.positive, word(end), word(end - 8));
  }

  private bits(bits: Bits): void {
    const [bytes, size] = [isBinary(bits) ? bits : bits.bytes, bitSize(bits)];
    const [whole, spare] = [Math.floor(size / 8), size % 8];
    const seed = (SALT.binary * GOLDEN_RATIO + this.hash) | 0;
    this.hash = size === 0 ? seed : hashBytes(bytes.slice(0, whole), seed);
    if (spare > 0) this.mixIn(SALT.bits, spare, bytes.charCodeAt(whole) >> (8 - spare));
  }

  /** Leading bytes go in four at a time. */
  private list(items: Cons): void {
    let rest: Term = items;
    let [word, count] = [0, 0];
    for (; count < 4 && rest instanceof Cons && isByte(rest.head); rest = rest.tail, count++)
      word = (word << 8) | rest.head;
    if (count === 0) this.pending.push(items.tail, items.head);
    else {
      this.mixIn(SALT.bytes, word);
      this.pending.push(rest);
    }
  }

  /** Pairs are hashed apart and combined so that their order does not matter. */
  private map(map: TermMap): void {
    this.mixIn(SALT.map, map.size);
    if (map.size === 0) return;
    const before = this.hash;
    let combined = (this.hash = 0);
    const endPair = (): void => {
      combined ^= this.hash;
      this.hash = 0;
    };
    this.pending.push(() => {
      this.hash = before;
      this.mixIn(SALT.pairs, combined);
    });
    for (const [key, value] of map.entries()) this.pending.push(endPair, value, key);
  }
}

/** All 32 bits of the hash. */
export function* portableHash(term: Term): Task<number> {
  const hasher = new Hasher();
  for (let next: Step | undefined = term; next !== undefined; next = hasher.pending.pop()) {
    if (typeof next === "function") next();
    else hasher.add(next);
    yield breathe();
  }
  return hasher.hash >>> 0;
}
