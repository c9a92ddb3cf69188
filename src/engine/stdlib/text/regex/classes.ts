// Sets of characters. Without `ucp`, only ASCII has letters, digits and spaces.

import { notAvailable } from "../../../runtime";
import type { CharTest, Newline, Settings } from "./tree";

const within =
  (set: RegExp): CharTest =>
  (code) =>
    set.test(String.fromCodePoint(code));

export const not =
  (test: CharTest): CharTest =>
  (code) =>
    !test(code);

const HORIZONTAL = within(/[\t\p{Zs}\u180e]/u);
const VERTICAL = within(/[\n-\r\x85\u2028\u2029]/);
const UNICODE_SPACE = within(/[\t-\r\x85\u180e\p{Z}]/u);
const UNICODE_ALNUM = within(/[\p{L}\p{N}]/u);
const UNICODE_WORD = within(/[\p{L}\p{N}\p{Mn}\p{Pc}]/u);

/** By name: the plain set, and the one for `ucp` if it differs. */
const POSIX = new Map<string, [CharTest, CharTest?]>([
  ["alnum", [within(/[\dA-Za-z]/), UNICODE_ALNUM]],
  ["alpha", [within(/[A-Za-z]/), within(/\p{L}/u)]],
  ["ascii", [within(/[\x00-\x7f]/)]],
  ["blank", [within(/[\t ]/), HORIZONTAL]],
  ["cntrl", [within(/[\x00-\x1f\x7f]/), within(/\p{Cc}/u)]],
  ["digit", [within(/\d/), within(/\p{Nd}/u)]],
  ["graph", [within(/[!-~]/), within(/(?![\u061c\u180e\u2066-\u2069])[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}]/u)]],
  ["lower", [within(/[a-z]/), within(/\p{Ll}/u)]],
  ["print", [within(/[ -~]/), within(/(?![\u061c\u2066-\u2069])[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Zs}]/u)]],
  ["punct", [within(/[!-/:-@[-`{-~]/), within(/[\p{P}$+<=>^`|~]/u)]],
  ["space", [within(/[\t-\r ]/), UNICODE_SPACE]],
  ["upper", [within(/[A-Z]/), within(/\p{Lu}/u)]],
  ["word", [within(/[\w]/), UNICODE_WORD]],
  ["xdigit", [within(/[\dA-Fa-f]/), within(/\p{Hex_Digit}/u)]],
]);

export function posixClass(name: string, ucp: boolean): CharTest | undefined {
  const [plain, unicode] = POSIX.get(name) ?? [];
  return (ucp && unicode) || plain;
}

/** `\d`, `\h`, `\s`, `\v`, `\w`, and their capitals, which are the opposites. */
export function escapeClass(letter: string, ucp: boolean): CharTest | undefined {
  const lower = letter.toLowerCase();
  const name = { d: "digit", s: "space", w: "word" }[lower];
  const test = name ? posixClass(name, ucp) : { h: HORIZONTAL, v: VERTICAL }[lower];
  return test && letter !== lower ? not(test) : test;
}

/** The characters that end a line by themselves. */
export const LINE_ENDS: Readonly<Record<Newline, CharTest>> = {
  lf: (code) => code === 10,
  cr: (code) => code === 13,
  crlf: () => false,
  anycrlf: (code) => code === 10 || code === 13,
  any: VERTICAL,
  nul: (code) => code === 0,
};

const CASED_LETTER = within(/\p{LC}/u);
const SPECIAL_PROPERTIES = new Map<string, CharTest>([
  ["any", () => true],
  ["l&", CASED_LETTER],
  ["lc", CASED_LETTER],
  ["xan", UNICODE_ALNUM],
  ["xps", UNICODE_SPACE],
  ["xsp", UNICODE_SPACE],
  ["xuc", within(/[$@`\xa0-\u{10ffff}]/u)],
  ["xwd", UNICODE_WORD],
]);

function browserProperty(expression: string): CharTest | undefined {
  try {
    return within(new RegExp(`\\p{${expression}}`, "u"));
  } catch {
    return undefined;
  }
}

/** What `\p{name}` stands for: a general category, a script or a yes-or-no property, in any case. */
export function propertyClass(written: string, caseless: boolean): CharTest | undefined {
  const [, kind = "", name] = /^(?:([^:=]*)[:=])?(.*)$/s.exec(written)!;
  const loose = (text: string): string => text.replace(/[\s_-]/g, "").toLowerCase();
  const [key, prefix] = [loose(name), loose(kind)];
  if (prefix === "bc" || prefix === "bidiclass") throw notAvailable("a bidirectional class in a regex");
  if (!prefix && caseless && /^l[lut]$/.test(key)) return CASED_LETTER;
  if (!prefix && SPECIAL_PROPERTIES.has(key)) return SPECIAL_PROPERTIES.get(key);
  if (!/^[a-z]+$/.test(key)) return undefined;
  const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
  const words = name.trim().split(/[\s_-]+|(?<=[a-z])(?=[A-Z])/);
  const spellings = [capitalized(key), words.map(capitalized).join("_"), words.join("_"), key.toUpperCase()];
  const spelled = (property: string): CharTest | undefined =>
    spellings.map((spelling) => browserProperty(property + spelling)).find(Boolean);
  if (prefix === "sc" || prefix === "script") return spelled("sc=");
  if (!["", "scx", "scriptextensions"].includes(prefix)) return undefined;
  const [script, extended] = [spelled("sc="), spelled("scx=")];
  if (script && extended) return (code) => script(code) || extended(code);
  // PCRE2 knows a general category by its short name alone.
  return prefix || (key.length > 2 && spelled("gc=")) ? undefined : spelled("");
}

function converted(code: number, method: "toLowerCase" | "toUpperCase"): number {
  const [first, second] = String.fromCodePoint(code)[method]();
  // The dotless i has a capital, but is no case of it.
  return second === undefined && code !== 0x131 ? first.codePointAt(0)! : code;
}

const foldUnicode = (code: number): number => converted(converted(code, "toUpperCase"), "toLowerCase");
const foldAscii = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code);

/** Gives one code for all the cases of a letter. */
export const foldingFor = ({ unicode, ucp }: Settings): ((code: number) => number) =>
  unicode || ucp ? foldUnicode : foldAscii;

export function ignoringCase(test: CharTest, settings: Settings): CharTest {
  const fold = foldingFor(settings);
  return (code) => {
    const capital = converted(fold(code), "toUpperCase");
    return test(code) || test(fold(code)) || (fold(capital) === fold(code) && test(capital));
  };
}
