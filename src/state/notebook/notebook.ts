import type { HiddenTest } from "../../engine/shell/protocol";
import { parentNumbers } from "./section-numbers";

export const MAX_CELLS = 2000;

export type AstView = "tree" | "term" | "lisp";

/** The tool that is open under a cell, at its current step. */
export type OpenTool =
  | { readonly name: "desugar"; readonly step: number }
  | {
      readonly name: "expand";
      readonly step: number;
      readonly display: "code" | "tree";
      readonly showKernel: boolean;
      readonly showDefinitions: boolean;
    }
  | { readonly name: "evaluate"; readonly step: number }
  | { readonly name: "processes"; readonly step: number }
  | { readonly name: "compare"; readonly step: number; readonly other: string };

export type FoldablePane = "ast" | "result";

/** How a cell is being looked at. An absent field has its default. */
export interface CellView {
  readonly ast?: AstView;
  readonly metadata?: boolean;
  readonly tool?: OpenTool;
  readonly folded?: readonly FoldablePane[];
}

export type Sugar = "do-block" | "bare-call" | "bare-keywords" | "keywords";

export interface WrongAnswer {
  readonly source: string;
  /** Names the misconception. */
  readonly message: string;
}

/** Passes when every check that it names passes. */
export interface Exercise {
  readonly start: string;
  readonly solution: string;
  readonly hint?: string;
  /** Elixir code whose value the cell's value must equal. */
  readonly value?: string;
  /** Elixir code whose tree the cell's tree must equal, metadata aside. */
  readonly sameAst?: string;
  /** Sugar that the cell must do without. */
  readonly without?: readonly Sugar[];
  readonly tests?: readonly HiddenTest[];
  readonly wrong?: readonly WrongAnswer[];
}

/** A question to answer before the cell's result or tree shows. */
export interface Prediction {
  readonly covers: FoldablePane | "both";
  readonly question?: string;
  /** Without any, the guess is typed. */
  readonly choices?: readonly string[];
  /** By default the cell's result, if that is covered. */
  readonly answer?: string;
  /** Shown with the answer, since prose beside the cell would give that away. */
  readonly explanation?: string;
}

/** The keys of one of Livebook's comments, as JSON. */
export type Metadata = Readonly<Record<string, unknown>>;

/** What Livebook knows of a cell whose code a form wrote. */
export interface SmartCell {
  /** The module behind the form, such as `"Elixir.HiddenCell"`. */
  readonly kind: string;
  /** The form's fields as the file had them: JSON in Base64, or formerly an object. */
  readonly attrs: unknown;
  readonly chunks: unknown;
  /** Of the code that `attrs` stand for, which tells whether it has been edited since. */
  readonly checksum: string;
}

interface CellBase {
  /** Unique within the page. Links and files do not store it. */
  readonly id: string;
  readonly source: string;
  /** Livebook's settings that have no field here, kept for export. */
  readonly livebook?: Metadata;
}

export interface CodeCell extends CellBase {
  readonly kind: "code";
  readonly view?: CellView;
  readonly exercise?: Exercise;
  readonly prediction?: Prediction;
  /** After its first run, it runs again whenever something that it uses changes. */
  readonly reevaluates?: boolean;
  readonly smart?: SmartCell;
}

export interface MarkdownCell extends CellBase {
  readonly kind: "markdown";
  /** For a cell that starts a `##` section: the id of the cell that starts the section which it branches from. */
  readonly branchesFrom?: string;
}

export const FOREIGN_LANGUAGES = ["erlang", "python", "pyproject.toml"] as const;

/** Code in one of Livebook's other languages. It never runs here. */
export interface ForeignCell extends CellBase {
  readonly kind: "foreign";
  readonly language: (typeof FOREIGN_LANGUAGES)[number];
}

export type Cell = CodeCell | MarkdownCell | ForeignCell;

/** A file that the notebook names, for `Kino.FS` and for images at `files/NAME`. */
export interface FileEntry {
  readonly name: string;
  /** An attachment lies in `files/` beside the notebook. */
  readonly type: "attachment" | "url" | "file";
  readonly url?: string;
  /** A place in one of Livebook's file systems, kept for export. */
  readonly file?: Metadata;
}

/** Everything that a link, a saved notebook or a file holds. Results are no part of it. */
export interface Notebook {
  readonly title: string;
  readonly cells: readonly Cell[];
  readonly fileEntries?: readonly FileEntry[];
  /** Livebook's other settings, kept for export. */
  readonly livebook?: Metadata;
  /** The HTML comments above a file's title, kept for export. */
  readonly comments?: readonly string[];
}

let lastCellId = 0;

export const newCellId = (): string => `cell-${++lastCellId}`;

export const UNTITLED = "Untitled notebook";

export const titleOf = (notebook: Notebook): string => notebook.title.trim() || UNTITLED;

/** Equality of plain data, whatever the order of its keys. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => isSameData(Reflect.get(a, key), Reflect.get(b, key)));
}

/** Without ids, which are new on every reading. */
const textOf = (cell: Cell) => ({ ...cell, id: undefined, view: undefined, branchesFrom: undefined });

/** Whether two notebooks say the same, however their cells are being looked at. */
export function haveSameText(a: Notebook, b: Notebook): boolean {
  const isSame = (cell: Cell, index: number) =>
    cell === b.cells[index] || isSameData(textOf(cell), textOf(b.cells[index]));
  if (a.title !== b.title || a.cells.length !== b.cells.length || !a.cells.every(isSame)) return false;
  const [parentsInA, parentsInB] = [parentNumbers(a.cells), parentNumbers(b.cells)];
  return (
    a.cells.every(({ id }, index) => parentsInA.get(id) === parentsInB.get(b.cells[index].id)) &&
    isSameData(a.fileEntries, b.fileEntries)
  );
}

/** Whether they differ at most in which tools are open, and at which step. A spelling typed in Compare counts. */
export const differOnlyInTools = (a: Notebook, b: Notebook): boolean =>
  haveSameText(a, b) &&
  a.cells.every((original, index) => {
    const [{ tool: before, ...viewBefore }, { tool, ...view }] = [original, b.cells[index]].map(
      (cell): CellView => (cell.kind === "code" && cell.view) || {},
    );
    const spelling = (open?: OpenTool): string => (open?.name === "compare" ? open.other : "");
    return isSameData(viewBefore, view) && ["", spelling(before)].includes(spelling(tool));
  });
