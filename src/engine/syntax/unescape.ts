import { type Binary, encodeCodePoint, isCodePoint, rawBinary } from "../term";

/** `message` is the sentence that Elixir gives; `escape` is `\x` or `\u`. */
export class EscapeError extends Error {
  constructor(
    message: string,
    readonly escape: string,
  ) {
    super(message);
  }
}

const NAMED_ESCAPES: Readonly<Record<string, number>> = {
  0: 0,
  a: 7,
  b: 8,
  d: 127,
  e: 27,
  f: 12,
  n: 10,
  r: 13,
  s: 32,
  t: 9,
  v: 11,
};

/** The code point that a backslash and one character stand for. */
export const escapedCode = (char: string): number => NAMED_ESCAPES[char] ?? char.codePointAt(0)!;

const ESCAPE =
  /\\(?:x(?:[\da-fA-F]{1,2}|\{[\da-fA-F]{1,6}\})|u(?:[\da-fA-F]{4}|\{[\da-fA-F]{1,6}\})|\r\n|[^])/g;

/** Replaces the backslash escapes of a string's text. Throws `EscapeError`. */
export const unescape = (bytes: Binary): Binary =>
  bytes.includes("\\") ? rawBinary(bytes.replace(ESCAPE, unescapeOne)) : bytes;

/** Whether a text has `\xH` or `\x{H...}`, which Elixir no longer takes. */
export const hasFormerEscape = (text: string): boolean =>
  text.includes("\\x") && text.match(ESCAPE)!.some((escape) => /^\\x(?:.$|\{)/.test(escape));

export const INVALID_HEX = "invalid hex escape character, expected \\xHH where H is a hexadecimal digit";

function unescapeOne(escape: string): string {
  const letter = escape[1];
  if (escape.endsWith("\n")) return "";
  if (letter !== "x" && letter !== "u") return String.fromCharCode(escapedCode(letter));
  if (escape === "\\x") throw new EscapeError(INVALID_HEX, escape);
  if (escape === "\\u")
    throw new EscapeError(
      "invalid Unicode escape character, expected \\uHHHH or \\u{H*} where H is a hexadecimal digit",
      escape,
    );
  const braced = escape[2] === "{";
  const digits = braced ? escape.slice(3, -1) : escape.slice(2);
  const code = parseInt(digits, 16);
  if (letter === "x" && !braced) return String.fromCharCode(code);
  if (!isCodePoint(code))
    throw new EscapeError(`invalid or reserved Unicode code point \\u{${digits}}`, "\\u");
  return encodeCodePoint(code);
}
