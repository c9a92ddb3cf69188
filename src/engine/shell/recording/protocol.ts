// What the page and the command line get to see of a recording: plain data.

import type { Span } from "../../syntax";

/** The most steps that are kept of one cell's run. */
export const MAX_STEPS = 200_000;

/** Why a recording ended before its run did. */
export type Cut = "steps" | "memory";

export interface Counted extends Span {
  readonly count: number;
}

/** They hold for the whole run, also beyond a cut. */
export interface CoverageMarks {
  readonly never: readonly Span[];
  /** Of the code that ran more than once, or lies in such code, unless the code around it ran just as often. */
  readonly counts: readonly Counted[];
}

export interface Printed {
  readonly text: string;
  /** Whether a macro printed it. */
  readonly isFromMacro: boolean;
}

/** An expression has finished or raised, or a clause has been chosen. */
export interface StepSummary {
  readonly kind: "value" | "raise" | "clause";
  /** The expression, or the head of the clause. */
  readonly source: string;
  /** As `inspect` prints it. For a raise, the error's headline; for a function's clause, the call; for another, empty. */
  readonly value: string;
  /** Which of a function's clauses it is, from 1. */
  readonly clause?: { readonly number: number; readonly count: number };
  readonly cellNumber: number;
  readonly line: number;
  /** How many of the notebook's functions are under way. */
  readonly depth: number;
  /** The pid, unless it is the cell's own. */
  readonly process?: string;
  readonly output: readonly Printed[];
}

export interface StepList {
  readonly steps: readonly StepSummary[];
  readonly cut?: Cut;
}

/** A cell's text as it looks at one step. */
export interface MarkedCell extends CoverageMarks {
  readonly cellId: string;
  readonly cellNumber: number;
  readonly source: string;
  /** The expression of the step, if it is in this cell. */
  readonly current?: Span;
  /** Otherwise, the one here that waits for it. */
  readonly waiting?: Span;
  /** What its expressions have given so far, in brief. */
  readonly values: readonly (Span & { readonly text: string })[];
}

export interface WaitingCall {
  /** With its arguments: `Math.fact(3)`. */
  readonly call: string;
  /** Whether it has handed over to the next in a tail call, and so no longer waits. */
  readonly hasHandedOver: boolean;
}

export interface Variable {
  readonly name: string;
  readonly value: string;
  /** The module of the macro whose own variable it is. */
  readonly owner?: string;
}

export interface Moment extends StepSummary {
  readonly index: number;
  /** The cell that the step is in, unless that is the recorded one. */
  readonly elsewhere?: MarkedCell;
  /** The code around the step: a function with all its clauses and the clause itself, or else the statement. */
  readonly excerpt: { readonly lines: Span; readonly tree: Span };
  /** The innermost first. */
  readonly calls: readonly WaitingCall[];
  readonly moreCalls: number;
  readonly variables: readonly Variable[];
  /** The pipeline that the step ends a stage of, so far. */
  readonly stages: readonly { readonly source: string; readonly value: string }[];
  /** The end of what was printed before this step. */
  readonly earlierOutput: readonly Printed[];
  /** The steps that stepping over a call leads to, forwards and back, and stepping out of this one. */
  readonly jumps: { readonly over: number; readonly back: number; readonly out: number };
}

export interface Playback {
  readonly count: number;
  readonly cut?: Cut;
  /** Whether processes that it started were still alive at its end. */
  readonly leftProcesses: boolean;
  /** Absent if none of the cell's code was reached. */
  readonly cell?: MarkedCell;
  /** The step that was asked for, or the nearest one. Absent if there is none. */
  readonly moment?: Moment;
}
