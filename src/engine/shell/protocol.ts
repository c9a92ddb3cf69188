// What goes in and out of the shell: plain data, so that it can cross to and from a worker.

import type { Place } from "../runtime/host";

export type { CellEvent, Place, ShellHost, SourceRange } from "../runtime/host";

export interface RunRequest {
  readonly cellId: string;
  /** The `n` of `iex(n)>`. Errors and `v/1` name the cell by it. */
  readonly number: number;
  readonly source: string;
  /** The code cells above, nearest first. The cell starts from what the nearest one that has run left. */
  readonly above: readonly string[];
}

export interface Failure {
  /** The exception's module, `throw` or `exit`. */
  readonly kind: string;
  /** Elixir's headline, then any hints on later lines. */
  readonly message: string;
  readonly place?: Place;
}

export type Outcome =
  /** `text` is empty for a value that iex would not show. */
  | { readonly status: "value"; readonly text: string }
  | { readonly status: "error"; readonly failure: Failure }
  | { readonly status: "stopped" };

/** A cell's value beside the one that an exercise expects, both as iex prints them. */
export interface ValueCheck {
  readonly equal: boolean;
  readonly expected: string;
  readonly actual: string;
}
