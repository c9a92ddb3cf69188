// Cuts Markdown into its top-level blocks as Livebook does, in one pass. Where that is not CommonMark's way:
// - A fence is closed by a line of exactly its own length.
// - A fence right under a list item belongs to the item, however it is indented.
// - An HTML block runs over blank lines, until a line has started with the closer of each tag that started one.
import { isBlank } from "./lines";

interface Piece {
  /** The piece as written. */
  readonly lines: readonly string[];
  /** The lines that would close a piece that runs to the end of the text. */
  readonly missingEnd?: readonly string[];
}

type Shape =
  /** `text` is one line of a paragraph, quote, table or the like. `nested` is HTML, or part of a list. */
  | { readonly type: "blank" | "text" | "nested" | "comment" }
  | { readonly type: "heading"; readonly level: number; readonly content: string }
  | { readonly type: "fence"; readonly info: string; readonly content: string };

/** `number` is that of its first line, from 1. */
export type Block = Piece & Shape & { readonly number: number };

const FENCE = /^( {0,3})(`{3,}(?=[^`]*$)|~{3,})(.*)/s;
const HEADING = /^(#{1,6})[ \t]+(\S.*)/s;
export const UNDERLINE = /^ {0,3}(=+|-+)[ \t]*$/;
const LIST_MARKER = /^ {0,3}([-*+]|\d{1,9}[.)])( {1,4}(?=\S)|[ \t])/;
const OPENING_TAG = /^<([a-z][\w-]*)(\s[^>]*|\/)?>/i;
const VOID_TAG = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;
export const COMMENT_START = /^ {0,3}<!--/;

const isRule = (line: string) => /^(-{3,}|\*{3,}|_{3,})$/.test(line.replace(/[ \t]/g, ""));
const indentOf = (line: string) => /^[ \t]*/.exec(line)![0].replaceAll("\t", "    ").length;

export const isHeading = (block: Block, level: number): block is Block & { type: "heading" } =>
  block.type === "heading" && block.level === level;

export const textOf = (block: Block): string => block.lines.join("\n");

export const splitBlocks = (text: string): Block[] => new Splitter(text.split("\n")).blocks;

class Splitter {
  readonly blocks: Block[] = [];
  private start = 0;
  /** The open list item: where its text starts, and whether no blank line has followed it yet. */
  private item?: { readonly indent: number; isTight: boolean };
  private readonly lastCommentEnd: number;

  constructor(private readonly lines: readonly string[]) {
    this.lastCommentEnd = lines.findLastIndex((line) => line.includes("-->"));
    while (this.start < lines.length) {
      const block = Object.assign(this.next(lines[this.start]), { number: this.start + 1 });
      this.blocks.push(block);
      this.start += block.lines.length;
    }
  }

  private next(line: string): Piece & Shape {
    const { item } = this;
    if (isBlank(line)) {
      if (item) item.isTight = false;
      return { type: "blank", lines: [line] };
    }
    if (item && indentOf(line) >= item.indent) {
      item.isTight ||= LIST_MARKER.test(line.trimStart());
      return this.listPart(line, item.indent);
    }
    this.item = undefined;
    const heading = HEADING.exec(line);
    if (heading) return { type: "heading", lines: [line], level: heading[1].length, content: heading[2] };
    if (COMMENT_START.test(line) && this.start <= this.lastCommentEnd) return this.comment();
    if (OPENING_TAG.test(line)) return this.html();
    const endsParagraph = this.blocks.at(-1)?.type === "text" && UNDERLINE.test(line);
    if (endsParagraph || isRule(line)) return { type: "text", lines: [line] };
    const marker = LIST_MARKER.exec(line);
    if (marker) {
      this.item = { indent: marker[0].length, isTight: true };
      return this.listPart(line, this.item.indent);
    }
    if (!item?.isTight) return this.fence(this.start) ?? this.paragraphLine(line);
    this.item = item;
    return this.listPart(line, 0);
  }

  /** Up to and with the line at `end`. */
  private through(end: number): string[] {
    return this.lines.slice(this.start, end + 1);
  }

  private paragraphLine(line: string): Piece & Shape {
    const startsParagraph = this.blocks.at(-1)?.type !== "text" && indentOf(line) < 4 && !/^ *>/.test(line);
    const underline = startsParagraph && UNDERLINE.exec(this.lines[this.start + 1] ?? "");
    if (!underline) return { type: "text", lines: [line] };
    const level = underline[1].startsWith("=") ? 1 : 2;
    return { type: "heading", lines: this.through(this.start + 1), level, content: line.trim() };
  }

  private comment(): Piece & Shape {
    let end = this.start;
    while (!this.lines[end].includes("-->")) end++;
    const standsAlone = this.lines[end].indexOf("-->") === this.lines[end].trimEnd().length - 3;
    return { type: standsAlone ? "comment" : "nested", lines: this.through(end) };
  }

  private fence(start: number): (Piece & Shape) | undefined {
    const { lines } = this;
    const opening = FENCE.exec(lines[start]);
    if (!opening) return undefined;
    const [, indent, mark, info] = opening;
    let end = start + 1;
    while (end < lines.length && !(lines[end].trim() === mark && indentOf(lines[end]) < 4)) end++;
    const margin = new RegExp(`^ {0,${indent.length}}`);
    const content = lines.slice(start + 1, end).map((line) => line.replace(margin, ""));
    return {
      type: "fence",
      lines: lines.slice(start, end + 1),
      info: info.trim(),
      content: content.join("\n"),
      ...(end === lines.length && { missingEnd: [mark] }),
    };
  }

  /** One line of a list, or a whole fence. That ends with the list, at a blank line before less than `indent`. */
  private listPart(line: string, indent: number): Piece & Shape {
    const { lines } = this;
    const mark = FENCE.exec(line.trimStart().replace(LIST_MARKER, ""))?.[2];
    if (!mark) return { type: "nested", lines: [line] };
    let last = this.start;
    for (let index = last + 1; index < lines.length; index++) {
      if (isBlank(lines[index])) continue;
      if (index > last + 1 && indentOf(lines[index]) < indent) break;
      last = index;
      if (lines[index].trim() === mark) return { type: "nested", lines: this.through(last) };
    }
    return { type: "nested", lines: this.through(last), ...(indent === 0 && { missingEnd: [mark] }) };
  }

  private html(): Piece & Shape {
    const closers: string[] = [];
    let fence: Piece | undefined;
    let end = this.start;
    do {
      const line = this.lines[end];
      const [tag, name] = OPENING_TAG.exec(line) ?? [];
      const closer = `</${name}>`;
      if (tag && !tag.endsWith("/>") && !VOID_TAG.test(name) && !line.includes(closer)) closers.push(closer);
      else if (!tag && indentOf(line) < 4 && line.trimStart().startsWith(closers.at(-1)!)) closers.pop();
      fence = line.startsWith(" ") ? undefined : this.fence(end);
      end += fence?.lines.length ?? 1;
    } while (closers.length > 0 && end < this.lines.length);
    const missingEnd = [...(fence?.missingEnd ?? []), ...closers.reverse()];
    return { type: "nested", lines: this.through(end - 1), ...(missingEnd.length > 0 && { missingEnd }) };
  }
}
