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
  | { readonly name: "compare"; readonly step: number; readonly other: string };

/** How a cell is being looked at. An absent field has its default. */
export interface CellView {
  readonly ast?: AstView;
  readonly metadata?: boolean;
  readonly tool?: OpenTool;
}

export type Sugar = "do-block" | "bare-call" | "bare-keywords" | "keywords";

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
}

interface CellBase {
  /** Unique within the page. Links and files do not store it. */
  readonly id: string;
  readonly source: string;
  /** Livebook comments that we do not know, kept for export. */
  readonly foreignComments?: readonly string[];
}

export interface CodeCell extends CellBase {
  readonly kind: "code";
  readonly view?: CellView;
  readonly exercise?: Exercise;
}

export interface MarkdownCell extends CellBase {
  readonly kind: "markdown";
}

export type Cell = CodeCell | MarkdownCell;

/** Everything that a link, a saved notebook or a file holds. Results are no part of it. */
export interface Notebook {
  readonly title: string;
  readonly cells: readonly Cell[];
  readonly foreignComments?: readonly string[];
}

let lastCellId = 0;

export const newCellId = (): string => `cell-${++lastCellId}`;

export const titleOf = (notebook: Notebook): string => notebook.title.trim() || "Untitled notebook";

/** Whether two notebooks say the same, however their cells are being looked at. */
export function haveSameText(a: Notebook, b: Notebook): boolean {
  const isSame = ({ kind, source }: Cell, index: number) =>
    kind === b.cells[index].kind && source === b.cells[index].source;
  return a.title === b.title && a.cells.length === b.cells.length && a.cells.every(isSame);
}
