import { type Binary, binary, charlist, validTextOf } from "../../term";
import { reject } from "../failure";
import { EscapeError, INVALID_HEX, hasFormerEscape, unescape } from "../unescape";
import { isText, quoteAt, readQuoted } from "./quoted";
import { type Reading, type Scanner, codePointLabel } from "./scanner";
import type { Quoted, Token } from "./token";
import { warnOfCharlist, warnOfQuotes } from "./warnings";
import { checkAtomLength, classifyIdentifier } from "./words";

function finish(scanner: Scanner, token: Token, quoted: Quoted): void {
  token.quoted = quoted;
  token.to = scanner.position;
  scanner.tokens.push(token);
}

/** Checks every escape, and gives the bytes of a text that has no interpolation. */
function plainBytes(scanner: Scanner, token: Token, { parts, delimiter }: Quoted): Binary | undefined {
  const texts = parts.filter(isText).map((part) => {
    const bytes = binary(part.text);
    if (scanner.options.unescape === false || !bytes.includes("\\")) return bytes;
    const { from, to, line, column } = token;
    const place = {
      from,
      to,
      line,
      column: column + (token.kind === "quoted atom" || delimiter.length === 3 ? 0 : 1),
    };
    if (hasFormerEscape(bytes))
      scanner.tolerate(place, INVALID_HEX, {
        near: "\\x",
        hint: "Write a byte with two digits, as in \\x0A, and a code point as \\u{1F600}.",
      });
    try {
      return unescape(bytes);
    } catch (error) {
      if (!(error instanceof EscapeError)) throw error;
      return reject(place, error.message, { near: error.escape });
    }
  });
  return parts.length === 1 ? texts[0] : undefined;
}

const decode = (token: Token, bytes: Binary): string =>
  validTextOf(bytes) ??
  reject(token, "invalid encoding in an atom or a charlist", {
    hint: "They hold Unicode text, and the \\x escapes here do not make valid UTF-8.",
  });

/** Makes the text between a token's quotes its name. */
function giveName(scanner: Scanner, token: Token, bytes: Binary): void {
  token.text = decode(token, bytes);
  checkAtomLength(token, token.text);
  scanner.encodeName(token);
  token.value = token.atom;
}

/** A string, a charlist or a quoted key. Without interpolation, the token has a `value`. */
export function* scanString(scanner: Scanner): Reading {
  const delimiter = quoteAt(scanner);
  const token = scanner.token(delimiter[0] === '"' ? "string" : "charlist", "");
  if (delimiter === "'''") warnOfCharlist(scanner, scanner.place(3), delimiter);
  const quoted = yield* readQuoted(scanner, delimiter, "string", true);
  if (delimiter.length === 1 && scanner.endsKey(scanner.position)) {
    token.kind = "key";
    scanner.position++;
  }
  finish(scanner, token, quoted);
  if (token.kind === "key") warnOfQuotes(scanner, token, "keyword");
  else if (delimiter === "'") warnOfCharlist(scanner, token, delimiter);
  const bytes = plainBytes(scanner, token, quoted);
  if (bytes === undefined) return;
  if (token.kind === "key") giveName(scanner, token, bytes);
  else token.value = token.kind === "string" ? bytes : charlist(decode(token, bytes));
}

export function* scanQuotedAtom(scanner: Scanner): Reading {
  const token = scanner.token("quoted atom", "");
  const quoted = yield* readQuoted(scanner, scanner.source[++scanner.position], "atom", true);
  finish(scanner, token, quoted);
  warnOfQuotes(scanner, token, "atom");
  const bytes = plainBytes(scanner, token, quoted);
  if (bytes !== undefined) giveName(scanner, token, bytes);
}

/** The name in `Module."some name"()`. */
export function* scanQuotedName(scanner: Scanner): Reading {
  const token = scanner.token("identifier", "");
  const quoted = yield* readQuoted(scanner, scanner.source[scanner.position], "function name", true);
  finish(scanner, token, quoted);
  const [part, ...others] = quoted.parts;
  if (!isText(part) || others.length > 0)
    reject(token, "interpolation is not allowed when calling function/macro", {
      near: quoted.delimiter,
      hint: "To call a function whose name is computed, use apply(module, name, arguments).",
    });
  warnOfQuotes(scanner, token, "call");
  giveName(scanner, token, plainBytes(scanner, token, quoted)!);
  classifyIdentifier(scanner, token);
}

const SIGIL_NAME = /[a-z]|[A-Z][A-Z\d]*/y;
const LETTERS = /[a-zA-Z\d]*/y;

export function* scanSigil(scanner: Scanner): Reading {
  const { source, position } = scanner;
  const name = scanner.match(SIGIL_NAME, position + 1)!;
  const token = scanner.token("sigil", name, name.length + 1);
  if (/[a-z]/.test(source[token.to] ?? ""))
    reject(
      token,
      "invalid sigil name, it should be either a one-letter lowercase letter or an uppercase letter optionally followed by uppercase letters and digits, got: ",
      { token: source.slice(position) },
    );
  checkAtomLength(token, `sigil_${name}`);
  if (name.length > 1) scanner.encodeName(token, `sigil_${name}`);
  scanner.position = token.to;
  if (token.to === source.length) return;
  const char = String.fromCodePoint(source.codePointAt(token.to)!);
  if (!"/|\"'([{<".includes(char))
    reject(token, "invalid sigil delimiter: ", {
      token: `"${char}" (column ${scanner.column}, code point U+${codePointLabel(char)})`,
      hint: `A sigil's text follows its name at once, between one of these pairs: // || "" '' () [] {} <>`,
    });
  const delimiter = char === '"' || char === "'" ? quoteAt(scanner) : char;
  const quoted = yield* readQuoted(scanner, delimiter, `sigil ~${name[0]}${delimiter}`, name >= "a");
  quoted.modifiers = scanner.match(LETTERS)!;
  scanner.position += quoted.modifiers.length;
  finish(scanner, token, quoted);
}
