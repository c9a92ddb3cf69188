import { existingAtom } from "../../term";
import { type FailureDetails, type Position, describeFailure, reject, warning } from "../failure";
import type { Comment, ParseOptions, SyntaxWarning } from "../types";
import { Token, type TokenKind } from "./token";

/** The scan of a quoted text. It yields at each `#{`, and is resumed once the code inside has been scanned. */
export type Reading<Value = void> = Generator<void, Value, void>;

const LINE_JOIN = /\\\r?\n/y;

/** Where the tokenizer stands, and what it has found. */
export class Scanner {
  position = 0;
  /** The offset that would have column 0 on this line, if each character before here took one UTF-16 unit. */
  origin: number;
  tokens: Token[] = [];
  /** Delimiters that are not closed yet. */
  open: Token[] = [];
  /** Where the code of the current interpolation starts. */
  codeStart = 0;
  /** How many delimiters and interpolations lie around the current interpolation. */
  outerDepth = 0;
  /** The texts around the current interpolation. They wait here, and not on the native stack. */
  readonly interrupted: Reading[] = [];
  hasUnicodeName = false;
  readonly comments: Comment[] = [];
  readonly warnings: SyntaxWarning[] = [];

  constructor(
    readonly source: string,
    public line: number,
    column: number,
    readonly options: ParseOptions,
  ) {
    this.origin = -column;
  }

  get column(): number {
    return this.position - this.origin;
  }

  get last(): Token | undefined {
    return this.tokens.length > 0 ? this.tokens[this.tokens.length - 1] : undefined;
  }

  /** A token that starts here. It is not added. */
  token(kind: TokenKind, text: string, length = text.length): Token {
    return new Token(kind, text, this.position, this.position + length, this.line, this.column);
  }

  /** Adds a token that starts here, and moves past it. */
  add(kind: TokenKind, text: string, length = text.length): Token {
    const token = this.token(kind, text, length);
    this.tokens.push(token);
    this.position += length;
    return token;
  }

  /** As `add`, for an operator that continues the line above when it starts a line. */
  addContinuing(kind: TokenKind, text: string): Token {
    const newlines = this.last?.kind === "eol" ? this.tokens.pop()!.newlines : 0;
    const token = this.add(kind, text);
    token.newlines = newlines;
    return token;
  }

  /** Reads a quoted text up to its end, or its next interpolation. */
  read(reading: Reading): void {
    if (!reading.next().done) this.interrupted.push(reading);
  }

  /** Moves to `position`, which is the start of the next line. */
  startLine(position: number, indentation = this.options.indentation ?? 0): void {
    this.position = position;
    this.origin = position - 1 - indentation;
    this.line++;
  }

  /** A place on this line, `offset` characters from here. */
  place(length = 1, offset = 0): Position {
    const from = this.position + offset;
    const to = Math.min(from + length, this.source.length);
    return { from, to, line: this.line, column: this.column + offset };
  }

  /** What a sticky pattern matches at `position`. */
  match(pattern: RegExp, position = this.position): string | undefined {
    pattern.lastIndex = position;
    return pattern.test(this.source) ? this.source.slice(position, pattern.lastIndex) : undefined;
  }

  /** The first offset from `position` on that holds no space or tab. */
  afterBlanks(position: number): number {
    while (this.source[position] === " " || this.source[position] === "\t") position++;
    return position;
  }

  /** As `afterBlanks`, and past backslashes that join lines. */
  afterGap(position: number): number {
    for (;;) {
      position = this.afterBlanks(position);
      const join = this.source[position] === "\\" && this.match(LINE_JOIN, position);
      if (!join) return position;
      position += join.length;
    }
  }

  /** Whether a colon and white space, which end a keyword's key, stand at `position`. */
  endsKey(position: number): boolean {
    return this.source[position] === ":" && isSpace(this.source[position + 1]);
  }

  /** Elixir rejects what stands at `place`, and once took it. Unless the parse is strict, it goes on. */
  tolerate(place: Position, message: string, details: FailureDetails): void {
    if (this.options.strict) reject(place, message, details);
    const { from, to, line, column } = place;
    const { description } = describeFailure(place, message, details);
    this.warnings.push({ message: description, from, to, line, column, isTolerated: true });
  }

  warn(place: Position, headline: string, hint: string): void {
    this.warnings.push(warning(place, headline, hint));
  }

  /** Gives a token the atom of a name that its writer chose, where an option decides on that. */
  encodeName(token: Token, name = token.text): void {
    const { encodeAtom, existingAtomsOnly } = this.options;
    if (encodeAtom) token.value = encodeAtom(name, token);
    else if (existingAtomsOnly && !existingAtom(name))
      reject(token, "unsafe atom does not exist: ", { token: name });
  }
}

export const isSpace = (char: string | undefined): boolean =>
  char === " " || char === "\n" || char === "\t" || char === "\r";

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export const codePointLabel = (char: string): string =>
  char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
