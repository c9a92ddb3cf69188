// What servers, tasks and supervisors have in common when they start and end.

import { show } from "../../print";
import {
  NORMAL,
  type Process,
  type Raised,
  type Task,
  currentProcess,
  exit,
  exitReason,
  moduleAtom,
  stacktraceOf,
} from "../../runtime";
import { Cons, EMPTY, Fun, type Term, atom, list, tagged, tuple, tupleItems, unroll } from "../../term";
import { formatFailure } from "../exceptions";
import { log, logging, severity } from "../io/output";
import { dictionaryPut } from "../processes/dictionary";

export const SHUTDOWN = atom("shutdown");
export const TIMEOUT = atom("timeout");
const ANCESTORS = atom("$ancestors");

export const isOrderly = (reason: Term): boolean =>
  reason === NORMAL || reason === SHUTDOWN || tagged(reason, SHUTDOWN, 2) !== undefined;

/** The exit of a call that failed, which prints as "exited in: Module.name(args)". */
export const exitedIn = (reason: Term, module: string, name: string, args: readonly Term[]): Raised =>
  exit(tuple(reason, tuple(moduleAtom(module), atom(name), list(args))));

export const nameOrPid = (subject: Process): Term => subject.name ?? subject;

export const ancestryFor = (parent: Process): Term =>
  new Cons(nameOrPid(parent), parent.dictionary.get(ANCESTORS) ?? EMPTY);

export function recordOrigin(ancestry: Term, initialCall: Term): void {
  dictionaryPut(ANCESTORS, ancestry);
  dictionaryPut(atom("$initial_call"), initialCall);
}

/** Logs why the running process is ending, unless it ends in good order. */
export function* reportCrash(
  who: string,
  error: Raised,
  details: Readonly<Record<string, Term | undefined>>,
): Task<void> {
  if (isOrderly(exitReason(error)) || severity(logging().threshold) > severity("error")) return;
  const [kind, trace] = [atom(error.kind), error.kind === "exit" ? EMPTY : stacktraceOf(error)];
  const cause = yield* formatFailure(kind, error.reason, trace);
  const lines = Object.entries(details).flatMap(([label, value]) =>
    value === undefined ? [] : [`${label}: ${show(value)}`],
  );
  log(
    "error",
    [`${who} terminating`, cause.trimEnd().replace(/^\*\* \(exit\)/, "** (stop)"), ...lines].join("\n"),
  );
}

export const logUnexpected = (who: Term, message: Term): void =>
  log(
    "error",
    `${show(who)} ${show(nameOrPid(currentProcess()))} received unexpected message in handle_info/2: ${show(message)}`,
  );

/** `{module, name, arity}` for a function or for `{module, name, args}`. */
export function initialCallOf(action: Term): Term {
  if (action instanceof Fun) return tuple(action.origin.module, action.origin.name, action.arity);
  const [module, name, args] = tupleItems(action, 3)!;
  return tuple(module, name, unroll(args).items.length);
}
