import { reject } from "../failure";
import type { Scanner } from "./scanner";
import { HIDDEN, checkHidden } from "./stray";
import type { Token } from "./token";

const COMMENT = /#[^\n]*/y;
const BLANK_LINES = /[ \t\r\n]*/y;

const countsLineEnds = (token: Token | undefined): token is Token =>
  token?.kind === "eol" || token?.kind === "," || token?.kind === ";";

export function scanLineEnd(scanner: Scanner, length: number): void {
  const { last, position } = scanner;
  (countsLineEnds(last) ? last : scanner.add("eol", "", length)).newlines++;
  scanner.startLine(position + length);
}

/** Scans a backslash that joins two lines, if one stands here. */
export function scanLineJoin(scanner: Scanner): boolean {
  const join = scanner.match(/\\(?:\r?\n|$)/y);
  if (!join) return false;
  const end = scanner.position + join.length;
  if (end === scanner.source.length)
    reject(scanner.place(), "invalid escape \\ at end of file", { kind: "TokenMissingError" });
  scanner.startLine(end);
  return true;
}

export function scanComment(scanner: Scanner): void {
  const { last, source, position } = scanner;
  let text = scanner.match(COMMENT)!;
  if (text.endsWith("\r") && position + text.length < source.length) text = text.slice(0, -1);
  const place = scanner.place(text.length);
  const hidden = HIDDEN.exec(text);
  if (hidden) checkHidden(scanner, place, hidden[0], "comment");
  scanner.comments.push({
    ...place,
    text,
    previousEolCount: countsLineEnds(last) ? last.newlines : last ? 0 : 1,
    nextEolCount: scanner.match(BLANK_LINES, place.to)!.split("\n").length - 1,
  });
  if (last?.kind === "eol") last.newlines = 0;
  // Elixir gives a comment no width, so the line end after it has the comment's column.
  scanner.position += text.length;
  scanner.origin += text.length;
}
