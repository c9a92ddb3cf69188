import { type Term, keyword } from "../term";
import type { Edit, ParseOptions, Span, SyntaxFailure, SyntaxWarning } from "./types";

/** A span, with the line and column that Elixir reports for it. */
export interface Place extends Span {
  readonly line: number;
  readonly column: number | undefined;
}

/** A place that has a column. */
export type Position = Place & { readonly column: number };

export interface FailureDetails {
  /** The offending text, which Elixir appends to the message. */
  readonly token?: string;
  /** The token as the exception shows it, where that differs. */
  readonly shown?: string;
  /** In place of `token`, where the headline does not name it. */
  readonly near?: string;
  readonly hint?: string;
  /** Whether Elixir's message is a pair, with advice after the token. The hint takes that place. */
  readonly isPair?: boolean;
  readonly fix?: readonly Edit[];
  readonly kind?: SyntaxFailure["kind"];
  readonly meta?: Term;
}

/** Carries a failure from where it is found to `parse`. It is no `Error`, whose stack trace would cost time. */
export class Rejection {
  constructor(readonly failure: SyntaxFailure) {}
}

export function describeFailure(place: Place, message: string, details: FailureDetails = {}): SyntaxFailure {
  const { token = "", shown = token, near, hint, isPair, fix, kind = "SyntaxError" } = details;
  const advice = hint === undefined ? "" : `\n\n${hint}`;
  return {
    kind,
    headline: message + shown,
    hint,
    description: message + shown + advice,
    line: place.line,
    column: place.column,
    from: place.from,
    to: place.to,
    incomplete: kind === "TokenMissingError",
    ...(fix && { fix }),
    meta: details.meta ?? keyword({ line: place.line, column: place.column }),
    message: isPair ? [message, advice] : near ? `${message}. Found at: ` : message,
    token: near ?? token,
  };
}

export function reject(place: Place, message: string, details?: FailureDetails): never {
  throw new Rejection(describeFailure(place, message, details));
}

export const warning = (
  { from, to, line, column }: Position,
  headline: string,
  hint: string,
): SyntaxWarning => ({
  message: `${headline}\n${hint}`,
  from,
  to,
  line,
  column,
});

export const MAX_SOURCE_LENGTH = 1_000_000;
const MAX_NESTING = 500;

/** Rejects what starts at `place`, if it lies too many levels deep. */
export function checkNesting(levels: number, place: Place, options: ParseOptions): void {
  if (levels > MAX_NESTING && !options.unlimited)
    reject(place, `code nested more than ${MAX_NESTING} levels deep is not available in the playground`);
}
