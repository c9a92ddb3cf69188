import { Float, fromBigInt } from "../../term";
import { reject } from "../failure";
import { escapedCode } from "../unescape";
import type { Scanner } from "./scanner";
import { rejectStray } from "./stray";
import { warnOfCharacter } from "./warnings";

const BASED = /0(?:x[\da-fA-F]+(?:_[\da-fA-F]+)*|o[0-7]+(?:_[0-7]+)*|b[01]+(?:_[01]+)*)/y;
const DECIMAL = /\d+(?:_\d+)*(?:\.\d+(?:_\d+)*(?:[eE][+-]?\d+(?:_\d+)*)?)?/y;
const LETTER = /[a-zA-Z_]/y;
const SAFE_DIGITS = 15;

export function scanNumber(scanner: Scanner): void {
  const based = scanner.match(BASED);
  const text = based ?? scanner.match(DECIMAL)!;
  const digits = text.replaceAll("_", "");
  const token = scanner.add("literal", text);
  if (text.includes(".")) {
    if (!Number.isFinite(Number(digits))) reject(token, "invalid float number ", { token: text });
    token.value = new Float(Number(digits));
  } else {
    token.value = digits.length <= SAFE_DIGITS ? Number(digits) : fromBigInt(BigInt(digits));
  }
  const letter = based ? undefined : scanner.match(LETTER);
  if (letter)
    reject(token, `invalid character "${letter}" after number ${text}`, {
      near: letter,
      hint: /e/i.test(letter)
        ? "A float with an exponent needs a decimal point, as in 1.0e3."
        : "A name cannot start with a digit, and a number needs an operator or a comma after it.",
    });
}

/** `?a`, `?\n` */
export function scanCharacter(scanner: Scanner): void {
  const { source, position } = scanner;
  const escaped = source[position + 1] === "\\" && position + 2 < source.length;
  const start = position + (escaped ? 2 : 1);
  const code = source.codePointAt(start);
  if (code === undefined) rejectStray(scanner);
  const char = String.fromCodePoint(code);
  if (char === "\r")
    scanner.tolerate(
      scanner.place(start + 1 - position),
      `invalid bare carriage return after ${source.slice(position, start)}, use ?\\r instead: `,
      { token: "\\u000D" },
    );
  const token = scanner.add("literal", source.slice(position, start + char.length));
  token.value = escaped ? escapedCode(char) : code;
  warnOfCharacter(scanner, token, char, escaped);
  if (char === "\n") scanner.startLine(token.to);
  else scanner.origin += char.length - 1;
}
