// A parsed regular expression.

export type CharTest = (code: number) => boolean;

export type Anchor =
  | "textStart"
  | "textEnd"
  | "textEndOrNewline"
  | "caret"
  | "dollar"
  | "dollarAtEnd"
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
  /** For a lookbehind, where it starts in the pattern. */
  readonly behind?: number;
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
  /** `(*SKIP)` and `(*PRUNE)`: backtracking past one gives up this start. */
  | { readonly type: "abandon"; readonly skips: boolean }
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

export const NEWLINES = ["lf", "cr", "crlf", "anycrlf", "any", "nul"] as const;
/** What ends a line. */
export type Newline = (typeof NEWLINES)[number];

export const takesCrlf = (newline: Newline): boolean => newline === "crlf" || newline.startsWith("any");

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
  newline: Newline;
  /** `\R` takes only carriage returns and line feeds. */
  bsr_anycrlf: boolean;
  /** Spaces are ignored between brackets too. */
  extendedMore: boolean;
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

  get wording(): string {
    return `${this.message} at position ${this.position}`;
  }
}

export const sequence = (...items: Tree[]): Tree => ({ type: "sequence", items });
export const literal = (expected: number): Tree => ({ type: "char", test: (code) => code === expected });

/** The fewest and the most characters that a tree matches. `groups` has the bodies that it may refer to. */
export function widthOf(tree: Tree, groups: ReadonlyMap<number, Tree>): [least: number, most: number] {
  const among = (branches: readonly Tree[]): [number, number] => {
    const widths = branches.map((branch) => widthOf(branch, groups));
    return widths.reduce(([least, most], width) => [Math.min(least, width[0]), Math.max(most, width[1])]);
  };
  switch (tree.type) {
    case "char":
      return [1, 1];
    case "grapheme":
      return [1, Infinity];
    case "sequence":
      return tree.items
        .map((item) => widthOf(item, groups))
        .reduce((sum, width) => [sum[0] + width[0], sum[1] + width[1]], [0, 0]);
    case "choice":
      return among(tree.branches);
    case "condition":
      return among([tree.yes, tree.no]);
    case "group":
    case "atomic":
      return widthOf(tree.body, groups);
    case "repeat": {
      const [least, most] = widthOf(tree.body, groups);
      return [least * tree.min, most && tree.max && most * tree.max];
    }
    case "call":
    case "backreference": {
      const others = new Map(groups);
      return others.delete(tree.to.group) ? widthOf(groups.get(tree.to.group)!, others) : [0, Infinity];
    }
    default:
      return [0, 0];
  }
}
