// The tokens of JSON. Offsets count bytes.

import { Raised, exception } from "../../../runtime";
import { type Binary, type Term, atom, binary, rawBinary, tuple } from "../../../term";
import { isIncomplete, slice, validEnd } from "../../binaries/utf8";

/** Carries the reason of an `{:error, reason}`. */
export class InvalidJson {
  constructor(readonly reason: Term) {}
}

/** Erlang's error for a byte that is out of place. */
export function invalidByte(byte: number, offset: number): Raised {
  const original = tuple(atom("invalid_byte"), byte);
  const digits = byte.toString(16).toUpperCase().padStart(2, "0");
  const shown = byte >= 32 && byte < 127 ? ` '${String.fromCharCode(byte)}'` : "";
  const reason = binary(`: invalid byte 16#${digits}${shown} at byte position ${offset}`);
  return new Raised("error", original, { exception: exception("ErlangError", { original, reason }) });
}

/** Where the first invalid UTF-8 shows itself: at a byte, or at the end if the text is only cut short. */
export function firstBadOffset(bytes: Binary): number | undefined {
  const start = validEnd(bytes);
  if (start === bytes.length) return undefined;
  let end = start;
  while (end < bytes.length && isIncomplete(slice(bytes, start, end + 1))) end++;
  return end;
}

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

const SHORT_ESCAPES = new Map(Object.entries(ESCAPES).map(([letter, char]) => [char, `\\${letter}`]));

/** How a string spells one UTF-16 code unit that it may not hold as it is. */
export const escapeOf = (char: string): string =>
  SHORT_ESCAPES.get(char) ?? `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

export class Scanner {
  offset = 0;

  constructor(readonly source: Binary) {}

  fail(offset = this.offset): never {
    const { source } = this;
    throw new InvalidJson(
      offset < source.length
        ? tuple(atom("invalid_byte"), offset, source.charCodeAt(offset))
        : tuple(atom("unexpected_end"), source.length),
    );
  }

  failSequence(offset: number, text: string): never {
    throw new InvalidJson(tuple(atom("unexpected_sequence"), offset, rawBinary(text)));
  }

  private take(sticky: RegExp): string {
    sticky.lastIndex = this.offset;
    const text = sticky.exec(this.source)?.[0] ?? "";
    this.offset += text.length;
    return text;
  }

  /** The next character that is no whitespace. */
  peek(): string {
    this.take(/[ \t\r\n]*/y);
    return this.source.charAt(this.offset);
  }

  skip(char: string): boolean {
    const seen = this.peek() === char;
    if (seen) this.offset++;
    return seen;
  }

  expect(char: string): void {
    if (!this.skip(char)) this.fail();
  }

  word(word: string): void {
    if (!this.source.startsWith(word, this.offset)) this.fail(this.source.length);
    this.offset += word.length;
  }

  /** A float gets a point, if it has only an exponent. */
  number(): string {
    const digits = (sticky: RegExp): string => this.take(sticky) || this.fail();
    const whole = this.take(/-/y) + digits(/0|\d+/y);
    const fraction = this.take(/\./y) && `.${digits(/\d+/y)}`;
    const exponent = this.take(/[eE][+-]?/y);
    return exponent ? `${whole}${fraction || ".0"}e${exponent.slice(1)}${digits(/\d+/y)}` : whole + fraction;
  }

  string(): Binary {
    this.expect('"');
    let text = "";
    for (;;) {
      const start = this.offset;
      const plain = rawBinary(this.take(/[^"\\\x00-\x1f]*/y));
      const bad = firstBadOffset(plain);
      if (bad !== undefined) this.fail(start + bad);
      text += plain;
      if (this.take(/"/y)) return rawBinary(text);
      if (!this.take(/\\/y)) this.fail();
      text +=
        this.source[this.offset] === "u"
          ? this.unicodeEscape()
          : (ESCAPES[this.source[this.offset++]] ?? this.fail(this.offset - 1));
    }
  }

  private unicodeEscape(): Binary {
    const start = this.offset - 1;
    const isPair = /^d[89ab][\da-f]{2}$/i.test(this.source.slice(start + 2, start + 6));
    this.offset = start + (isPair ? 12 : 6);
    if (this.offset > this.source.length) this.fail(this.source.length);
    if (isPair && !this.source.startsWith("\\u", start + 6)) this.fail(start + 6);
    const sequence = this.source.slice(start, this.offset);
    if (!(isPair ? /^.{8}d[c-f][\da-f]{2}$/i : /^..(?!d[c-f])[\da-f]{4}$/i).test(sequence))
      this.failSequence(start, sequence);
    return binary(
      String.fromCharCode(
        ...sequence
          .split("\\u")
          .slice(1)
          .map((hex) => parseInt(hex, 16)),
      ),
    );
  }
}
