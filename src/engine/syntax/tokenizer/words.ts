import { atom } from "../../term";
import { type Place, reject } from "../failure";
import { closeDelimiter, openDelimiter } from "./delimiters";
import { type Scanner, codePointLabel, isDigit, isSpace } from "./scanner";
import { rejectStray } from "./stray";
import type { Token } from "./token";
import { readUnicodeName } from "./unicode";
import { warnOfMarkBeforeEquals } from "./warnings";

const MAX_ATOM_LENGTH = 255;

export function checkAtomLength(place: Place, name: string): void {
  if (name.length > MAX_ATOM_LENGTH && Array.from(name).length > MAX_ATOM_LENGTH)
    reject(place, "atom length must be less than system limit: ", { token: name });
}

const isUpper = (code: number): boolean => code >= 65 && code <= 90;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || code === 95 || isUpper(code);

/** Reads the name at `offset` from here into a token, which is not added; `undefined` if no name starts there. */
function readName(scanner: Scanner, offset: number): Token | undefined {
  const { source } = scanner;
  const start = scanner.position + offset;
  let end = start;
  let code = source.charCodeAt(end);
  if (!isLetter(code) && !(code > 127)) return undefined;
  while (isLetter(code) || isDigit(code) || code === 64) code = source.charCodeAt(++end);
  if (code > 127) return readUnicodeName(scanner, offset);
  if (code === 63 || code === 33) end++;
  return scanner.token("identifier", source.slice(start, end), end - scanner.position);
}

function accept(scanner: Scanner, token: Token): void {
  scanner.tokens.push(token);
  scanner.position = token.to;
}

/** `:name` */
export function scanNamedAtom(scanner: Scanner): void {
  const token = readName(scanner, 1) ?? rejectStray(scanner);
  checkAtomLength(token, token.text);
  token.kind = "literal";
  scanner.encodeName(token);
  token.value = token.atom;
  warnOfMarkBeforeEquals(scanner, token, "atom");
  accept(scanner, token);
}

/** A variable, function name, alias, key or reserved word. */
export function scanWord(scanner: Scanner): void {
  const { source } = scanner;
  const token = readName(scanner, 0) ?? rejectStray(scanner);
  const name = token.text;
  checkAtomLength(token, name);
  if (scanner.endsKey(token.to)) {
    token.kind = "key";
    token.to++;
    scanner.encodeName(token);
    return accept(scanner, token);
  }
  if (source[token.to] === ":" && source[token.to + 1] !== ":" && token.to + 1 < source.length)
    reject(token, "keyword argument must be followed by space after: ", {
      token: `${name}:`,
      fix: [{ from: token.to + 1, to: token.to + 1, insert: " " }],
    });
  if (name.includes("@")) rejectCharacter(token, "@", isUpper(name.charCodeAt(0)) ? "alias" : "identifier");
  if (name === "__aliases__" || name === "__block__") reject(token, "reserved token: ", { token: name });
  const first = name.charCodeAt(0);
  if (isUpper(first)) {
    const invalid = /\W/u.exec(name);
    if (invalid)
      rejectCharacter(token, invalid[0], "alias (only ASCII characters, without punctuation, are allowed)");
    token.kind = "alias";
    scanner.encodeName(token);
    return accept(scanner, token);
  }
  if (first > 127 && /^[\p{Lu}\p{Lt}]/u.test(name)) {
    scanner.origin = token.from - token.column;
    rejectStray(scanner);
  }
  if (scanner.last?.kind !== "." && scanReservedWord(scanner, token)) return;
  scanner.encodeName(token);
  warnOfMarkBeforeEquals(scanner, token, "identifier");
  accept(scanner, token);
  classifyIdentifier(scanner, token);
}

const rejectCharacter = (token: Token, char: string, where: string): never =>
  reject(token, `invalid character "${char}" (code point U+${codePointLabel(char)}) in ${where}: `, {
    token: token.text,
  });

/** Sets the kind of the identifier that ends here by what follows it. */
export function classifyIdentifier(scanner: Scanner, token: Token): void {
  const { source, position } = scanner;
  const next = source[position];
  if (next === "(") token.kind = "paren identifier";
  else if (next === "[") token.kind = "bracket identifier";
  else if (next === " " || next === "\t") {
    const at = scanner.afterGap(position);
    const sign = source[at];
    if (sign !== "-" && sign !== "+") return;
    const after = source[at + 1];
    if (after === undefined || isSpace(after) || after === sign || "/>\\".includes(after)) return;
    if (!scanner.endsKey(at + 1)) token.kind = "sign identifier";
  }
}

function scanReservedWord(scanner: Scanner, word: Token): boolean {
  const name = word.text;
  switch (name) {
    case "true":
    case "false":
    case "nil":
      scanner.add("literal", name).value = atom(name);
      return true;
    case "do":
      checkDo(scanner.last, word);
      openDelimiter(scanner, name);
      return true;
    case "fn":
      openDelimiter(scanner, name);
      return true;
    case "end":
      closeDelimiter(scanner, name);
      return true;
    case "else":
    case "rescue":
    case "catch":
    case "after":
      scanner.add("block word", name);
      return true;
    case "not":
    case "and":
    case "or":
    case "when":
    case "in":
      scanOperatorWord(scanner, word);
      return true;
    default:
      return false;
  }
}

function scanOperatorWord(scanner: Scanner, word: Token): void {
  const previous = scanner.last;
  if (scanner.source[scanner.afterGap(word.to)] === "/") accept(scanner, word);
  else if (word.text === "not") scanner.add("prefix", "not");
  else if (word.text === "in" && previous?.kind === "prefix" && previous.text === "not") {
    scanner.tokens.pop();
    if (scanner.last?.kind === "eol") previous.newlines = scanner.tokens.pop()!.newlines;
    previous.second = word;
    previous.kind = "infix";
    previous.text = "not in";
    previous.to = word.to;
    accept(scanner, previous);
  } else scanner.addContinuing("infix", word.text);
}

function checkDo(previous: Token | undefined, word: Token): void {
  if (previous?.kind === "fn")
    reject(word, "unexpected reserved word: ", {
      token: "do",
      isPair: true,
      hint: "An anonymous function has an arrow and no do: fn x -> x end.",
    });
  if (previous?.kind === "," || previous?.kind === ";")
    reject(word, "unexpected reserved word: ", {
      token: "do",
      isPair: true,
      hint: "A do-block follows the last argument with no comma: if ok do 1 end. After a comma, write the keyword: if ok, do: 1.",
    });
}
