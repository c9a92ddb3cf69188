// Strings, charlists and atoms as they are written in source.

import { hex } from "../syntax";
import { classifyName } from "../syntax/names";
import {
  type Binary,
  Cons,
  EMPTY,
  type Term,
  binary,
  codePointAt,
  rawBinary,
  textOf,
  utf8Width,
} from "../term";

const NAMED_ESCAPES = new Map(
  Object.entries({ 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, "\\": 92, d: 127 }).map(
    ([letter, code]) => [code, `\\${letter}`],
  ),
);

/** Characters that cannot be seen, or that reorder the text around them. */
const INVISIBLE =
  /[\u00a0\u061c\u2000-\u200f\u2028-\u202e\u205f-\u2064\u2066-\u2069\ufeff\ufff9-\ufffc]|\u034f/;

const isControlWithName = (code: number): boolean => (code >= 7 && code <= 13) || code === 27;

const isPrintable = (code: number): boolean =>
  code < 0xa0 ? (code >= 32 && code <= 127) || isControlWithName(code) : code !== 0xfffe && code !== 0xffff;

/** As `String.printable?/2`. */
export function isPrintableString(bytes: Binary, limit = Infinity): boolean {
  for (let offset = 0, count = 0; offset < bytes.length && count < limit; count++) {
    const code = codePointAt(bytes, offset);
    if (code === undefined || !isPrintable(code)) return false;
    offset += utf8Width(code);
  }
  return true;
}

/** Whether the first `limit` items pass the test. A shorter list must be proper. */
export function startsWithAll(items: Term, passes: (item: Term) => boolean, limit: number): boolean {
  let rest = items;
  for (let count = 0; count < limit; count++, rest = rest.tail) {
    if (!(rest instanceof Cons)) return rest === EMPTY;
    if (!passes(rest.head)) return false;
  }
  return true;
}

const isPrintableAscii = (code: Term): boolean =>
  typeof code === "number" && ((code >= 32 && code <= 126) || isControlWithName(code));

/** As `List.ascii_printable?/2`. */
export const isPrintableCharlist = (items: Term, limit = Infinity): boolean =>
  startsWithAll(items, isPrintableAscii, limit);

function escapeCharacter(code: number): string | undefined {
  if (NAMED_ESCAPES.has(code)) return NAMED_ESCAPES.get(code);
  if (!isPrintable(code)) return code < 0x100 ? `\\x${hex(code, 2)}` : `\\x{${hex(code, 4)}}`;
  return code >= 0xa0 && INVISIBLE.test(String.fromCodePoint(code)) ? `\\u${hex(code, 4)}` : undefined;
}

interface Escaped {
  readonly bytes: Binary;
  /** Whether the limit on characters cut it short. */
  readonly truncated: boolean;
}

/** What goes between two `quote` characters. With an empty `quote`, none is escaped. */
export function escapeString(source: Binary, quote: string, limit = Infinity): Escaped {
  if (source.length <= limit && !source.includes(quote) && !/[^ !$-&(-[\]-~]/.test(source))
    return { bytes: source, truncated: false };
  let escaped = "";
  let offset = 0;
  let copied = 0;
  for (let count = 0; offset < source.length && count < limit; count++) {
    const code = codePointAt(source, offset);
    let size = code === undefined ? 1 : utf8Width(code);
    let replacement: string | undefined;
    if (code === undefined) replacement = `\\x${hex(source.charCodeAt(offset), 2)}`;
    else if (source[offset] === quote) replacement = `\\${quote}`;
    else if (source.startsWith("#{", offset)) [replacement, size] = ["\\#{", 2];
    else replacement = escapeCharacter(code);
    if (replacement !== undefined) {
      escaped += source.slice(copied, offset) + replacement;
      copied = offset + size;
    }
    offset += size;
  }
  return { bytes: rawBinary(escaped + source.slice(copied, offset)), truncated: offset < source.length };
}

/** Most names are like this, and need no closer look. */
const PLAIN_NAME = /^[a-z_]\w*[?!]?$/;

const quoted = (name: string): string => `"${textOf(escapeString(binary(name), '"').bytes)}"`;

/** `:ok`, `nil`, `Enum`, `:"two words"`. */
export function atomLiteral(name: string): string {
  if (PLAIN_NAME.test(name)) return name === "nil" || name === "true" || name === "false" ? name : `:${name}`;

  const kind = classifyName(name);
  if (kind === "alias") return /^Elixir(\.Elixir(\.|$)|$)/.test(name) ? name : name.slice("Elixir.".length);
  return `:${kind === "other" || kind === "quoted operator" ? quoted(name) : name}`;
}

/** `name:`, `"two words":`. */
export function atomKey(name: string): string {
  if (PLAIN_NAME.test(name)) return `${name}:`;
  const kind = classifyName(name);
  return `${kind === "alias" || kind === "other" || kind === "quoted operator" ? quoted(name) : name}:`;
}

/** A function's name as it stands after a dot. */
export function remoteName(name: string): string {
  const kind = classifyName(name);
  return kind === "identifier" || kind === "operator" || kind === "quoted operator" ? name : quoted(name);
}
