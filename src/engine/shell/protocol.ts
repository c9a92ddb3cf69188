// What goes in and out of the shell: plain data, so that it can cross to and from a worker.

import type { Place, SourceRange } from "../runtime/host";
import type { Limit } from "../runtime/raised";
import type { TriedClauses } from "../stdlib/exceptions";
import { type Edit, type NodeMark, type OutlineNode } from "../syntax";

export type { CellEvent, Place, ShellHost, SourceRange } from "../runtime/host";

export type { TriedClauses };

export interface RunRequest {
  readonly cellId: string;
  /** The `n` of `iex(n)>`. Errors and `v/1` name the cell by it. */
  readonly number: number;
  /** The number of the cell that it follows, where a branch makes that another than `number - 1`. */
  readonly numberAbove?: number;
  /** Names the branch that it is in, which has a process of its own. Absent on the main line. */
  readonly branch?: string;
  readonly source: string;
  /** The code cells that it follows, nearest first. The cell starts from what the nearest one that has run left. */
  readonly above: readonly string[];
  /** Reads the source as a file's, so that it cannot start with an operator to continue the result above. */
  readonly standalone?: boolean;
  /** Keeps the steps of the run, for `playback` and `steps`. */
  readonly isRecorded?: boolean;
}

export interface TraceEntry {
  /** `in Shapes.area/1` or `expanding macro: Logic.either/2`; empty at the top of a cell. */
  readonly label: string;
  /** Absent for code that no cell holds, which has only its file and line. */
  readonly place?: Place;
  readonly file: string;
  readonly line: number;
}

export interface Failure {
  /** The exception's module, `throw` or `exit`. */
  readonly kind: string;
  /** Elixir's headline, then any hints on later lines. */
  readonly message: string;
  /** Where it arose, or the nearest place in a cell. */
  readonly place?: Place;
  /** The clauses of the user's function that the call did not match. */
  readonly tried?: TriedClauses;
  /** Where it arose, and then each function that was waiting. Absent where `place` says it all. */
  readonly trace?: readonly TraceEntry[];
  /** Edits of the cell's source that mend it, where it is certain what was meant. */
  readonly fix?: readonly Edit[];
  /** The other errors that compiling found. */
  readonly more?: readonly Pick<Failure, "message" | "place" | "trace">[];
  readonly limit?: Limit;
  /** For `Kino.interrupt!/2`: `normal` or `error`. */
  readonly variant?: string;
  /** For a syntax error in text that the cell's code parsed, where in that text it is. */
  readonly parsedAt?: { readonly line?: number; readonly column?: number };
}

export type Outcome =
  /** `text` is empty for a value that iex would not show. */
  | { readonly status: "value"; readonly text: string }
  | { readonly status: "error"; readonly failure: Failure }
  | { readonly status: "stopped" };

/** Elixir code with ExUnit's assertions, which runs after an answer to an exercise. */
export interface HiddenTest {
  readonly name: string;
  readonly code: string;
}

/** Cells to run in an engine of their own, and what to check of the last one. */
export interface TrialRequest {
  /** `endTrials` knows it by this name. */
  readonly owner: string;
  readonly cells: readonly Omit<RunRequest, "above">[];
  /** Code whose value the last cell's must equal. */
  readonly value?: string;
  readonly tests?: readonly HiddenTest[];
  /** For each cell and each test. */
  readonly seconds: number;
}

/** Why a check failed, as the learner reads it. All but `message` is code, or values as iex prints them. */
export interface Mismatch {
  readonly call?: string;
  readonly expected?: string;
  readonly actual?: string;
  readonly message?: string;
}

export type CheckResult =
  | { readonly status: "passed" }
  | ({ readonly status: "failed" } & Mismatch)
  /** The check itself raised, before it could look at the answer. */
  | { readonly status: "broken"; readonly message: string }
  | { readonly status: "stopped" };

/** Checks run only if the last cell gave a value, and only until one is stopped. */
export interface Trial {
  readonly outcome: Outcome;
  readonly value?: CheckResult;
  readonly tests: readonly CheckResult[];
}

/** An `iex>` prompt in a doc, with what it expects, by its lines in the cell. */
export interface Doctest {
  readonly line: number;
  readonly lastLine: number;
  readonly code: string;
}

/** How to print a quoted term. */
export interface TermOptions {
  readonly metadata: boolean;
  /** In columns; by default 80, as in iex. */
  readonly width?: number;
}

/** Which macros the stepper shows beside the user's own. */
export interface StepFilter {
  readonly showKernel: boolean;
  /** `def`, `defmodule`, `@` and the like. */
  readonly showDefinitions: boolean;
}

/**
 * The code at one moment of its expansion. Ranges and outline carry the same marks: `"rewritten"`,
 * `"macro variable 2"` for a variable of the second expansion that brought any, or both, joined by `", "`.
 */
export interface Stage {
  readonly code: string;
  readonly ranges: readonly (SourceRange & { readonly mark: NodeMark })[];
  readonly outline: OutlineNode;
}

export interface ExpansionStep {
  readonly index: number;
  /** `Kernel.if/2`, or just the module for a step that has a rule. */
  readonly macro: string;
  readonly rule?: string;
  /** Whether the stages hold only the macro's call and result, without the rest of the cell. */
  readonly isExcerpt: boolean;
  readonly before: Stage;
  /** Absent if the macro raised. */
  readonly after?: Stage;
}

export interface ExpansionSteps {
  readonly count: number;
  /** How many more there are that the filter hides. */
  readonly hidden: number;
  /** Whether the cell made more expansions than are kept. */
  readonly isCut: boolean;
  /** Explanations of what is shown, with code between backticks. */
  readonly notes: readonly string[];
  /** The step that was asked for, or the nearest one. Absent if there is none. */
  readonly step?: ExpansionStep;
}

export interface Suggestion {
  readonly name: string;
  readonly kind: "variable" | "field" | "function" | "macro" | "module";
  /** Such as `[1, 2]`, for a function or macro. */
  readonly arities?: readonly number[];
  readonly doc?: string;
}

export interface Documentation {
  readonly signature: string;
  /** One paragraph, with code between backticks. */
  readonly doc: string;
}
