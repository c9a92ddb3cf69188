// What a cell can show beside text: plain data, which `components/kino/RichView.tsx` draws by its kind.

import type { Forest, Sequence } from "./pictures";

export type RichOutput =
  /** One calm line from the playground itself. */
  | { readonly kind: "note"; readonly text: string }
  | { readonly kind: "sequence"; readonly sequence: Sequence; readonly caption?: string }
  | {
      readonly kind: "supervisors";
      readonly forest: Forest;
      readonly direction: "top_down" | "left_right";
      readonly caption?: string;
    }
  /** A term as `inspect` writes it. */
  | { readonly kind: "term"; readonly text: string }
  | { readonly kind: "markdown"; readonly text: string; readonly chunk?: boolean };

export type OutputOf<Kind extends RichOutput["kind"]> = Extract<RichOutput, { kind: Kind }>;

/** An output that is being shown. */
export interface Drawn {
  readonly output: RichOutput;
  /** Roughly how many bytes it holds. */
  readonly size: number;
  /** It stands for the cell's value, whose text is then not shown. */
  readonly isValue?: boolean;
}

/** A cell or a frame keeps its latest outputs, up to both of these. */
export const MAX_DRAWN = { count: 500, size: 32_000_000 };
