import { create } from "zustand";
import type { OutlineNode } from "../../engine/syntax";
import type { Mark } from "../code/segments";

/** What an open tool draws on its cell's Source and Quoted AST. */
export interface PaneMarks {
  /** The text that they are for. */
  readonly source: string;
  readonly inSource: readonly Mark[];
  readonly onTree: (root: OutlineNode) => OutlineNode;
}

export const paneMarks = create<Record<string, PaneMarks | undefined>>(() => ({}));

export const usePaneMarks = (id: string, source: string): PaneMarks | undefined =>
  paneMarks((all) => (all[id]?.source === source ? all[id] : undefined));
