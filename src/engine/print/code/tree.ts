// Quoted code, sorted into the forms that are written differently. Strings here hold bytes, as in documents.

import type { NodeMark } from "../../syntax/types";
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

/** Comments on consecutive lines. */
export interface Paragraph {
  readonly lines: readonly string[];
  readonly line: number;
  readonly hasBlankAbove: boolean;
  readonly hasBlankBelow: boolean;
}

/** The fields that can be written are for the passes between reading and layout. */
interface Common extends Position {
  readonly source: Term;
  readonly marks: readonly NodeMark[];
  /** Whether it was alone in a `:__block__`, which is what the parser makes of `(!a)`. */
  readonly isWrapped?: boolean;
  /** Whether a blank line parts it from the next statement. */
  hasBlankBelow?: boolean;
  isEnclosed?: boolean;
  commentsAbove?: Paragraph[];
  /** Whether there are comments on the lines between its brackets, at any depth. */
  holdsComments?: boolean;
  /** Those after its last item. */
  closingComments?: Paragraph[];
}

export type Callee =
  | { readonly kind: "local" | "attribute"; readonly name: string }
  | { readonly kind: "remote"; readonly receiver: Code; readonly name: string }
  | { readonly kind: "anonymous" | "computed"; readonly receiver: Code };

/** When a call goes without parentheses: nowhere, where nothing could be misread, or everywhere. */
export type Bareness = "never" | "where clear" | "always";

export type Form =
  /** A `placeholder` is `&1`, and a `value` anything that is no code, as `inspect` shows it. */
  | { readonly kind: "number" | "placeholder" | "value" | "variable"; readonly doc: Doc }
  | { readonly kind: "atom"; readonly name: string; readonly doc: Doc }
  /** A string, a charlist, a sigil or a quoted atom with interpolation. */
  | {
      readonly kind: "quoted";
      readonly prefix: string;
      readonly delimiter: string;
      readonly parts: readonly (string | Code)[];
      readonly suffix: string;
    }
  | { readonly kind: "alias"; readonly base?: Code; readonly path: string }
  /** `keywords` is a keyword list without its brackets, and `patterns` what stands before a guard or a `->`. */
  | { readonly kind: "list" | "keywords" | "tuple" | "bits" | "patterns"; readonly items: readonly Code[] }
  /** Statements. A `block` is those inside an expression. */
  | { readonly kind: "body" | "block"; readonly items: readonly Code[] }
  /** `key: value` or `key => value`. */
  | { readonly kind: "pair"; readonly key: Code; readonly value: Code; readonly isKeyword: boolean }
  | { readonly kind: "map"; readonly name?: Code; readonly updated?: Code; readonly items: readonly Code[] }
  /** `Base.{A, B}` */
  | { readonly kind: "aliases"; readonly base: Code; readonly items: readonly Code[] }
  /** `clauses` are those of a do-block, and `arrows` those in parentheses, as in the type of a function. */
  | { readonly kind: "fn" | "clauses" | "arrows"; readonly items: readonly Clause[] }
  | { readonly kind: "nullary"; readonly operator: string }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Code }
  /** `&name/1` or `&Module.name/1` */
  | { readonly kind: "function"; readonly receiver?: Code; readonly name: string }
  /** A `segment` is the `::` of a bitstring, or the `-` or `*` in its type. */
  | {
      readonly kind: "binary" | "segment";
      readonly operator: string;
      readonly left: Code;
      readonly right: Code;
    }
  | { readonly kind: "stepped range"; readonly items: readonly Code[] }
  | { readonly kind: "access"; readonly base: Code; readonly items: readonly Code[] }
  | {
      readonly kind: "call";
      readonly callee: Callee;
      items: readonly Code[];
      /** Each `do`, `else` or the like of its do-block. */
      readonly sections: readonly { readonly word: string; readonly body: Code }[];
      readonly bareness: Bareness;
      hasParens?: boolean;
    };

export type Code = Common & Form;

type Holding<Candidate, Kind> = Candidate extends { kind: infer Kinds }
  ? Kind extends Kinds
    ? Candidate
    : never
  : never;

/** The form that has this kind. */
export type CodeOf<Kind extends Code["kind"]> = Holding<Code, Kind>;

export interface Clause extends Position {
  readonly marks: readonly NodeMark[];
  /** Its `patterns`, or a `when` with them on its left. */
  readonly head: Code;
  readonly body: CodeOf<"body">;
}

export const hasNoHead = ({ head }: Clause): boolean => head.kind === "patterns" && head.items.length === 0;

/** False for a single clause that starts beside its `fn` or `(`. */
export const startsEachClauseOnALine = ({ kind, items, hasNewline }: CodeOf<"fn">): boolean =>
  kind === "clauses" || items.length > 1 || (kind === "fn" && hasNewline === true && !hasNoHead(items[0]));

export const isHeredoc = (code: Code): boolean => code.kind === "quoted" && code.delimiter.length === 3;

/** With the pairs of a keyword list in place of the list. */
export const spread = (items: readonly Code[]): Code[] =>
  items.flatMap((item) => (item.kind === "keywords" ? item.items : [item]));

/** What a node is to its parent. */
export type Role =
  "statement" | "item" | "argument" | "pattern" | "receiver" | "key" | "left" | "right" | "operand" | "part";

const inRole = (role: Role, ...codes: readonly (Code | undefined)[]): [Role, Code][] =>
  codes.flatMap((code) => (code ? [[role, code] as [Role, Code]] : []));
const allInRole = (role: Role, codes: readonly Code[]): [Role, Code][] => codes.map((code) => [role, code]);

/** A node's children, in the order in which they are written. */
export function childrenOf(code: Code): [Role, Code][] {
  switch (code.kind) {
    case "quoted":
      return allInRole(
        "part",
        code.parts.filter((part) => typeof part !== "string"),
      );
    case "alias":
      return inRole("receiver", code.base);
    case "function":
      return inRole("receiver", code.receiver);
    case "list":
    case "tuple":
    case "bits":
      return allInRole("item", code.items);
    case "keywords":
      return allInRole("part", code.items);
    case "fn":
    case "clauses":
    case "arrows":
      return code.items.flatMap(({ head, body }) => [
        ["pattern", head],
        ["part", body],
      ]);
    case "patterns":
      return allInRole("pattern", code.items);
    case "body":
    case "block":
      return allInRole("statement", code.items);
    case "stepped range":
      return code.items.map((item, index) => [index === 0 ? "left" : "right", item]);
    case "pair":
      return [
        ["key", code.key],
        ["part", code.value],
      ];
    case "map":
      return [...inRole("item", code.name), ...inRole("key", code.updated), ...allInRole("item", code.items)];
    case "aliases":
    case "access":
      return [["receiver", code.base], ...allInRole("item", code.items)];
    case "unary":
      return [["operand", code.operand]];
    case "binary":
    case "segment":
      return [
        ["left", code.left],
        ["right", code.right],
      ];
    case "call":
      return [
        ...inRole("receiver", "receiver" in code.callee ? code.callee.receiver : undefined),
        ...allInRole("argument", code.items),
        ...allInRole(
          "part",
          code.sections.map(({ body }) => body),
        ),
      ];
    default:
      return [];
  }
}
