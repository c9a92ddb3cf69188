import { expect, test } from "vitest";
import { finish } from "../../src/engine/runtime";
import { decodeAll } from "../../src/engine/stdlib/formats/json/decode";
import { graphemes } from "../../src/engine/stdlib/text/graphemes";
import { Matcher } from "../../src/engine/stdlib/text/regex/matcher";
import { makeRegex, program } from "../../src/engine/stdlib/text/regex/struct";
import {
  FALSE,
  NIL,
  TRUE,
  TermMap,
  binary,
  equals,
  fromBytes,
  keyword,
  list,
  textOf,
} from "../../src/engine/term";
import fc from "fast-check";

const SEEDED = { seed: 7, numRuns: 500 };

const textFrom = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 40, size: "max" });

test("graphemes, found in small windows, are those of the whole text", () => {
  const segmenter = new Intl.Segmenter("en");
  fc.assert(
    fc.property(textFrom(..."aéЖ漢\r\n\u0301\u200d👩🏽🇫\u1100\u1161\ufe0f"), (text) => {
      expect(graphemes(binary(text)).map(textOf)).toEqual(
        Array.from(segmenter.segment(text), ({ segment }) => segment),
      );
    }),
    SEEDED,
  );
});

test("the graphemes of any bytes join to those bytes", () => {
  fc.assert(
    fc.property(fc.uint8Array({ size: "medium" }).map(fromBytes), (bytes) => {
      expect(graphemes(bytes).join("")).toBe(bytes);
    }),
    SEEDED,
  );
});

/** The patterns on which PCRE and JavaScript agree: no repeated group can match nothing. */
const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("a", "b", ".", "[ab]", "[^a]", "\\w+", "a*", "b??", "\\b", "^", "$"),
    fc.tuple(tie("pattern"), fc.constantFrom("", "", "|"), tie("pattern")).map((parts) => parts.join("")),
    fc.tuple(fc.constantFrom("(", "(?=", "(?!"), tie("pattern")).map(([opener, body]) => `${opener}${body})`),
    fc
      .tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "*?", "{2}", "{1,2}?"))
      .map(([body, times]) => `(?:(?:${body}).)${times}`),
  ),
}));

test("the matcher finds what JavaScript's own finds", () => {
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom(..."aab c") }), (source, text) => {
      const found = finish(
        new Matcher(program.accept(makeRegex(binary(source), [], false)), binary(text), {}).first(0),
      );
      expect(found?.slice(0, 2)).toEqual(new RegExp(source, "d").exec(text)?.indices[0]);
    }),
    SEEDED,
  );
});

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false),
    fc.integer(),
    fc.string({ unit: "binary" }),
    fc.array(tie("json")),
    fc.dictionary(fc.string(), tie("json")),
  ),
}));

function termOf(value) {
  if (typeof value === "string") return binary(value);
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (value === null || typeof value === "number") return value ?? NIL;
  if (Array.isArray(value)) return list(value.map(termOf));
  return TermMap.from(Object.entries(value).map((entry) => entry.map(termOf)));
}

test("JSON decodes to what JavaScript encoded", () => {
  fc.assert(
    fc.property(json, fc.constantFrom(0, 2), (value, indent) => {
      const decoded = finish(
        decodeAll(binary(JSON.stringify(value, undefined, indent)), keyword({ null: NIL })),
      );
      expect(equals(decoded, termOf(value))).toBe(true);
    }),
    { ...SEEDED, numRuns: 100 },
  );
});
