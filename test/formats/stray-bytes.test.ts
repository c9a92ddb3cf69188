import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText } from "../../src/state/formats/text";
import { runs } from "./notebooks";

/** Strings are UTF-8, and numbers are bytes. */
function decoded(...pieces) {
  const problems = [];
  const bytes = Buffer.concat(
    pieces.map((piece) => Buffer.from(typeof piece === "number" ? [piece] : piece)),
  );
  return { text: decodeText(bytes, (problem) => problems.push(problem)), problems };
}

describe("a UTF-8 file with a stray byte", () => {
  it("keeps its text, and says where the byte is", () => {
    expect(decoded("# Café\r\n\r\n😀 it", 0x92, "s")).toEqual({
      text: "# Café\n\n😀 it’s",
      problems: ['Line 3, column 5: The byte 0x92 is not UTF-8, and is read as "’".'],
    });
  });

  it.each(["é", "café", "Привет", "Elixir语言", "ok😀", "a→b", "x\uFFFD", "\uFEFFplain", "plain"])(
    "keeps %s",
    (text) => {
      const { text: read, problems } = decoded(text, " ", 0xff);
      expect([read, problems.length]).toEqual([`${text.replace("\uFEFF", "")} ÿ`, 1]);
    },
  );

  it("keeps any text on both sides of any byte", () => {
    const text = fc.string({ unit: "grapheme" });
    fc.assert(
      fc.property(text, fc.integer({ min: 0xa0, max: 0xff }), text, (before, byte, after) => {
        expect(decoded(`→${before}`, byte, after).text).toBe(
          `→${before}${String.fromCharCode(byte)}${after}`,
        );
      }),
      runs,
    );
  });

  it("names the first few, and counts them all", () => {
    const { problems } = decoded("Größe", 0xe4, "\n", 0xe4, "\n", 0xe4, "\n", 0xe4, "\n", 0xe4);
    expect(problems.map((problem) => problem.split(":")[0])).toEqual([
      ...["Line 1, column 6", "Line 2, column 1", "Line 3, column 1"],
      "In all, 5 bytes are not UTF-8.",
    ]);
  });
});

it.each([
  ["„Gruß“", [0x84, "Gru", 0xdf, 0x93]],
  ["“CAFÉ”", [0x93, "CAF", 0xc9, 0x94]],
  ["«\u00a0été\u00a0»", [0xab, 0xa0, 0xe9, "t", 0xe9, 0xa0, 0xbb]],
])("reads %s in Windows-1252, though its end is valid UTF-8", (text, pieces) => {
  expect(decoded(...pieces)).toEqual({ text, problems: [] });
});
