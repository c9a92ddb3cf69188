// What servers, tasks and supervisors have in common when they end.

import { show } from "../../print";
import {
  NORMAL,
  type Raised,
  type Task,
  currentProcess,
  exit,
  exitReason,
  moduleAtom,
  stacktraceOf,
} from "../../runtime";
import { ERROR, type Term, UNDEFINED, atom, list, tagged, tuple } from "../../term";
import { formatFailure } from "../exceptions";
import { log, logging, severity } from "../io/logging";
import { logCrash } from "../processes/crashes";
import { labelOf } from "../processes/info";
import { nameOrPid } from "./ancestry";

export const SHUTDOWN = atom("shutdown");
export const TIMEOUT = atom("timeout");

export const isOrderly = (reason: Term): boolean =>
  reason === NORMAL || reason === SHUTDOWN || tagged(reason, SHUTDOWN, 2) !== undefined;

/** The exit of a call that failed, which prints as "exited in: Module.name(args)". */
export const exitedIn = (reason: Term, module: string, name: string, args: readonly Term[]): Raised =>
  exit(tuple(reason, tuple(moduleAtom(module), atom(name), list(args))));

/** Logs why the running process is ending, unless it ends in good order. */
export function* reportCrash(
  who: string,
  error: Raised,
  details: Readonly<Record<string, Term | undefined>>,
): Task<void> {
  if (isOrderly(exitReason(error)) || severity(logging().threshold) > severity("error")) return;
  const cause =
    error.kind === "error"
      ? yield* formatFailure(ERROR, error.reason, stacktraceOf(error))
      : yield* formatFailure(
          atom("exit"),
          error.kind === "throw" ? tuple(atom("nocatch"), error.reason) : error.reason,
        );
  const label = labelOf(currentProcess());
  const lines = Object.entries({
    "Process Label": label === UNDEFINED ? undefined : label,
    ...details,
  }).flatMap(([name, value]) => (value === undefined ? [] : [`${name}: ${show(value)}`]));
  logCrash(
    error,
    [`${who} terminating`, cause.trimEnd().replace(/^\*\* \(exit\)/, "** (stop)"), ...lines].join("\n"),
  );
}

export const logUnexpected = (who: Term, message: Term): void =>
  log(
    "error",
    `${show(who)} ${show(nameOrPid(currentProcess()))} received unexpected message in handle_info/2: ${show(message)}`,
  );
