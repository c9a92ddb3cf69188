// What follows a backslash, and bracketed classes.

import { notAvailable } from "../../../runtime";
import { VERTICAL, escapeClass, folded, ignoringCase, not, posixClass, propertyClass } from "./classes";
import type { Reader } from "./reader";
import { type Anchor, type CharTest, type Tree, literal, sequence } from "./tree";

const CONTROLS: Record<string, number | undefined> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 };
const ANCHORS: Record<string, Anchor | undefined> = {
  A: "textStart",
  b: "boundary",
  B: "noBoundary",
  G: "searchStart",
  z: "textEnd",
  Z: "textEndOrNewline",
};
const UNSUPPORTED = "PCRE does not support \\L, \\l, \\N{name}, \\U, or \\u";

export function character({ settings }: Reader, expected: number): Tree {
  if (!settings.caseless) return literal(expected);
  const fold = folded(expected);
  return { type: "char", test: (code) => folded(code) === fold };
}

export function notNewline({ settings }: Reader): Tree {
  const { anycrlf } = settings;
  return { type: "char", test: (code) => code !== 10 && !(anycrlf && code === 13) };
}

function property(reader: Reader, negated: boolean): CharTest {
  const match = reader.take(/\{(\^?)([^}]*)\}|([^{])/y);
  if (!match) reader.fail("malformed \\P or \\p sequence", reader.source.length - reader.position);
  const test =
    propertyClass(match[2] ?? match[3]) ?? reader.fail("unknown property name after \\P or \\p", -1);
  return negated !== Boolean(match[1]) ? not(test) : test;
}

function numeric(reader: Reader): number | undefined {
  const match = reader.take(/x\{([\da-fA-F]+)\}|x(?!\{)([\da-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})/y);
  if (!match)
    return (
      reader.take(/x\{[\da-fA-F]*/y) && reader.fail("non-hex character in \\x{} (closing brace missing?)")
    );
  const code = parseInt(`0${match[1] ?? match[2] ?? match[3] ?? match[4]}`, match[0][0] === "x" ? 16 : 8);
  if (code > (reader.settings.unicode ? 0x10ffff : 0xff))
    reader.fail("character value in \\x{} or \\o{} is too large", -1);
  if (code >= 0xd800 && code <= 0xdfff)
    reader.fail("disallowed Unicode code point (>= 0xd800 && <= 0xdfff)", -1);
  return code;
}

/** An escape that means the same inside brackets and out: one character, or a set. */
function simpleEscape(reader: Reader): number | CharTest {
  if (reader.atEnd) reader.fail("\\ at end of pattern");
  const code = numeric(reader);
  if (code !== undefined) return code;
  const letter = reader.take(/[a-zA-Z]/y)?.[0];
  if (!letter) return reader.takeCharacter();
  if ("lLuU".includes(letter)) reader.fail(UNSUPPORTED, -1);
  if ("pP".includes(letter)) return property(reader, letter === "P");
  if (letter !== "c")
    return CONTROLS[letter] ?? escapeClass(letter, reader.settings.ucp) ?? letter.charCodeAt(0);
  const control = reader.take(/[^]/y) ?? reader.fail("\\c at end of pattern");
  return control[0].toUpperCase().charCodeAt(0) ^ 0x40;
}

function reference(reader: Reader): Tree | undefined {
  const backreference = (target: string, shift = 0): Tree => ({
    type: "backreference",
    to: reader.refer(target, shift),
    caseless: reader.settings.caseless,
  });
  const start = reader.position;
  const digits = reader.take(/[1-9]\d*/y)?.[0];
  if (digits && (Number(digits) < 8 || Number(digits) <= reader.groupCount))
    return backreference(digits, reader.source.length - reader.position);
  reader.position = start;
  const named = reader.take(/k<(\w+)>|k'(\w+)'|[gk]\{(-?\w+)\}|g(-?\d+)/y);
  if (named) return backreference(named.slice(1).join(""), -1);
  const called = reader.take(/g[<']([+-]?\w+)[>']/y);
  if (called) return { type: "call", to: reader.refer(called[1], -1) };
  if (reader.sees("g")) reader.fail("a numbered reference must not be zero");
  if (reader.sees("k")) reader.fail("\\k is not followed by a braced, angle-bracketed, or quoted name");
  return undefined;
}

/** After a backslash outside brackets. */
export function escape(reader: Reader): Tree {
  const letter = reader.take(/[AbBGzZKRXN]/y)?.[0] ?? "";
  const anchor = ANCHORS[letter];
  if (anchor) return { type: "anchor", anchor };
  if (letter === "K" || letter === "X") return { type: letter === "K" ? "keep" : "grapheme" };
  if (letter === "R")
    return {
      type: "atomic",
      body: {
        type: "choice",
        branches: [sequence(literal(13), literal(10)), { type: "char", test: VERTICAL }],
      },
    };
  if (letter === "N") return reader.take(/(?=\{\D)/y) ? reader.fail(UNSUPPORTED, -1) : notNewline(reader);
  if (reader.sees("C")) throw notAvailable("\\C in a regex");
  const referred = reference(reader);
  if (referred) return referred;
  const meaning = simpleEscape(reader);
  return typeof meaning === "number" ? character(reader, meaning) : { type: "char", test: meaning };
}

const POSIX_CLASS = /\[:(\^?)([^\]]*):\]/y;

function classMember(reader: Reader): number | CharTest {
  if (reader.isQuoted()) return reader.takeCharacter();
  if (reader.atEnd) reader.fail("missing terminating ] for character class");
  const posix = reader.take(POSIX_CLASS);
  if (!posix) return reader.skip("\\") ? simpleEscape(reader) : reader.takeCharacter();
  const [, negated, name] = posix;
  const { caseless, ucp } = reader.settings;
  const test =
    posixClass(caseless && !ucp ? name.replace(/^(upper|lower)$/, "alpha") : name, ucp) ??
    reader.fail("unknown POSIX class name", -name.length - 2);
  return negated ? not(test) : test;
}

/** At an opening bracket. */
export function bracketClass(reader: Reader): Tree {
  const misplaced = reader.take(POSIX_CLASS);
  if (misplaced) reader.fail("POSIX named classes are supported only within a class", -misplaced[0].length);
  const negated = reader.take(/\[\^?/y)![0] === "[^";
  const ranges: [number, number][] = [];
  const sets: CharTest[] = [];
  do {
    const first = classMember(reader);
    if (typeof first !== "number") sets.push(first);
    else if (reader.isQuoted() || !reader.take(/-(?!\])/y)) ranges.push([first, first]);
    else {
      const last = classMember(reader);
      if (typeof last !== "number") reader.fail("invalid range in character class", -1);
      if (last < first) reader.fail("range out of order in character class", -1);
      ranges.push([first, last]);
    }
  } while (reader.isQuoted() || !reader.skip("]"));
  const inRanges: CharTest = (code) => ranges.some(([first, last]) => code >= first && code <= last);
  sets.push(reader.settings.caseless ? ignoringCase(inRanges) : inRanges);
  return { type: "char", test: (code) => sets.some((test) => test(code)) !== negated };
}
