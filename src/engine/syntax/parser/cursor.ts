import { Cons, EMPTY, type List, type Term, Tuple, atom } from "../../term";
import { type Position, warning } from "../failure";
import type { Token, TokenKind } from "../tokenizer/token";
import type { ParseOptions, SyntaxWarning } from "../types";
import { rejectToken } from "./errors";
import { entry } from "./node";

const LINE = atom("line");
const COLUMN = atom("column");

type Point = Pick<Position, "line" | "column">;

/** Where the parser stands in a list of tokens. */
export class Cursor {
  token: Token;
  private index = 0;
  /** The first token of the current clause or statement, where `(a, b) ->` may stand. */
  clauseStart: Token | undefined = undefined;
  /** The first token after the name of a call without parentheses, where `(a, b)` is a known slip. */
  argumentsStart: Token | undefined = undefined;
  readonly columns: boolean;
  readonly tokenMetadata: boolean;
  private lineEntry = new Tuple([LINE, 0]);

  constructor(
    private readonly tokens: readonly Token[],
    readonly options: ParseOptions,
    readonly warnings: SyntaxWarning[],
    public depth: number,
  ) {
    this.token = tokens[0];
    this.columns = options.columns ?? false;
    this.tokenMetadata = options.tokenMetadata ?? false;
  }

  get previous(): Token {
    return this.tokens[Math.max(this.index - 1, 0)];
  }

  /** The token after the current one, which must not be `eof`. */
  get following(): Token {
    return this.tokens[this.index + 1];
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  atInfix(operator: string): boolean {
    return this.token.kind === "infix" && this.token.text === operator;
  }

  next(): Token {
    const { token } = this;
    this.token = this.tokens[++this.index];
    return token;
  }

  accept(kind: TokenKind): Token | undefined {
    return this.token.kind === kind ? this.next() : undefined;
  }

  expect(kind: TokenKind): Token {
    return this.token.kind === kind ? this.next() : rejectToken(this);
  }

  /** Skips line ends, and counts them. */
  skipLines(): number {
    return this.token.kind === "eol" ? this.next().newlines : 0;
  }

  /** Expects a closing delimiter, which may stand on a line of its own. */
  close(kind: TokenKind): Token {
    this.skipLines();
    return this.expect(kind);
  }

  /** Skips what separates two expressions, and gives its first token. */
  skipSeparator(): Token | undefined {
    const lineEnd = this.accept("eol");
    const semicolon = this.accept(";");
    return lineEnd ?? semicolon;
  }

  /** A new list each time, so that a node that a macro rebuilt can be found by its metadata's identity. */
  meta({ line, column }: Point): List {
    if (this.lineEntry.items[1] !== line) this.lineEntry = new Tuple([LINE, line]);
    return new Cons(this.lineEntry, this.columns ? new Cons(new Tuple([COLUMN, column]), EMPTY) : EMPTY);
  }

  /** The metadata of a block that no token stands for. */
  blockMeta(): List {
    const { blockLine } = this.options;
    return blockLine === undefined ? EMPTY : entry("line", blockLine, EMPTY);
  }

  /** Adds an entry that only token metadata has. */
  detail(key: string, value: Term, meta: Term): Term {
    return this.tokenMetadata ? entry(key, value, meta) : meta;
  }

  withNewlines(newlines: number, meta: Term): Term {
    return newlines > 0 ? this.detail("newlines", newlines, meta) : meta;
  }

  withClosing(closer: Point, newlines: number, meta: Term): Term {
    return this.tokenMetadata ? this.withNewlines(newlines, entry("closing", this.meta(closer), meta)) : meta;
  }

  warn(place: Position, headline: string, hint: string): void {
    this.warnings.push(warning(place, headline, hint));
  }

  warnOnLine(place: Position, headline: string, hint: string): void {
    this.warnings.push({ ...warning(place, headline, hint), isOnLine: true });
  }
}
