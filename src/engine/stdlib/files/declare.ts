import { tolerate } from "../../expand";
import { type Accepted, type Raised, type Task, library, raised } from "../../runtime";
import type { Check } from "../../runtime/checks";
import { ERROR, OK, type Term, atom, binary, errorTuple, okTuple, rawBinary, tuple } from "../../term";
import { DiskFailure, FAILURES } from "./disk";
import { fileError } from "./errors";

const { def } = library("File");

/** The error of a `!` function. `on` is the path at which a walk over many files stopped. */
type Complaint = (reason: Term, args: readonly unknown[], on: string | undefined) => Raised;

export const onFile =
  (action: string): Complaint =>
  (reason, [path]) =>
    fileError(action, path as Term, reason);

export const between =
  (exception: string, action: string, [from, to] = ["source", "destination"]): Complaint =>
  (reason, args, on) =>
    raised(exception, {
      reason,
      action: binary(action),
      [from]: args[0] as Term,
      [to]: args[1] as Term,
      ...(on && { on: rawBinary(on) }),
    });

type Outcome = Term | void;

/**
 * Declares a function that returns `:ok`, `{:ok, value}` or `{:error, reason}`, and its twin with a `!`,
 * which returns the value alone or raises. `operation` gives the value, if there is one.
 */
export function defBoth<const Checks extends readonly Check<unknown>[]>(
  signature: string,
  checks: Checks,
  doc: string,
  complaint: Complaint,
  operation: (...args: Accepted<Checks>) => Outcome | Task<Outcome>,
): void {
  const walksTree = /^(cp_r|rm_rf)\(/.test(signature);
  function* perform(start: () => Outcome | Task<Outcome>): Task<Outcome | DiskFailure> {
    try {
      const answer = start();
      return typeof answer === "object" && "next" in answer ? yield* answer : answer;
    } catch (thrown) {
      if (thrown instanceof DiskFailure) return thrown;
      throw thrown;
    }
  }
  def(signature, checks, doc, function* (...args) {
    const result = yield* perform(() => operation(...args));
    if (!(result instanceof DiskFailure)) return result === undefined ? OK : okTuple(result);
    return walksTree
      ? tuple(ERROR, atom(result.reason), rawBinary(result.path ?? (args[0] as string)))
      : errorTuple(atom(result.reason));
  });
  def(signature.replace("(", "!("), checks, `${doc} Raises if that fails.`, function* (...args) {
    let result = yield* perform(() => operation(...args));
    if (result instanceof DiskFailure && result.former) {
      tolerate(`${result.path}: ${FAILURES[result.reason]}`);
      result = yield* perform(result.former);
    }
    if (result instanceof DiskFailure)
      throw complaint(atom(result.reason), args, walksTree ? result.path : undefined);
    return result ?? OK;
  });
}
