// Erlang's external term format, for plain data.

import { type Task, appendBytes, badArgument, breathe, externalFun, notAvailable } from "../../../runtime";
import { hex } from "../../../syntax";
import {
  Atom,
  type Binary,
  type Bits,
  Bitstring,
  Cons,
  EMPTY,
  Float,
  Fun,
  type Integer,
  type Term,
  TermMap,
  Tuple,
  binary,
  charlist,
  existingAtom,
  fromBigInt,
  fromBytes,
  isBinary,
  isInteger,
  list,
  rawBinary,
  toBytes,
  unroll,
  validTextOf,
} from "../../../term";
import { isByte } from "../../binaries/chardata";
import { textToAtom } from "../../text/atoms";

const VERSION = 131;
const TAG = {
  float: 70,
  bits: 77,
  byte: 97,
  int32: 98,
  latin1Atom: 100,
  smallTuple: 104,
  tuple: 105,
  nil: 106,
  bytes: 107,
  list: 108,
  binary: 109,
  smallBig: 110,
  big: 111,
  capture: 113,
  smallLatin1Atom: 115,
  map: 116,
  atom: 118,
  smallAtom: 119,
};
/** Compressed terms, and each way of writing a pid, a port, a reference, an anonymous function or an old float. */
const UNSUPPORTED_TAGS = [80, 88, 89, 90, 99, 101, 102, 103, 112, 114, 120];

const char = String.fromCharCode;
const uint16 = (value: number): string => char((value >> 8) & 255, value & 255);
const uint32 = (value: number): string => uint16(value >>> 16) + uint16(value);

function integerBytes(value: Integer): string {
  if (isByte(value)) return char(TAG.byte, value);
  if (value >= -(2 ** 31) && value < 2 ** 31) return char(TAG.int32) + uint32(Number(value));
  const digits = BigInt(value < 0 ? -value : value).toString(16);
  let bytes = "";
  for (let end = digits.length; end > 0; end -= 2)
    bytes += char(parseInt(digits.substring(end - 2, end), 16));
  const head = bytes.length < 256 ? char(TAG.smallBig, bytes.length) : char(TAG.big) + uint32(bytes.length);
  return head + char(value < 0 ? 1 : 0) + bytes;
}

/** The bytes that start a term, and the terms that follow them. */
function opening(term: Term): [bytes: string, parts?: readonly Term[]] {
  if (term === EMPTY) return [char(TAG.nil)];
  if (isInteger(term)) return [integerBytes(term)];
  if (isBinary(term)) return [char(TAG.binary) + uint32(term.length) + term];
  if (term instanceof Bitstring)
    return [char(TAG.bits) + uint32(term.bytes.length) + char(term.bitSize % 8) + term.bytes];
  if (term instanceof TermMap) return [char(TAG.map) + uint32(term.size), term.entries().flat()];
  if (term instanceof Float) {
    const view = new DataView(new ArrayBuffer(8));
    view.setFloat64(0, term.value);
    return [char(TAG.float) + fromBytes(new Uint8Array(view.buffer))];
  }
  if (term instanceof Atom) {
    const name = binary(term.name);
    return [
      (name.length < 256 ? char(TAG.smallAtom, name.length) : char(TAG.atom) + uint16(name.length)) + name,
    ];
  }
  if (term instanceof Tuple) {
    const { items } = term;
    return [
      items.length < 256 ? char(TAG.smallTuple, items.length) : char(TAG.tuple) + uint32(items.length),
      items,
    ];
  }
  if (term instanceof Fun && term.origin.type === "external")
    return [char(TAG.capture), [term.origin.module, term.origin.name, term.arity]];
  if (!(term instanceof Cons))
    throw notAvailable(":erlang.term_to_binary of a pid, a reference or an anonymous function");
  const { items, tail } = unroll(term);
  return tail === EMPTY && items.length < 2 ** 16 && items.every(isByte)
    ? [char(TAG.bytes) + uint16(items.length) + fromBytes(items)]
    : [char(TAG.list) + uint32(items.length), [...items, tail]];
}

export function* encodeTerm(root: Term): Task<Binary> {
  let encoded = char(VERSION);
  for (const pending = [root]; pending.length > 0; yield breathe()) {
    const [bytes, parts = []] = opening(pending.pop()!);
    encoded = appendBytes(encoded, bytes);
    for (const part of parts.toReversed()) pending.push(part);
  }
  return rawBinary(encoded);
}

/** A tuple, list or map whose parts are still being read. */
class Unfinished {
  readonly parts: Term[] = [];

  constructor(
    readonly size: number,
    readonly finish: (parts: Term[]) => Term,
  ) {}
}

class Decoder {
  private offset = 0;

  constructor(
    private readonly bytes: Binary,
    /** Whether atoms that do not exist yet are refused. */
    private readonly isSafe: boolean,
  ) {}

  decode(): Term {
    if (this.unsigned(1) !== VERSION) this.refuse();
    const open = [new Unfinished(1, ([term]) => term)];
    for (;;) {
      const { parts, size, finish } = open.at(-1)!;
      if (parts.length === size) open.pop();
      const next = parts.length === size ? finish(parts) : this.next();
      if (next instanceof Unfinished) open.push(next);
      else if (open.length === 0) return next;
      else open.at(-1)!.parts.push(next);
    }
  }

  private next(): Term | Unfinished {
    const tag = this.unsigned(1);
    switch (tag) {
      case TAG.nil:
        return EMPTY;
      case TAG.byte:
        return this.unsigned(1);
      case TAG.int32:
        return this.unsigned(4) | 0;
      case TAG.smallBig:
      case TAG.big:
        return this.bigInteger(this.unsigned(tag === TAG.big ? 4 : 1));
      case TAG.float: {
        const value = new DataView(toBytes(this.take(8)).buffer).getFloat64(0);
        return Number.isFinite(value) ? new Float(value) : this.refuse();
      }
      case TAG.smallAtom:
      case TAG.atom:
        return this.atom(validTextOf(this.take(this.unsigned(tag === TAG.atom ? 2 : 1))) ?? this.refuse());
      case TAG.smallLatin1Atom:
      case TAG.latin1Atom:
        return this.atom(this.take(this.unsigned(tag === TAG.latin1Atom ? 2 : 1)));
      case TAG.binary:
        return this.take(this.unsigned(4));
      case TAG.bits:
        return this.bits(this.unsigned(4), this.unsigned(1));
      case TAG.bytes:
        return charlist(this.take(this.unsigned(2)));
      case TAG.list:
        return new Unfinished(this.unsigned(4) + 1, (parts) => list(parts.slice(0, -1), parts.at(-1)!));
      case TAG.smallTuple:
      case TAG.tuple:
        return new Unfinished(this.unsigned(tag === TAG.tuple ? 4 : 1), (parts) => new Tuple(parts));
      case TAG.capture:
        return new Unfinished(3, ([module, name, arity]) =>
          module instanceof Atom && name instanceof Atom && isByte(arity)
            ? externalFun(module, name, arity)
            : this.refuse(),
        );
      case TAG.map:
        return new Unfinished(2 * this.unsigned(4), (parts) => this.map(parts));
    }
    if (!UNSUPPORTED_TAGS.includes(tag)) this.refuse();
    throw notAvailable(":erlang.binary_to_term of anything but plain, uncompressed data");
  }

  private bigInteger(size: number): Integer {
    const sign = this.unsigned(1) === 0 ? 1n : -1n;
    const digits = Array.from(toBytes(this.take(size)), (byte) => hex(byte, 2));
    return fromBigInt(sign * BigInt(`0x0${digits.reverse().join("")}`));
  }

  private atom(name: string): Atom {
    return this.isSafe ? (existingAtom(name) ?? this.refuse()) : textToAtom(name);
  }

  private bits(size: number, usedInLast: number): Bits {
    if (usedInLast > 8 || (usedInLast === 0) !== (size === 0)) this.refuse();
    const bytes = this.take(size);
    if (usedInLast % 8 === 0) return bytes;
    const spare = bytes.charCodeAt(size - 1) >> (8 - usedInLast);
    return new Bitstring(rawBinary(bytes.slice(0, -1)), spare, usedInLast);
  }

  private map(parts: readonly Term[]): TermMap {
    const size = parts.length / 2;
    const map = TermMap.from(
      Array.from({ length: size }, (_, index) => [parts[2 * index], parts[2 * index + 1]]),
    );
    return map.size === size ? map : this.refuse();
  }

  private unsigned(size: number): number {
    return toBytes(this.take(size)).reduce((value, byte) => value * 256 + byte, 0);
  }

  private take(size: number): Binary {
    if (this.offset + size > this.bytes.length) this.refuse();
    return rawBinary(this.bytes.slice(this.offset, (this.offset += size)));
  }

  private refuse(): never {
    throw badArgument(1, `invalid ${this.isSafe ? "or unsafe " : ""}external representation of a term`);
  }
}

export const decodeTerm = (bytes: Binary, isSafe: boolean): Term => new Decoder(bytes, isSafe).decode();
