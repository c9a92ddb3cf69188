import { type FailureDetails, type Position, reject } from "../failure";
import type { Edit } from "../types";
import { type Scanner, codePointLabel } from "./scanner";

/** What word processors and web pages put in place of the characters of code. */
const LOOKALIKES: readonly (readonly [pattern: RegExp, name: string, plain: string, plainName: string])[] = [
  [/[“”„‟]/, "a curly quote", '"', 'the straight quote "'],
  [/[‘’‚‛]/, "a curly quote", "'", "the straight quote '"],
  [/[‐-―−]/, "a long dash", "-", "the hyphen -"],
  [/[\u00a0\u202f\u2007]/, "a non-breaking space", " ", "an ordinary space"],
  [/[\u2000-\u200a\u3000]/, "a typographic space", " ", "an ordinary space"],
  [/[\u200b\u2060\ufeff]/, "an invisible character", "", "nothing"],
  [/…/, "an ellipsis character", "...", "three dots"],
];

const HINTS: Readonly<Record<string, string>> = {
  ":": "A colon touches its name: :name is an atom, and name: value is a keyword.",
  "`": 'Strings stand between double quotes, as in "text".',
  $: 'Variables have no $ in front. Inside a string, write "#{name}".',
  ";": "One semicolon is enough between two expressions.",
};

/** Names a lookalike, and repairs it. Quotes come in pairs, so the one that closes it is repaired too. */
export function lookalikeDetails(source: string, from: number): FailureDetails | undefined {
  const found = LOOKALIKES.find(([pattern]) => pattern.test(source[from]));
  if (!found) return undefined;
  const [pattern, name, insert, plainName] = found;
  const fix: Edit[] = [{ from, to: from + 1, insert }];
  if (name === "a curly quote") {
    const distance =
      source
        .slice(from + 1)
        .split("\n", 1)[0]
        .search(pattern) + 1;
    if (distance > 0) fix.push({ from: from + distance, to: from + distance + 1, insert });
  }
  return { hint: `This is ${name}, which often comes with pasted text. Replace it with ${plainName}.`, fix };
}

/** Rejects the character at the scanner's position, which starts no token. */
export function rejectStray(scanner: Scanner): never {
  const char = String.fromCodePoint(scanner.source.codePointAt(scanner.position)!);
  const shown =
    {
      "\r": "carriage return",
      "\0": "null byte",
      "\x07": "alert",
      "\b": "backspace",
      "\x7f": "delete",
      "\x1b": "escape",
      "\f": "form feed",
      "\v": "vertical tab",
    }[char] ?? `"${char}"`;
  return reject(scanner.place(char.length), "unexpected token: ", {
    token: `${shown} (column ${scanner.column}, code point U+${char.length > 1 ? "****" : codePointLabel(char)})`,
    hint: HINTS[char],
    ...lookalikeDetails(scanner.source, scanner.position),
  });
}

const BIDIRECTIONAL = /[\u202a-\u202e\u2066-\u2069]/;

/** Characters that break a line or reorder it, so that code may look unlike what it does. */
export const HIDDEN = /[\v\f\r\x85\u2028-\u202e\u2066-\u2069]/;

/** Refuses one of those, which stands unescaped in a string or a comment. */
export function checkHidden(
  scanner: Scanner,
  place: Position,
  char: string,
  where: "string" | "comment",
): void {
  const token = `\\u${codePointLabel(char)}`;
  const isPair = where === "string";
  const advice = isPair ? `To keep it, write ${token}.` : "Remove it.";
  if (BIDIRECTIONAL.test(char))
    reject(place, `invalid bidirectional formatting character in ${where}: `, {
      token,
      isPair,
      hint: `This invisible character reorders the text around it. ${advice}`,
    });
  scanner.tolerate(place, `invalid line break character in ${where}: `, {
    token,
    isPair,
    hint: `Some editors show this character as the end of a line, and some do not. ${advice}`,
  });
}
