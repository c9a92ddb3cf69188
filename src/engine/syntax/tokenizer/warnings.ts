// Spellings that Elixir takes, and warns of.

import type { Position } from "../failure";
import { escapedCode } from "../unescape";
import type { Scanner } from "./scanner";
import type { TextPart, Token } from "./token";

const PLAIN_NAME = /^[a-z_]\w*[?!]?$/;

/** Warns of quotes around a name that needs none, and of single ones. */
export function warnOfQuotes(scanner: Scanner, token: Token, what: "atom" | "keyword" | "call"): void {
  const { delimiter, parts } = token.quoted!;
  const name = parts.length === 1 && "text" in parts[0] ? parts[0].text : "";
  const isPlain = PLAIN_NAME.test(name);
  if (delimiter === "'" && !(isPlain && what === "keyword"))
    scanner.warn(token, `single quotes around ${what}s are deprecated`, 'Write " in place of each.');
  if (!isPlain) return;
  const hint = {
    atom: `:${name} is the same atom.`,
    keyword: `${name}: is the same key, an atom. A key that is a string takes an arrow: %{"${name}" => value}.`,
    call: `.${name} names the same function or field.`,
  }[what];
  scanner.warn(token, `found quoted ${what} "${name}" but the quotes are not required`, hint);
}

export function warnOfCharlist(scanner: Scanner, opening: Position, delimiter: string): void {
  scanner.warn(
    opening,
    delimiter === "'"
      ? "using single-quoted strings to represent charlists is deprecated"
      : "single-quoted string represent charlists",
    'This is a list of code points, which is written ~c"..." today. Text goes between double quotes.',
  );
}

/** Warns of the first line of a heredoc that starts to the left of the closing quotes. */
export function warnOfOutdent(
  scanner: Scanner,
  opening: Position,
  texts: readonly TextPart[],
  indentation: number,
): void {
  const outdented = new RegExp(String.raw`(?<=\n)[ \t]{0,${indentation - 1}}[^ \t\r\n].*`);
  for (const part of texts) {
    // The character before the first part is the line end after the opening quotes.
    const found = outdented.exec(scanner.source.slice(part.from - 1, part.to));
    if (!found) continue;
    const from = part.from - 1 + found.index;
    const line = opening.line + scanner.source.slice(opening.from, from).split("\n").length - 1;
    return scanner.warn(
      { from, to: from + found[0].length, line, column: opening.column },
      "outdented heredoc line",
      "The closing quotes set the left margin of the text, and this line starts before it. Indent the line, or move the quotes left.",
    );
  }
}

export function warnOfEscapedCloser(scanner: Scanner, closer: string): void {
  scanner.warn(
    scanner.place(2),
    `using \\${closer} to escape the closing of an uppercase sigil is deprecated, please use another delimiter or a lowercase sigil instead`,
    "A sigil with a capital has no other escapes.",
  );
}

/** By the letter of their escape. */
const INVISIBLE: Readonly<Record<string, string>> = {
  0: "null byte",
  a: "alert",
  b: "backspace",
  d: "delete",
  e: "escape",
  f: "form feed",
  n: "newline",
  s: "space",
  t: "tab",
  v: "vertical tab",
};

/** For `?` and then `char`, perhaps with a backslash between them. */
export function warnOfCharacter(scanner: Scanner, token: Token, char: string, isEscaped: boolean): void {
  const code = char.codePointAt(0)!;
  const letter = Object.keys(INVISIBLE).find((letter) => escapedCode(letter) === code);
  if (letter)
    scanner.warn(
      token,
      `found ${isEscaped ? "?\\" : "?"} followed by code point 0x${code.toString(16).toUpperCase()} (${INVISIBLE[letter]}), please use ?\\${letter} instead`,
      `A question mark gives the code point of what follows it, seen or not: this is ${code}.`,
    );
  else if (isEscaped && /[a-zA-Z]/.test(char) && escapedCode(char) === code)
    scanner.warn(
      token,
      `unknown escape sequence ?\\${char}, use ?${char} instead`,
      "The backslash does nothing here.",
    );
}

/** For a name that ends in `?` or `!` and touches an equals sign. */
export function warnOfMarkBeforeEquals(scanner: Scanner, token: Token, what: "identifier" | "atom"): void {
  if (scanner.source[token.to] !== "=" || !/[?!]$/.test(token.text)) return;
  const name = what === "atom" ? `:${token.text}` : token.text;
  const mark = name.at(-1)!;
  scanner.warn(
    token,
    `found ${what} "${name}", ending with "${mark}", followed by =`,
    `The ${mark} is read as the end of the name. A space on one side of it shows what you mean.`,
  );
}

const DEPRECATED_OPERATORS: Readonly<Record<string, string>> = {
  "^^^": "Bitwise.bxor(a, b) gives the exclusive or.",
  "~~~": "Bitwise.bnot(a) flips the bits.",
  "<|>": "<~> and ~> are among the operators that are free to define.",
};

/** For an operator of three characters that starts here. */
export function warnOfLongOperator(scanner: Scanner, text: string): void {
  const [char] = text;
  if ("&|^+-".includes(char) && scanner.source[scanner.position + 3] === char)
    scanner.warn(
      scanner.place(4),
      `found "${text}" followed by "${char}", please use a space between "${text}" and the next "${char}"`,
      "These four characters are two operators.",
    );
  if (text in DEPRECATED_OPERATORS)
    scanner.warn(scanner.place(3), `${text} is deprecated`, DEPRECATED_OPERATORS[text]);
}
