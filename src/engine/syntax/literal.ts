import { Atom, Float, type Term, isBinary, isInteger, toBytes, validTextOf } from "../term";
import { classifyAtom } from "./names";

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\x1b": "\\e" };
const NEEDS_ESCAPE = /["\\\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|#(?=\{)/g;

export const hex = (code: number, width: number): string =>
  code.toString(16).toUpperCase().padStart(width, "0");

function escapeCharacter(char: string): string {
  if ('"\\#'.includes(char)) return `\\${char}`;
  const code = char.charCodeAt(0);
  return ESCAPES[char] ?? (code < 0x80 ? `\\x${hex(code, 2)}` : `\\u${hex(code, 4)}`);
}

const quote = (text: string): string => `"${text.replace(NEEDS_ESCAPE, escapeCharacter)}"`;

function atomText(name: string): string {
  if (name === "nil" || name === "true" || name === "false") return name;
  const atomClass = classifyAtom(name);
  if (atomClass === "alias") return name.replace(/^Elixir\.(?!Elixir\b)/, "");
  return `:${atomClass === "quoted" ? quote(name) : name}`;
}

function floatText(value: number): string {
  const [digits, exponent] = (Object.is(value, -0) ? "-0" : String(value)).split("e");
  return `${digits}${digits.includes(".") ? "" : ".0"}${exponent ? `e${Number(exponent)}` : ""}`;
}

/** An atom, number or string as source code on one line; `undefined` for any other term. */
export function literalText(term: Term): string | undefined {
  if (term instanceof Atom) return atomText(term.name);
  if (isInteger(term)) return String(term);
  if (term instanceof Float) return floatText(term.value);
  if (!isBinary(term)) return undefined;
  const text = validTextOf(term);
  return text === undefined
    ? `"${Array.from(toBytes(term), (byte) => `\\x${hex(byte, 2)}`).join("")}"`
    : quote(text);
}

/** An atom as the key of a keyword list, with its colon. */
export function keyText({ name }: Atom): string {
  const atomClass = classifyAtom(name);
  return `${atomClass === "quoted" || atomClass === "alias" ? quote(name) : name}:`;
}
