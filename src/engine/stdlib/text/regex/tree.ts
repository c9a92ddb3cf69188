// A parsed regular expression.

export type CharTest = (code: number) => boolean;

export type Anchor =
  | "textStart"
  | "textEnd"
  | "textEndOrNewline"
  | "lineStart"
  | "lineEnd"
  | "searchStart"
  | "boundary"
  | "noBoundary";

type Greed = "greedy" | "lazy" | "possessive";

/** A group's number. It is filled in after parsing, as the group may come later. */
export interface GroupReference {
  group: number;
}

export interface Lookaround {
  readonly type: "look";
  readonly negated: boolean;
  readonly body: Tree;
}

export type Tree =
  | { readonly type: "char"; readonly test: CharTest }
  | { readonly type: "sequence"; readonly items: readonly Tree[] }
  | { readonly type: "choice"; readonly branches: readonly Tree[] }
  | { readonly type: "group"; readonly group: number; readonly body: Tree }
  | { readonly type: "atomic"; readonly body: Tree }
  | {
      readonly type: "repeat";
      readonly body: Tree;
      readonly min: number;
      readonly max: number;
      readonly greed: Greed;
    }
  | Lookaround
  /** Steps back over characters: a lookbehind is a lookahead that starts with this. */
  | { readonly type: "back"; readonly count: number }
  | { readonly type: "anchor"; readonly anchor: Anchor }
  | { readonly type: "backreference"; readonly to: GroupReference; readonly caseless: boolean }
  | { readonly type: "call"; readonly to: GroupReference }
  | {
      readonly type: "condition";
      readonly test: Lookaround | GroupReference;
      readonly yes: Tree;
      readonly no: Tree;
    }
  /** `\K` and `\X`. */
  | { readonly type: "keep" | "grapheme" };

export type Settings = {
  caseless: boolean;
  multiline: boolean;
  dotall: boolean;
  extended: boolean;
  ungreedy: boolean;
  dupnames: boolean;
  /** Pattern and subject are UTF-8. */
  unicode: boolean;
  /** `\w`, `\d`, `\s` and the POSIX classes follow Unicode's properties. */
  ucp: boolean;
  /** A carriage return ends a line too. */
  anycrlf: boolean;
  anchored: boolean;
  firstline: boolean;
  dollar_endonly: boolean;
  no_auto_capture: boolean;
};

/** PCRE's wording, and the byte offset in the pattern. */
export class PatternError extends Error {
  constructor(
    message: string,
    readonly position: number,
  ) {
    super(message);
  }
}

export const sequence = (...items: Tree[]): Tree => ({ type: "sequence", items });
export const literal = (expected: number): Tree => ({ type: "char", test: (code) => code === expected });

/** How many characters a tree matches, if that is always the same; else `NaN`. */
export function fixedWidth(tree: Tree): number {
  switch (tree.type) {
    case "char":
      return 1;
    case "sequence":
      return tree.items.reduce((sum, item) => sum + fixedWidth(item), 0);
    case "choice":
      return tree.branches.map(fixedWidth).reduce((first, other) => (first === other ? first : NaN));
    case "group":
    case "atomic":
      return fixedWidth(tree.body);
    case "repeat":
      return tree.min === tree.max ? tree.min * fixedWidth(tree.body) : NaN;
    case "look":
    case "anchor":
    case "keep":
      return 0;
    default:
      return NaN;
  }
}
