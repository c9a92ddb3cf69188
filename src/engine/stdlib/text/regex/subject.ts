import { type Binary, codePointAt, utf8Width } from "../../../term";
import { isContinuation, slice } from "../../binaries/utf8";
import { graphemeEnd } from "../graphemes";
import { LINE_ENDS, foldingFor } from "./classes";
import type { CharSet, Program } from "./program";
import { type Anchor, takesCrlf } from "./tree";

/** What a step gives in place of an offset when it does not match. */
export const NO_MATCH = -1;

/** Whether the text's start and its end are not those of a line. */
export interface LineEnds {
  readonly notbol?: boolean;
  readonly noteol?: boolean;
}

/** The text under search, read as the regex's settings say. Its methods step from one offset to another. */
export class Subject {
  searchStart = 0;
  private readonly unicode: boolean;

  constructor(
    readonly bytes: Binary,
    private readonly program: Program,
    private readonly ends: LineEnds,
  ) {
    this.unicode = program.settings.unicode;
  }

  private codeAt(offset: number): number {
    const byte = this.bytes.charCodeAt(offset);
    return byte < 0x80 || !this.unicode ? byte : codePointAt(this.bytes, offset)!;
  }

  after(offset: number): number {
    return offset + (this.unicode && offset < this.bytes.length ? utf8Width(this.codeAt(offset)) : 1);
  }

  before(offset: number): number {
    do offset--;
    while (this.unicode && isContinuation(this.bytes.charCodeAt(offset)));
    return offset;
  }

  take(set: CharSet, offset: number): number {
    if (offset >= this.bytes.length) return NO_MATCH;
    const code = this.codeAt(offset);
    return set.has(code) ? offset + (this.unicode ? utf8Width(code) : 1) : NO_MATCH;
  }

  takeRun(set: CharSet, offset: number, max: number): number {
    for (let next; max-- > 0 && (next = this.take(set, offset)) !== NO_MATCH;) offset = next;
    return offset;
  }

  takeGrapheme(offset: number): number {
    if (offset >= this.bytes.length) return NO_MATCH;
    return this.unicode || this.bytes[offset] === "\r" ? graphemeEnd(this.bytes, offset) : offset + 1;
  }

  /** Takes the text between `start` and `end` once more. */
  takeAgain(start: number, end: number, caseless: boolean, offset: number): number {
    if (start < 0) return NO_MATCH;
    if (!caseless)
      return this.bytes.startsWith(slice(this.bytes, start, end), offset) ? offset + end - start : NO_MATCH;
    const folded = foldingFor(this.program.settings);
    for (; start < end; start = this.after(start), offset = this.after(offset))
      if (offset >= this.bytes.length || folded(this.codeAt(start)) !== folded(this.codeAt(offset)))
        return NO_MATCH;
    return offset;
  }

  stepBack(count: number, offset: number): number {
    for (; count > 0 && offset !== NO_MATCH; count--) offset = this.before(offset);
    return offset;
  }

  /** The size of the line break at `offset`, or 0. */
  newlineAt(offset: number): number {
    const { newline } = this.program.settings;
    if (offset >= this.bytes.length) return 0;
    if (takesCrlf(newline) && this.bytes.startsWith("\r\n", offset)) return 2;
    return LINE_ENDS[newline](this.codeAt(offset)) ? this.after(offset) - offset : 0;
  }

  private followsNewline(offset: number): boolean {
    return this.program.settings.newline === "crlf"
      ? this.bytes.endsWith("\r\n", offset)
      : this.newlineAt(this.before(offset)) > 0;
  }

  /** The next offset at which a match may start. That is never inside a line break. */
  nextStart(offset: number): number {
    return this.bytes.charCodeAt(offset) === 13 && this.newlineAt(offset) === 2 && !this.program.namesLineEnds
      ? offset + 2
      : this.after(offset);
  }

  private isWordAt(offset: number): boolean {
    return offset >= 0 && this.take(this.program.wordCharacters, offset) !== NO_MATCH;
  }

  holds(anchor: Anchor, offset: number): boolean {
    const { length } = this.bytes;
    switch (anchor) {
      case "textStart":
        return offset === 0;
      case "searchStart":
        return offset === this.searchStart;
      case "textEnd":
        return offset === length;
      case "textEndOrNewline":
        return offset + this.newlineAt(offset) === length;
      case "caret":
        return offset === 0 && !this.ends.notbol;
      case "dollar":
        return offset + this.newlineAt(offset) === length && !this.ends.noteol;
      case "dollarAtEnd":
        return offset === length && !this.ends.noteol;
      case "lineStart":
        return offset === 0 ? !this.ends.notbol : offset < length && this.followsNewline(offset);
      case "lineEnd":
        return offset === length ? !this.ends.noteol : this.newlineAt(offset) > 0;
      default:
        return (this.isWordAt(this.before(offset)) !== this.isWordAt(offset)) === (anchor === "boundary");
    }
  }
}
