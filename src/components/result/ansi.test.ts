import { expect, test } from "vitest";
import { readAnsi } from "./ansi";

function styled(raw) {
  const { text, marks } = readAnsi(raw);
  return [text, ...marks.map(({ from, to, className }) => `${text.slice(from, to)}: ${className}`)];
}

test.each([
  ["a\x1b[32mb\x1b[1mc\x1b[0md", ["abcd", "b: ansi-green", "c: ansi-green ansi-bold"]],
  ["\x1b[91;44ma\x1b[39mb\x1b[mc", ["abc", "a: ansi-red ansi-on-blue", "b: ansi-on-blue"]],
  ["\x1b[38;5;196;4ma", ["a", "a: ansi-red ansi-underline"]],
  ["\x1b[38;2;0;200;200ma", ["a", "a: ansi-cyan"]],
  ["\x1b[2J\x1b[Hplain", ["plain"]],
])("reads %j", (raw, expected) => {
  expect(styled(raw)).toEqual(expected);
});
