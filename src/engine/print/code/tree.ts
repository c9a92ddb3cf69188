// Quoted code, sorted into the forms that are written differently. Strings here hold bytes, as in documents.

import type { Term } from "../../term";
import type { Doc } from "../algebra";

/** What a node's metadata says of its layout. */
export interface Position {
  readonly line?: number;
  /** The line of its closing bracket or `end`. */
  readonly closingLine?: number;
  /** Whether a line break followed its opening bracket, or stood by its operator. */
  readonly hasNewline?: boolean;
}

interface Common extends Position {
  readonly source: Term;
  /** Line ends between it and the next expression of its block. */
  readonly newlinesAfter?: number;
  readonly marks: readonly string[];
}

export interface Interpolation extends Position {
  readonly body: Code;
}

export interface Clause extends Position {
  /** What stands before the `->`. */
  readonly source: Term;
  readonly marks: readonly string[];
  readonly patterns: readonly Code[];
  readonly guard?: Position & { readonly condition: Code };
  readonly body: Code;
}

/** One `do`, `else` or the like of a do-block. Its position runs up to the next one. */
export interface Section extends Position {
  readonly word: string;
  readonly body: Code;
}

export type Callee =
  | { readonly kind: "local"; readonly name: string }
  | { readonly kind: "remote"; readonly receiver: Code; readonly name: string }
  | { readonly kind: "anonymous"; readonly receiver: Code }
  | { readonly kind: "computed"; readonly receiver: Code };

export type Form =
  /** `value` is anything that is no code, as `inspect` shows it. */
  | { readonly kind: "number" | "value"; readonly doc: Doc }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "atom"; readonly name: string; readonly doc: Doc }
  /** A string, a charlist, a sigil or a quoted atom with interpolation. */
  | {
      readonly kind: "quoted";
      readonly prefix: string;
      readonly delimiter: string;
      readonly parts: readonly (string | Interpolation)[];
      readonly suffix: string;
    }
  | { readonly kind: "alias"; readonly base?: Code; readonly path: string }
  /** `keywords` is a keyword list without its brackets. */
  | { readonly kind: "list" | "keywords" | "tuple" | "bits" | "block"; readonly items: readonly Code[] }
  /** `key: value` or `key => value`. */
  | { readonly kind: "pair"; readonly key: Code; readonly value: Code; readonly isKeyword: boolean }
  | { readonly kind: "map"; readonly name?: Code; readonly updated?: Code; readonly items: readonly Code[] }
  /** `Base.{A, B}` */
  | { readonly kind: "aliases"; readonly base: Code; readonly items: readonly Code[] }
  | { readonly kind: "fn" | "clauses"; readonly clauses: readonly Clause[] }
  | { readonly kind: "nullary"; readonly operator: string }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Code }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Code; readonly right: Code }
  | { readonly kind: "stepped range"; readonly items: readonly Code[] }
  | { readonly kind: "access"; readonly base: Code; readonly key: Code }
  /** `(unquote_splicing(list))`, which differs from the call without its parentheses. */
  | { readonly kind: "parenthesized"; readonly inner: Code }
  | {
      readonly kind: "call";
      readonly callee: Callee;
      readonly args: readonly Code[];
      readonly sections: readonly Section[];
      readonly hasParens: boolean;
    };

export type Code = Common & Form;

type Holding<Candidate, Kind> = Candidate extends { kind: infer Kinds }
  ? Kind extends Kinds
    ? Candidate
    : never
  : never;

/** The form that has this kind. */
export type CodeOf<Kind extends Code["kind"]> = Holding<Code, Kind>;

export const isKeywordList = (code: Code): code is CodeOf<"list"> & { kind: "list" | "keywords" } =>
  (code.kind === "list" || code.kind === "keywords") &&
  code.items.length > 0 &&
  code.items.every((item) => item.kind === "pair" && item.isKeyword);

export const isHeredoc = (code: Code): boolean => code.kind === "quoted" && code.delimiter.length === 3;
