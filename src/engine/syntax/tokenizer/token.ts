import { type Atom, type Term, atom } from "../../term";
import type { Span } from "../types";

export type TokenKind =
  /** A number, `?c`, atom, `true`, `false` or `nil`. */
  | "literal"
  | "identifier"
  /** An identifier directly before `(`. */
  | "paren identifier"
  /** An identifier directly before `[`. */
  | "bracket identifier"
  /** The `f` of `f -1`. */
  | "sign identifier"
  | "alias"
  /** `name:`, or a quoted one. */
  | "key"
  | "string"
  | "charlist"
  | "quoted atom"
  | "sigil"
  /** Any operator that can stand between operands, but for `=>`, `->` and `.`. */
  | "infix"
  | "prefix"
  /** The `&` of `&1`. */
  | "capture argument"
  /** `else`, `rescue`, `catch`, `after` */
  | "block word"
  /** The dot of `f.(x)`. */
  | "call dot"
  | "=>"
  | "->"
  | "."
  | "%"
  /** The `%` of `%{`. */
  | "%{}"
  | "("
  | ")"
  | "["
  | "]"
  | "{"
  | "}"
  | "<<"
  | ">>"
  | ","
  | ";"
  | "do"
  | "fn"
  | "end"
  | "eol"
  | "eof";

export interface TextPart extends Span {
  /** Escapes are still as written, but for that of the closing delimiter. */
  text: string;
}

export interface Interpolation extends Span {
  readonly line: number;
  readonly column: number;
  /** They end in an `eof` token at the closing brace. */
  readonly tokens: readonly Token[];
}

/** The inside of any quoted token. */
export interface Quoted {
  readonly delimiter: string;
  readonly parts: readonly (TextPart | Interpolation)[];
  /** Of a heredoc. */
  readonly indentation?: number;
  /** Of a sigil. */
  modifiers?: string;
}

export class Token {
  /** Line ends in an `eol`, after a `,` or `;`, or before an operator that continues a line. */
  newlines = 0;
  value: Term | undefined = undefined;
  quoted: Quoted | undefined = undefined;
  /** The `in` of `not in`. */
  second: Token | undefined = undefined;

  constructor(
    public kind: TokenKind,
    /** The name, operator or number as written. */
    public text: string,
    readonly from: number,
    public to: number,
    readonly line: number,
    public column: number,
  ) {}

  /** The atom of a name. */
  get atom(): Atom {
    return (this.value as Atom | undefined) ?? atom(this.text);
  }
}
