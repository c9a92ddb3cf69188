// The latest check of an answer on this page, for those who watch a learner's progress.
import { create } from "zustand";
import type { Outcome } from "../../engine/shell/protocol";
import type { Exercise } from "../notebook/notebook";
import type { Verdict } from "./check";

export interface Check {
  readonly cellId: string;
  readonly exercise: Exercise;
  readonly source: string;
  /** Tells one run from the next. The same run is announced again once its misconception is known. */
  readonly outcome: Outcome;
  readonly verdict: Verdict;
  readonly misconception?: string;
}

export const useLatestCheck = create<Check | undefined>(() => undefined);
