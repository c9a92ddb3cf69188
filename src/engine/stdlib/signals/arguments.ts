import { Process, erlangError } from "../../runtime";
import * as is from "../../runtime/checks";
import { INFINITY, type Term, isInteger } from "../../term";

export const isProcess = is.check<Process>("not a pid", (term) =>
  term instanceof Process ? term : undefined,
);

/** A timeout in milliseconds, with `:infinity` as `Infinity`. */
export const isTimeout = is.check<number>("not a timeout", (term) =>
  term === INFINITY ? Infinity : isInteger(term) && term >= 0 ? Number(term) : undefined,
);

/** A timeout where real Elixir would hand it to `receive` unchecked. */
export function timeoutOf(term: Term): number {
  const timeout = isTimeout.accept(term);
  if (timeout === undefined) throw erlangError("timeout_value");
  return timeout;
}

export const timeoutTerm = (timeout: number): Term => (timeout === Infinity ? INFINITY : timeout);
