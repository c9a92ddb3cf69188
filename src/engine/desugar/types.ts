import type { OutlineNode, Span, SyntaxFailure } from "../syntax";

export type RungId =
  "written" | "last-result" | "do-blocks" | "parentheses" | "brackets" | "tuples" | "other" | "quoted";

/** Which call a do-block belongs to. */
export interface BlockOwner {
  /** `if`, `Enum.each` */
  readonly name: string;
  /** The call's name, and `do ... end`, in the source as written. */
  readonly call: Span;
  readonly block: Span;
}

/** Something in this code that people often misread. Code in `text` stands between backticks. */
export interface Note extends Span {
  readonly text: string;
}

export interface Rung {
  readonly id: RungId;
  readonly title: string;
  /** Elixir code; on the `quoted` rung, the inspected term. */
  readonly source: string;
  /** What this rung wrote, as spans of its own `source`. */
  readonly changed: readonly Span[];
  /** One sentence. Code in it stands between backticks. */
  readonly explanation: string;
  /** Their spans are in this rung's `source`. */
  readonly notes: readonly Note[];
  /** Only the `written` rung has any. */
  readonly owners: readonly BlockOwner[];
  /** Whether `source` parses to the tree of the first rung, metadata aside. Absent on the `quoted` rung. */
  readonly sameAst?: boolean;
}

export type Ladder =
  | { readonly ok: true; readonly rungs: readonly Rung[] }
  | { readonly ok: false; readonly error: SyntaxFailure };

export interface Difference {
  /** One sentence. Code in it stands between backticks. */
  readonly text: string;
  readonly left: Span;
  readonly right: Span;
}

export type Comparison =
  | {
      readonly ok: true;
      readonly same: boolean;
      /** Nodes that differ are highlighted. */
      readonly left: OutlineNode;
      readonly right: OutlineNode;
      /** In source order. */
      readonly differences: readonly Difference[];
    }
  | { readonly ok: false; readonly side: "left" | "right"; readonly error: SyntaxFailure };

export type Sugar = "do-block" | "bare-call" | "bare-keywords" | "keywords";
