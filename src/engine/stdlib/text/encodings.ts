// Latin-1 and the UTFs, for `:unicode` and for files.

import { appendBytes, decodeInteger, encodeInteger } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  type Term,
  atom,
  binary,
  codePointAt,
  encodeCodePoint,
  equals,
  isBinary,
  isCodePoint,
  isInteger,
  list,
  rawBinary,
  tuple,
  utf8Width,
} from "../../term";
import { type Conversion, concluded, convertChardata, isByte, walkLeaves } from "../binaries/chardata";
import { NOTHING, isIncomplete, slice } from "../binaries/utf8";

export interface Encoding {
  /** Its one name among several, such as `{:utf16, :big}`. */
  readonly term: Term;
  /** What a text in it may start with, to say so. */
  readonly byteOrderMark: Binary;
  /** The code point at an offset inside `bytes` and its size, or why there is none. */
  read(bytes: Binary, offset: number): readonly [code: number, size: number] | "incomplete" | "error";
  /** `undefined` for a character that it lacks. */
  write(code: number): string | undefined;
}

export const LATIN_1: Encoding = {
  term: atom("latin1"),
  byteOrderMark: NOTHING,
  read: (bytes, offset) => [bytes.charCodeAt(offset), 1],
  write: (code) => (code <= 0xff ? String.fromCharCode(code) : undefined),
};

export const UTF_8: Encoding = {
  term: atom("unicode"),
  byteOrderMark: binary("\ufeff"),
  read(bytes, offset) {
    const code = codePointAt(bytes, offset);
    if (code !== undefined) return [code, utf8Width(code)];
    return isIncomplete(slice(bytes, offset)) ? "incomplete" : "error";
  },
  write: encodeCodePoint,
};

function wide(unitBits: 16 | 32, order: "big" | "little"): Encoding {
  const [unitSize, isLittle] = [unitBits / 8, order === "little"];
  const unitAt = (bytes: Binary, offset: number): number =>
    decodeInteger(bytes, offset * 8, unitBits, false, isLittle) as number;
  const write = (code: number): Binary =>
    rawBinary(
      (unitBits === 32
        ? [code]
        : String.fromCodePoint(code)
            .split("")
            .map((unit) => unit.charCodeAt(0))
      )
        .map((unit) => encodeInteger(unit, unitBits, isLittle) as Binary)
        .join(""),
    );
  return {
    term: tuple(atom(`utf${unitBits}`), atom(order)),
    byteOrderMark: write(0xfeff),
    write,
    read(bytes, offset) {
      if (offset + unitSize > bytes.length) return "incomplete";
      const unit = unitAt(bytes, offset);
      if (unitBits === 32 || unit >> 10 !== 0xd800 >> 10)
        return isCodePoint(unit) ? [unit, unitSize] : "error";
      if (offset + 4 > bytes.length) return "incomplete";
      const code = String.fromCharCode(unit, unitAt(bytes, offset + 2)).codePointAt(0)!;
      return code > 0xffff ? [code, 4] : "error";
    },
  };
}

/** A longer byte order mark comes before one that it starts with. */
const ENCODINGS = [wide(32, "big"), wide(32, "little"), wide(16, "big"), wide(16, "little"), UTF_8, LATIN_1];

export const encoding = is.check("not a valid encoding", (term) => {
  const name =
    term === atom("utf8")
      ? UTF_8.term
      : is.oneOf("utf16", "utf32").accept(term)
        ? tuple(term, atom("big"))
        : term;
  return ENCODINGS.find((known) => equals(known.term, name));
});

export const encodingByMark = (bytes: Binary): Encoding =>
  ENCODINGS.find(({ byteOrderMark }) => bytes.startsWith(byteOrderMark))!;

/** Chardata whose binaries are in one encoding, as a binary in another. `undefined` for what is no chardata. */
export function transcode(data: Term, from: Encoding, to: Encoding): Conversion | undefined {
  if (from === UTF_8 && to === UTF_8) return convertChardata(data);
  let converted = "";
  let pending = NOTHING;
  let culprit: Term | undefined;
  const put = (code: Term): boolean => {
    const bytes = isCodePoint(code) ? to.write(code) : undefined;
    if (bytes !== undefined) converted = appendBytes(converted, bytes);
    return bytes !== undefined;
  };
  const tails = walkLeaves(data, (leaf, isItem) => {
    if (isBinary(leaf)) {
      const bytes = rawBinary(pending + leaf);
      let [offset, read]: [number, ReturnType<Encoding["read"]>] = [0, "incomplete"];
      while (offset < bytes.length && typeof (read = from.read(bytes, offset)) !== "string" && put(read[0]))
        offset += read[1];
      pending = slice(bytes, offset);
      if (pending === "" || read === "incomplete") return true;
      culprit = pending;
    } else if (isItem && isInteger(leaf)) {
      if (pending === "" && (from !== LATIN_1 || isByte(leaf)) && put(leaf)) return true;
      culprit = pending || (from === LATIN_1 ? leaf : list([leaf]));
    }
    return false;
  });
  return concluded(rawBinary(converted), pending, culprit, tails);
}
