// What a cell can show beside text: plain data, which `components/kino/RichView.tsx` draws by its kind.

import type { Forest, Sequence } from "./pictures";
import type { OutlineNode } from "../syntax";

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
  | { readonly kind: "term"; readonly text: string; readonly label?: string }
  | { readonly kind: "markdown"; readonly text: string; readonly chunk?: boolean }
  /** With ANSI colours, in the font of code. */
  | { readonly kind: "terminal"; readonly text: string; readonly chunk?: boolean }
  | { readonly kind: "text"; readonly text: string; readonly chunk?: boolean; readonly style?: TextStyle }
  | { readonly kind: "html"; readonly text: string }
  | {
      readonly kind: "mermaid";
      readonly text: string;
      readonly caption?: string;
      readonly download?: boolean;
    }
  | { readonly kind: "image"; readonly type: string; readonly base64: string }
  | ({ readonly kind: "pixels" } & Pixels)
  | { readonly kind: "tree"; readonly root: OutlineNode }
  | { readonly kind: "tabs"; readonly labels: readonly string[]; readonly outputs: readonly RichOutput[] }
  | ({ readonly kind: "grid"; readonly outputs: readonly RichOutput[] } & GridSettings)
  // The rest stand for something that lives in the engine, which the page reaches by its `id`.
  | { readonly kind: "frame"; readonly id: string; readonly placeholder: boolean }
  | { readonly kind: "table"; readonly id: string; readonly name: string; readonly firstPage: TablePage }
  | { readonly kind: "download"; readonly id: string; readonly label: string; readonly filename: string }
  | { readonly kind: "input"; readonly id: string; readonly field: Field }
  | { readonly kind: "button"; readonly id: string; readonly label: string }
  | { readonly kind: "keyboard"; readonly id: string }
  | ({ readonly kind: "form"; readonly id: string } & FormSettings);

export type OutputOf<Kind extends RichOutput["kind"]> = Extract<RichOutput, { kind: Kind }>;

export type TextStyle = Readonly<Partial<Record<"color" | "fontWeight" | "fontSize", string>>>;

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Grey, grey and alpha, RGB, or RGB and alpha. */
  readonly channels: number;
  /** One character for each byte. */
  readonly bytes: string;
}

export interface GridSettings {
  /** A count, or each column's share of the width. */
  readonly columns: number | readonly number[];
  readonly boxed: boolean;
  readonly gap: number;
  readonly maxHeight?: number;
}

/** What an HTML field holds. The engine makes a term of it. */
export type FieldValue = string | boolean;

export interface Field {
  /** The page keeps the value under this, which is the same in each run that makes the same input. */
  readonly key: string;
  readonly type:
    | "text"
    | "textarea"
    | "password"
    | "number"
    | "url"
    | "select"
    | "checkbox"
    | "range"
    | "color"
    | "date"
    | "time"
    | "datetime-local";
  readonly label: string;
  readonly initial: FieldValue;
  /** How long a change waits before it is reported. */
  readonly debounce: number | "blur";
  readonly bounds?: Readonly<Partial<Record<"min" | "max" | "step", string>>>;
  /** The value of a select is an index into these. */
  readonly choices?: readonly string[];
  readonly monospace?: boolean;
}

export interface FormSettings {
  readonly fields: readonly Field[];
  readonly submit?: string;
  /** The keys of the fields that submitting resets. */
  readonly resets: readonly string[];
  readonly reportsChanges: boolean;
}

export interface TableQuery {
  readonly page: number;
  readonly sort?: { readonly column: number; readonly isDescending: boolean };
}

export interface TablePage {
  readonly columns: readonly string[];
  /** How many more there are than are shown. */
  readonly hiddenColumns: number;
  readonly rows: readonly (readonly string[])[];
  readonly rowCount: number;
  readonly page: number;
  readonly pageCount: number;
  /** A table that changes without telling has a button to look again. */
  readonly offers?: "sorting" | "refreshing";
}

/** An output that is being shown. */
export interface Drawn {
  readonly output: RichOutput;
  /** Roughly how many bytes it holds. */
  readonly size: number;
  /** It stands for the cell's value, whose text is then not shown. */
  readonly isValue?: boolean;
  /** It needs the whole width of the cell. */
  readonly isWide?: boolean;
}

/** A cell or a frame keeps its latest outputs, up to both of these. */
export const MAX_DRAWN = { count: 500, size: 32_000_000 };

const MAX_JOINED_SIZE = 200_000;

/** Two outputs as one, if they are chunks of the same text. */
export function joinedChunks(earlier: Drawn, later: Drawn): Drawn | undefined {
  const [first, second] = [earlier.output, later.output];
  const manner = (output: RichOutput): string => JSON.stringify({ ...output, text: "" });
  if (!("chunk" in first && first.chunk && "chunk" in second) || manner(first) !== manner(second))
    return undefined;
  const text = first.text + second.text;
  if (text.length > MAX_JOINED_SIZE) return undefined;
  return {
    ...later,
    output: { ...first, text },
    size: Math.max(earlier.size, later.size, text.length),
    isValue: earlier.isValue || later.isValue,
  };
}
