// What follows a backslash, and bracketed classes.

import { notAvailable } from "../../../runtime";
import { LINE_ENDS, escapeClass, foldingFor, ignoringCase, not, posixClass, propertyClass } from "./classes";
import { NO_SUCH_GROUP, type Reader } from "./reader";
import {
  type Anchor,
  type CharTest,
  type GroupReference,
  PatternError,
  type Tree,
  literal,
  sequence,
} from "./tree";

const CONTROLS: Record<string, number | undefined> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 };
const ANCHORS: Record<string, Anchor | undefined> = {
  A: "textStart",
  b: "boundary",
  B: "noBoundary",
  G: "searchStart",
  z: "textEnd",
  Z: "textEndOrNewline",
};
export const CLOSERS: Readonly<Record<string, string>> = { "<": ">", "'": "'", "{": "}" };
const UNSUPPORTED = "PCRE2 does not support \\F, \\L, \\l, \\N{name}, \\U, or \\u";
const NO_DIGITS = "digits missing after \\x or in \\x{} or \\o{} or \\N{U+}";
const INVALID_RANGE = "invalid range in character class";

export const ANY_CHARACTER: Tree = { type: "char", test: () => true };
const CRLF = sequence(literal(13), literal(10));

export function character({ settings }: Reader, expected: number): Tree {
  if (!settings.caseless) return literal(expected);
  const foldOf = foldingFor(settings);
  const fold = foldOf(expected);
  return { type: "char", test: (code) => foldOf(code) === fold };
}

export const notNewline = ({ settings: { newline } }: Reader): Tree =>
  newline === "crlf"
    ? sequence({ type: "look", negated: true, body: CRLF }, ANY_CHARACTER)
    : { type: "char", test: not(LINE_ENDS[newline]) };

function property(reader: Reader, negated: boolean): CharTest {
  const match = reader.take(/\{(\^?)([^}]*)\}|([a-zA-Z])/y);
  if (!match) {
    reader.take(/\{[^]*|[^]/y);
    reader.fail("malformed \\P or \\p sequence");
  }
  const test =
    propertyClass(match[2] ?? match[3], reader.settings.caseless) ??
    reader.fail("unknown property after \\P or \\p");
  return negated !== Boolean(match[1]) ? not(test) : test;
}

/** The digits of a character's code, up to the closing brace. */
function bracedCode(reader: Reader, base: 8 | 16): number {
  reader.take(/[ \t]*/y);
  if (reader.atEnd || reader.sees("}")) reader.fail(NO_DIGITS);
  const code = parseInt(reader.take(base === 8 ? /[0-7]*/y : /[\da-f]*/iy)![0], base);
  if (code > (reader.settings.unicode ? 0x10ffff : 0xff))
    reader.fail("character code point value in \\x{} or \\o{} is too large");
  if (code >= 0xd800 && code <= 0xdfff) reader.fail("disallowed Unicode code point (>= 0xd800 && <= 0xdfff)");
  if (reader.take(/[ \t]*\}/y)) return code;
  return reader.fail(
    `non-${base === 8 ? "octal character in \\o" : "hex character in \\x"}{} (closing brace missing?)`,
    1,
  );
}

function numeric(reader: Reader): number | undefined {
  if (reader.skip("x{")) return bracedCode(reader, 16);
  if (reader.skip("o"))
    return reader.skip("{") ? bracedCode(reader, 8) : reader.fail("missing opening brace after \\o");
  if (reader.skip("N{U+")) {
    const code = bracedCode(reader, 16);
    return reader.settings.unicode
      ? code
      : reader.fail("\\N{U+dddd} is supported only in Unicode (UTF) mode");
  }
  const [all, hex, octal] = reader.take(/x([\da-fA-F]{0,2})|([0-7]{1,3})/y) ?? [];
  if (all === undefined) return undefined;
  if (hex === "") reader.tolerate(NO_DIGITS);
  const code = octal ? parseInt(octal, 8) : parseInt(`0${hex}`, 16);
  if (code > 0xff && !reader.settings.unicode)
    reader.fail("octal value is greater than \\377 in 8-bit non-UTF-8 mode");
  return code;
}

function controlCharacter(reader: Reader): number {
  const [control] = reader.take(/[^]/y) ?? reader.fail("\\c at end of pattern");
  if (!/[ -~]/.test(control)) reader.fail("\\c must be followed by a printable ASCII character");
  return control.toUpperCase().charCodeAt(0) ^ 0x40;
}

/** An escape that means the same inside brackets and out: one character, or a set. */
function simpleEscape(reader: Reader): number | CharTest {
  if (reader.atEnd) reader.fail("\\ at end of pattern");
  const code = numeric(reader);
  if (code !== undefined) return code;
  const letter = reader.take(/[a-zA-Z]/y)?.[0];
  if (!letter) return reader.takeCharacter();
  if ("lLuU".includes(letter)) reader.fail(UNSUPPORTED);
  if (letter === "N") reader.fail("\\N is not supported in a class");
  if ("pP".includes(letter)) return property(reader, letter === "P");
  if (letter === "c") return controlCharacter(reader);
  const meaning = CONTROLS[letter] ?? escapeClass(letter, reader.settings.ucp);
  if (meaning !== undefined) return meaning;
  if (letter === "F") reader.tolerate(UNSUPPORTED);
  if ("ABCGKRXzZ".includes(letter)) reader.tolerate("escape sequence is invalid in character class");
  if (!"gk".includes(letter)) reader.tolerate("unrecognized character follows \\");
  return letter.charCodeAt(0);
}

const backreference = ({ settings }: Reader, to: GroupReference): Tree => ({
  type: "backreference",
  to,
  caseless: settings.caseless,
});

/** After `\g` or `\k`. */
function markedReference(reader: Reader, letter: string): Tree {
  const start = reader.position;
  const opener = reader.take(/[<']|\{[ \t]*/y)?.[0][0];
  const numeral = letter === "g" && reader.take(/[+-]?\d+/y)?.[0];
  const malformed = (): never =>
    reader.fail(
      letter === "g"
        ? "\\g is not followed by a braced, angle-bracketed, or quoted name/number or by a plain number"
        : "\\k is not followed by a braced, angle-bracketed, or quoted name",
    );
  if (!opener && !numeral) malformed();
  if (opener && numeral && !(reader.take(/[ \t]*/y) && reader.skip(CLOSERS[opener]))) malformed();
  const isCall = letter === "g" && opener !== undefined && opener !== "{";
  if (numeral === "0" && !isCall) reader.fail(NO_SUCH_GROUP);
  const to = numeral
    ? reader.referByNumber(numeral, opener && numeral[0] === "-" ? start : reader.position)
    : reader.referByName(CLOSERS[opener!]);
  return isCall ? { type: "call", to } : backreference(reader, to);
}

function reference(reader: Reader): Tree | undefined {
  const letter = reader.take(/[gk]/y)?.[0];
  if (letter) return markedReference(reader, letter);
  const start = reader.position;
  const digits = reader.take(/[1-9]\d*/y)?.[0];
  if (!digits) return undefined;
  // With too few parentheses for such a group, earlier releases took the digits as they are.
  if (digits[0] >= "8" && Number(digits) >= reader.source.split("(").length) reader.tolerate(NO_SUCH_GROUP);
  else if (Number(digits) < 10 || digits[0] >= "8" || Number(digits) <= reader.groupCount)
    return backreference(reader, reader.referByNumber(digits));
  reader.position = start;
  return undefined;
}

function lineBreak({ settings }: Reader): Tree {
  const single: Tree = { type: "char", test: LINE_ENDS[settings.bsr_anycrlf ? "anycrlf" : "any"] };
  return { type: "atomic", body: { type: "choice", branches: [CRLF, single] } };
}

/** After a backslash outside brackets. */
export function escape(reader: Reader): Tree {
  const letter = reader.take(/[AbBCGzZKRX]|N(?!\{U\+)/y)?.[0] ?? "";
  const anchor = ANCHORS[letter];
  if (anchor) return { type: "anchor", anchor };
  switch (letter) {
    case "K":
      if (reader.lookDepth > 0)
        reader.refusal ??= new PatternError(
          "\\K is not allowed in lookarounds (but see PCRE2_EXTRA_ALLOW_LOOKAROUND_BSK)",
          reader.source.length,
        );
      return { type: "keep" };
    case "X":
      return { type: "grapheme" };
    case "R":
      return lineBreak(reader);
    case "N":
      return reader.take(/\{(?![\d, ])/y) ? reader.fail(UNSUPPORTED) : notNewline(reader);
    case "C":
      if (reader.settings.unicode) throw notAvailable("\\C in a Unicode regex");
      return ANY_CHARACTER;
  }
  const referred = reference(reader);
  if (referred) return referred;
  const meaning = simpleEscape(reader);
  return typeof meaning === "number" ? character(reader, meaning) : { type: "char", test: meaning };
}

const POSIX_CLASS = /\[([:.=])(\^?)([^\]]*)\1\]/y;

function takePosixClass(reader: Reader): RegExpExecArray | undefined {
  const posix = reader.take(POSIX_CLASS);
  return posix && posix[1] !== ":" ? reader.fail("POSIX collating elements are not supported") : posix;
}

function classMember(reader: Reader): number | CharTest {
  if (reader.isQuoted()) return reader.takeCharacter();
  if (reader.atEnd) reader.fail("missing terminating ] for character class");
  const posix = takePosixClass(reader);
  if (!posix) return reader.skip("\\") ? simpleEscape(reader) : reader.takeCharacter();
  const [, , negated, name] = posix;
  const { caseless, ucp } = reader.settings;
  const test =
    posixClass(caseless && !ucp ? name.replace(/^(upper|lower)$/, "alpha") : name, ucp) ??
    reader.fail("unknown POSIX class name");
  return negated ? not(test) : test;
}

function closesClass(reader: Reader): boolean {
  if (reader.isQuoted()) return false;
  if (reader.settings.extendedMore) reader.take(/[ \t]*/y);
  return reader.skip("]");
}

/** At an opening bracket. */
export function bracketClass(reader: Reader): Tree {
  if (takePosixClass(reader)) reader.fail("POSIX named classes are supported only within a class");
  const negated = reader
    .take(reader.settings.extendedMore ? /\[[ \t]*\^?[ \t]*/y : /\[\^?/y)![0]
    .includes("^");
  const ranges: [number, number][] = [];
  const sets: CharTest[] = [];
  do {
    const first = classMember(reader);
    const hasHyphen = !reader.isQuoted() && reader.take(/-(?!\]|$)/y);
    if (typeof first !== "number") {
      sets.push(first);
      if (hasHyphen) {
        reader.tolerate(INVALID_RANGE);
        reader.position--;
      }
    } else {
      const last = hasHyphen ? classMember(reader) : first;
      if (typeof last !== "number") reader.fail(INVALID_RANGE);
      if (last < first) reader.fail("range out of order in character class");
      ranges.push([first, last]);
    }
  } while (!closesClass(reader));
  const inRanges: CharTest = (code) => ranges.some(([first, last]) => code >= first && code <= last);
  sets.push(reader.settings.caseless ? ignoringCase(inRanges, reader.settings) : inRanges);
  return { type: "char", test: (code) => sets.some((test) => test(code)) !== negated };
}
