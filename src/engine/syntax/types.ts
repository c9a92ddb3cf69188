import type { Atom, Term, Tuple } from "../term";
import type { SYNTAX_ERRORS } from "./error-kinds";

/** UTF-16 offsets into the source. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Replaces a span of the source. */
export interface Edit extends Span {
  readonly insert: string;
}

export interface ParseOptions {
  /** Adds `column:` to metadata. */
  readonly columns?: boolean;
  /** Where the source starts; both default to 1. */
  readonly line?: number;
  readonly column?: number;
  /** How far the lines after the first are indented, in a document around the source. */
  readonly indentation?: number;
  /** Rejects what only an earlier Elixir took. Otherwise that is parsed, with a warning. */
  readonly strict?: boolean;
  /** Adds `closing:`, `do:`, `end:`, `end_of_expression:` and the like to metadata. */
  readonly tokenMetadata?: boolean;
  /** Gives the term to stand for each literal, as `:literal_encoder` does. Spans then describe the literal. */
  readonly encodeLiteral?: (literal: Term, meta: Term) => Term;
  /** Gives the atom to stand for each name but operators and reserved words, as `:static_atoms_encoder` does. */
  readonly encodeAtom?: (name: string, place: { readonly line: number; readonly column: number }) => Atom;
  /** Rejects a name that is not an atom yet. */
  readonly existingAtomsOnly?: boolean;
  /** `false` keeps the escapes of strings, charlists and quoted atoms as written. */
  readonly unescape?: boolean;
  /** The `line:` of blocks that have none, which Elixir adds to code before it evaluates it. */
  readonly blockLine?: number;
  /** As in iex, a source that starts with an operator such as `|>` has the last result, `v()`, before it. */
  readonly continues?: boolean;
  /** Lets `__cursor__()`, which stands for an editor's cursor, follow keywords. */
  readonly hasCursor?: boolean;
  /** Lifts the limits on length and nesting, for text that was made from a source within them. */
  readonly unlimited?: boolean;
}

/** How a node was written, where its term does not tell. */
export type Form =
  | "plain"
  /** `f(a)` */
  | "call"
  /** `f a`, `f do ... end` */
  | "bare call"
  | "operator"
  /** `a not in b`; its child is the `in` node. */
  | "not in"
  /** `a[b]` */
  | "access"
  | "sigil"
  /** A string, charlist or atom with `#{}` in it. */
  | "interpolation"
  /** One `#{...}`; its children are the expression inside. */
  | "interpolated"
  /** `a: 1, b: 2` without brackets, as the last argument or tuple element. */
  | "bare keywords"
  /** `a: 1` */
  | "keyword pair"
  /** `a => 1` */
  | "arrow pair"
  /** The keyword list that `do ... end` stands for. */
  | "do-block"
  /** One `do ...` or `else ...` of a do-block: the word, then its body. */
  | "section"
  /** A list of `->` clauses. */
  | "clauses"
  /** The list of patterns before a `->`. */
  | "patterns"
  /** A node that the parser made up, which has no text of its own. */
  | "implied";

/**
 * How an expression ends, which decides where it may stand:
 * - `closed`: anywhere
 * - `block`: it has a do-block, so it cannot be an argument of a call without parentheses
 * - `open`: it ends in arguments without parentheses that have commas, so a comma cannot follow it
 */
export type Ending = "closed" | "block" | "open";

/** A term of the tree with its place in the source. */
export interface SyntaxNode extends Span {
  readonly term: Term;
  readonly form: Form;
  readonly ending: Ending;
  /** A call's arguments, a list's items or a pair's two elements. */
  readonly children: readonly SyntaxNode[];
  /** A call's head, unless that is an atom. */
  readonly head: SyntaxNode | undefined;
  /** The span with the parentheses written around the node, if any. */
  readonly parens: Span | undefined;
}

export interface Spans {
  /** The whole tree; reach literals through their parents' `children`. */
  readonly root: SyntaxNode;
  /** Finds a call, variable or pair by identity. */
  of(node: Tuple): SyntaxNode | undefined;
}

export interface Comment extends Span {
  /** With its `#`. */
  readonly text: string;
  readonly line: number;
  readonly column: number;
  /** Line ends directly before and after it, as `Code.string_to_quoted_with_comments/2` counts them. */
  readonly previousEolCount: number;
  readonly nextEolCount: number;
}

export interface SyntaxWarning extends Span {
  /** Elixir's headline, then our hint on later lines. */
  readonly message: string;
  /** Whether Elixir reports it without a column. */
  readonly isOnLine?: boolean;
  /** Whether Elixir gives this as an error. */
  readonly isTolerated?: boolean;
  readonly line: number;
  readonly column: number;
}

export interface SyntaxFailure extends Span {
  readonly kind: (typeof SYNTAX_ERRORS)[number];
  /** Elixir's first sentence. */
  readonly headline: string;
  readonly hint: string | undefined;
  /** Both, with an empty line between them. */
  readonly description: string;
  /** The position that Elixir reports: for a mismatch, the closing delimiter's. Some errors have no column. */
  readonly line: number;
  readonly column: number | undefined;
  /** Whether more text could complete the source, so that iex would ask for another line. */
  readonly incomplete: boolean;
  /** Edits that repair it. */
  readonly fix?: readonly Edit[];
  /** The parts of `Code.string_to_quoted/2`'s `{:error, {meta, message, token}}`. `meta` has the exception's fields. */
  readonly meta: Term;
  /** A pair is the text before and after the token. */
  readonly message: string | readonly [prefix: string, suffix: string];
  readonly token: string;
}

export interface Parsed {
  readonly ok: true;
  readonly source: string;
  readonly ast: Term;
  readonly spans: Spans;
  /** The operator that the source starts with, if it continues the last result. */
  readonly continuation?: Span & { readonly text: string; readonly line: number; readonly column: number };
  readonly comments: readonly Comment[];
  readonly warnings: readonly SyntaxWarning[];
}

interface Unparsed {
  readonly ok: false;
  readonly error: SyntaxFailure;
  /** The tokenizer's, if it got through. */
  readonly warnings: readonly SyntaxWarning[];
}

export type ParseResult = Parsed | Unparsed;

type OutlineKind =
  "call" | "variable" | "literal" | "alias" | "keyword list" | "list" | "tuple" | "block" | "clause";

/** What to colour a label as. */
export type SyntaxClass =
  "function" | "operator" | "keyword" | "variable" | "module" | "atom" | "number" | "string" | "punctuation";

/** The tree as plain data, for display. */
export interface OutlineNode {
  readonly kind: OutlineKind;
  /** `if`, `x`, `:ok`, `Enum.map`, `[ ]` */
  readonly label: string;
  /** `call/2`, `variable`, `integer`, `keyword list` */
  readonly detail: string;
  /** `do:`, for a value in a keyword list. */
  readonly key?: string;
  /** Set on the keyword list that a do-block stands for. */
  readonly fromDoBlock?: boolean;
  readonly syntax: SyntaxClass;
  /** Its source, with the key if it has one. Both are 0 in a tree that has no source. */
  readonly from: number;
  readonly to: number;
  /** What the `mark` hook of `outlineOfTerm`, or a comparison, said of it. */
  readonly mark?: NodeMark;
  /** In a tree that has a source. */
  readonly node?: SyntaxNode;
  /** What a recorded run says of it. */
  readonly run?: {
    readonly value?: string;
    readonly count?: string;
    readonly state?: "never" | "raised" | "waiting";
  };
  readonly children: readonly OutlineNode[];
}

/** How a tool sets a node apart, in a tree or in printed code. */
export interface NodeMark {
  /** Why it is highlighted, in the words that a screen reader gets. */
  readonly highlight?: "rewritten" | "different" | "this step" | "waiting";
  /** For a variable that a macro brought in, a number from 1 that it shares with those of the same expansion. */
  readonly generation?: number;
}

/**
 * Gives a mark for a node. `path` leads to it from the root, by indexes into tuples and lists: the second
 * argument of the root call is `[2, 1]`.
 */
export type MarkHook = (term: Term, path: readonly number[]) => NodeMark | undefined;
