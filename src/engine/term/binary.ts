import { countPrimitive } from "./allocation";
import type { Term } from "./types";

declare const bytesBrand: unique symbol;

/**
 * An Elixir binary: a JavaScript string with one character (0 to 255) for each byte. JavaScript engines
 * slice and append strings without copying, and `===` and `<` are bytewise. The brand keeps text out:
 * cross over with `binary` and `textOf`.
 */
export type Binary = string & { readonly [bytesBrand]: true };

/** A bitstring that is no whole number of bytes. */
export class Bitstring {
  readonly bitSize: number;

  constructor(
    readonly whole: Binary,
    /** The 1 to 7 bits after the whole bytes, as a number. */
    readonly spare: number,
    spareSize: number,
  ) {
    this.bitSize = whole.length * 8 + spareSize;
  }

  /** With zeros to fill the last one. */
  get bytes(): Binary {
    return rawBinary(this.whole + String.fromCharCode(this.spare << (8 - (this.bitSize & 7))));
  }
}

export type Bits = Binary | Bitstring;

export const isBinary = (term: Term): term is Binary => typeof term === "string";
export const isBits = (term: Term): term is Bits => typeof term === "string" || term instanceof Bitstring;
export const bitSize = (bits: Bits): number => (typeof bits === "string" ? bits.length * 8 : bits.bitSize);

/** Brands a string that already holds bytes, such as a slice or a concatenation of binaries. */
export const rawBinary = (bytes: string): Binary => bytes as Binary;

export const isAscii = (text: string): boolean => !/[^\x00-\x7f]/.test(text);

const encoder = new TextEncoder();
const lenientDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
const strictDecoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

/** The UTF-8 encoding of `text`. */
export const binary = (text: string): Binary =>
  isAscii(text) ? rawBinary(countPrimitive(text, text.length)) : fromBytes(encoder.encode(text));

/** Decodes UTF-8; invalid bytes become U+FFFD. */
export const textOf = (bytes: Binary): string =>
  isAscii(bytes) ? bytes : lenientDecoder.decode(toBytes(bytes));

/** Decodes UTF-8; `undefined` if it is invalid. */
export function validTextOf(bytes: Binary): string | undefined {
  if (isAscii(bytes)) return bytes;
  try {
    return strictDecoder.decode(toBytes(bytes));
  } catch {
    return undefined;
  }
}

export function toBytes(bytes: Binary): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) array[index] = bytes.charCodeAt(index);
  return array;
}

const ARGUMENTS_PER_CALL = 4096;

export function fromBytes(bytes: Uint8Array | readonly number[]): Binary {
  let result = "";
  for (let start = 0; start < bytes.length; start += ARGUMENTS_PER_CALL)
    result += Reflect.apply(String.fromCharCode, undefined, bytes.slice(start, start + ARGUMENTS_PER_CALL));
  return rawBinary(countPrimitive(result, result.length));
}

export const isCodePoint = (term: Term): term is number =>
  typeof term === "number" && term >= 0 && term <= 0x10ffff && (term < 0xd800 || term > 0xdfff);

export function encodeCodePoint(code: number): Binary {
  if (code < 0x80) return rawBinary(String.fromCharCode(code));
  const [third, fourth] = [0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)];
  if (code < 0x800) return rawBinary(String.fromCharCode(0xc0 | (code >> 6), fourth));
  if (code < 0x10000) return rawBinary(String.fromCharCode(0xe0 | (code >> 12), third, fourth));
  return rawBinary(String.fromCharCode(0xf0 | (code >> 18), 0x80 | ((code >> 12) & 0x3f), third, fourth));
}

/** How many bytes UTF-8 takes for `code`. */
export const utf8Width = (code: number): number =>
  code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

/** The code point that starts at a byte offset; `undefined` at the end or at invalid UTF-8. */
export function codePointAt(bytes: Binary, offset: number): number | undefined {
  if (offset >= bytes.length) return undefined;
  const lead = bytes.charCodeAt(offset);
  return lead < 0x80 ? lead : wideCodePointAt(bytes, offset, lead);
}

/** Apart from `codePointAt`, which JavaScript engines can then inline. */
function wideCodePointAt(bytes: Binary, offset: number, lead: number): number | undefined {
  const width = lead < 0xc0 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf8 ? 4 : 0;
  if (width === 0 || offset + width > bytes.length) return undefined;
  let code = lead & (0x7f >> width);
  for (let index = 1; index < width; index++) {
    const byte = bytes.charCodeAt(offset + index);
    if (byte >> 6 !== 2) return undefined;
    code = (code << 6) | (byte & 0x3f);
  }
  return isCodePoint(code) && utf8Width(code) === width ? code : undefined;
}
