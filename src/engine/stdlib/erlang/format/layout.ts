// Line breaking for `~p`. Columns count from 1, and `closers` is how many brackets follow on the same line.

import { type Recursion, complete } from "../../../syntax";
import { type Shape, closerOf } from "./syntax";

type Items = Shape & { kind: "items" };

const VALUE_INDENT = 4;
const MIN_BYTES_WIDTH = 8;

const newline = (column: number): string => `\n${" ".repeat(column - 1)}`;

/** Only such items share a line in a container that is broken. */
const isSimple = (shape: Shape): boolean =>
  shape.kind === "plain" || (shape.kind === "pair" && isSimple(shape.key) && isSimple(shape.value));

class Layout {
  /** Whether a tagged tuple pushed its elements past the middle of the line. */
  isCramped = false;

  /** `tagIndent` is the furthest that a tuple's elements are indented; they align after a shorter tag. */
  constructor(
    private readonly width: number,
    private readonly tagIndent: number,
    private readonly totalLength: number,
  ) {}

  private fits(length: number, column: number, closers: number): boolean {
    return length < this.width - column - closers;
  }

  *print(shape: Shape, column: number, closers: number): Recursion<string> {
    if (shape.kind === "plain" || this.fits(shape.text.length, column, closers)) return shape.text;
    if (shape.kind === "items")
      return shape.open + (yield this.items(shape, column, closers + 1)) + closerOf(shape.open);
    if (shape.kind !== "pair") return this.bytes(shape.text, column + 2, closers);
    const indented = column + Math.min(this.tagIndent, VALUE_INDENT);
    return `${yield this.print(shape.key, column, closers)} =>${newline(indented)}${yield this.print(shape.value, indented, closers)}`;
  }

  private bytes(text: string, column: number, closers: number): string {
    const room = Math.max(MIN_BYTES_WIDTH, this.width - column - closers);
    const lines = [""];
    for (const part of text.slice(2, -2).split(/(?<=,)/)) {
      if (lines.at(-1)!.length + part.length > room) lines.push("");
      lines[lines.length - 1] += part;
    }
    return `<<${lines.join(newline(column))}>>`;
  }

  private *items({ open, items, tail, isTagged }: Items, column: number, closers: number): Recursion<string> {
    const afterTag = items[0].text.length + 2;
    const hangs = isTagged && afterTag > this.tagIndent;
    const margin = column + (isTagged ? Math.min(afterTag, this.tagIndent) : open.length);
    if (isTagged && (hangs ? margin : margin + 1) > Math.max(this.width >> 1, this.width - this.totalLength))
      this.isCramped = true;
    const all = tail ? [...items, tail] : items;
    let text = isTagged ? items[0].text : "";
    let position = column + afterTag;
    for (let index = isTagged ? 1 : 0; index < all.length; index++) {
      const item = all[index];
      const { length } = item.text;
      const after = index === all.length - 1 ? closers : 0;
      const startsLine = index === (isTagged ? 1 : 0) && !hangs;
      if (index > 0) text += index === items.length ? "|" : ",";
      if (!startsLine && isSimple(item) && this.fits(length + 1, position, after || 1)) {
        text += item.text;
        position += length + 1;
      } else {
        text += (startsLine ? "" : newline(margin)) + (yield this.print(item, margin, after));
        position = margin + (isSimple(item) && this.fits(length, margin, after) ? length : this.width);
      }
    }
    return text;
  }
}

/** Indents tagged tuples less and less, until they leave room. */
export function layOut(shape: Shape, column: number, width: number): string {
  let text = shape.text;
  for (const tagIndent of width === 0 ? [] : [Infinity, 4, 1]) {
    const layout = new Layout(width, tagIndent, shape.text.length);
    text = complete(layout.print(shape, column, 0));
    if (!layout.isCramped) break;
  }
  return text;
}
