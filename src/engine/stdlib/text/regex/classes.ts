// Sets of characters. Without `ucp`, the BEAM classifies each byte as a character of Latin-1.

import type { CharTest } from "./tree";

const within =
  (set: RegExp): CharTest =>
  (code) =>
    set.test(String.fromCodePoint(code));

export const not =
  (test: CharTest): CharTest =>
  (code) =>
    !test(code);

const HORIZONTAL = within(/[\t\p{Zs}\u180e]/u);
export const VERTICAL = within(/[\n-\r\x85\u2028\u2029]/);
const UNICODE_SPACE = within(/[\t-\r\x85\u180e\p{Z}]/u);
const UNICODE_ALNUM = within(/[\p{L}\p{N}]/u);
const UNICODE_WORD = within(/[\p{L}\p{N}_]/u);

/** By name: the plain set, and the one for `ucp` if it differs. */
const POSIX = new Map<string, [CharTest, CharTest?]>([
  ["alnum", [within(/[\dA-Za-zªµºÀ-ÖØ-öø-ÿ]/), UNICODE_ALNUM]],
  ["alpha", [within(/[A-Za-zªµºÀ-ÖØ-öø-ÿ]/), within(/\p{L}/u)]],
  ["ascii", [within(/[\x00-\xff]/)]],
  ["blank", [within(/[\t ]/), HORIZONTAL]],
  ["cntrl", [within(/\p{Cc}/u)]],
  ["digit", [within(/\d/), within(/\p{Nd}/u)]],
  [
    "graph",
    [within(/[!-~\xa0-\xff]/), within(/(?![\u061c\u180e\u2066-\u2069])[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}]/u)],
  ],
  ["lower", [within(/[a-zªµºß-öø-ÿ]/), within(/\p{Ll}/u)]],
  [
    "print",
    [within(/[ -~\xa0-\xff]/), within(/(?![\u061c\u2066-\u2069])[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Zs}]/u)],
  ],
  ["punct", [within(/(?![ªµº])[!-/:-@[-`{-~\xa0-\xbf×÷]/), within(/[\p{P}$+<=>^`|~]/u)]],
  ["space", [within(/[\t-\r ]/), UNICODE_SPACE]],
  ["upper", [within(/[A-ZÀ-ÖØ-Þ]/), within(/\p{Lu}/u)]],
  ["word", [within(/[\wªµºÀ-ÖØ-öø-ÿ]/), UNICODE_WORD]],
  ["xdigit", [within(/[\dA-Fa-f]/)]],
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

const SPECIAL_PROPERTIES = new Map<string, CharTest>([
  ["Any", () => true],
  ["L&", within(/\p{LC}/u)],
  ["Xan", UNICODE_ALNUM],
  ["Xps", UNICODE_SPACE],
  ["Xsp", UNICODE_SPACE],
  ["Xwd", UNICODE_WORD],
]);

/** What `\p{name}` stands for: a general category or a script. */
export function propertyClass(name: string): CharTest | undefined {
  if (SPECIAL_PROPERTIES.has(name)) return SPECIAL_PROPERTIES.get(name);
  if (!/^\w+$/.test(name)) return undefined;
  try {
    return within(
      new RegExp(`\\p{${/^[A-Z][a-z]?$/.test(name) && name !== "Yi" ? "gc" : "sc"}=${name}}`, "u"),
    );
  } catch {
    return undefined;
  }
}

function converted(code: number, method: "toLowerCase" | "toUpperCase"): number {
  const [first, second] = String.fromCodePoint(code)[method]();
  // The dotless i has a capital, but is no case of it.
  return second === undefined && code !== 0x131 ? first.codePointAt(0)! : code;
}

/** One code for all the cases of a letter. */
export const folded = (code: number): number => converted(converted(code, "toUpperCase"), "toLowerCase");

export const ignoringCase =
  (test: CharTest): CharTest =>
  (code) =>
    test(code) || test(folded(code)) || test(converted(folded(code), "toUpperCase"));
