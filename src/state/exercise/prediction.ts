// Predict, then reveal. Guesses are the reader's own: no link or file holds them.
import type { ComponentType } from "react";
import { create } from "zustand";
import type { Cell, FoldablePane, Prediction } from "../notebook/notebook";
import { findCell, useNotebook } from "../notebook/notebookStore";

export interface Reveal {
  /** Absent where a teacher revealed the cell to a room. */
  readonly guess?: string;
  /** The cell's text at that moment. */
  readonly source: string;
}

/** For the part of a prediction that takes the guess. */
export interface GuessProps {
  readonly id: string;
  readonly prediction: Prediction;
  /** The id of the element that asks. */
  readonly questionId: string;
}

/** A room puts its own here, in place of the guess that a reader keeps to themselves. */
export const useGuessSlot = create<{ readonly Guess?: ComponentType<GuessProps> }>(() => ({}));

export const useReveals = create<ReadonlyMap<string, Reveal>>(() => new Map());

export function reveal(id: string, guess?: string): void {
  useReveals.setState(
    (reveals) => new Map(reveals).set(id, { guess, source: findCell(id)?.source ?? "" }),
    true,
  );
}

export function coverAgain(id: string): void {
  useReveals.setState((reveals) => new Map([...reveals].filter(([other]) => other !== id)), true);
}

/** Whether a prediction still hides this pane of the cell, or without `pane`, any. */
export function isCovered(
  cell: Cell | undefined,
  pane?: FoldablePane,
  reveals = useReveals.getState(),
): boolean {
  const covers = cell?.kind === "code" && !reveals.has(cell.id) && cell.prediction?.covers;
  return Boolean(covers) && (pane === undefined || covers === "both" || covers === pane);
}

export const useIsCovered = (cell: Cell | undefined, pane?: FoldablePane): boolean =>
  useReveals((reveals) => isCovered(cell, pane, reveals));

useNotebook.subscribe(
  ({ loads }, previous) => loads !== previous.loads && useReveals.setState(new Map(), true),
);
