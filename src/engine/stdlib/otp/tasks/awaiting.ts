// The owner's side of a task.

import { show } from "../../../print";
import { Process, TIMED_OUT, type Task, argumentError, currentProcess } from "../../../runtime";
import {
  NIL,
  OK,
  Reference,
  type Term,
  type TermMap,
  Tuple,
  atom,
  field,
  list,
  okTuple,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { timeoutOf, timeoutTerm } from "../../signals/arguments";
import { Monitor, NOPROC, awaitDown, downReason, monitor } from "../../signals/monitors";
import { KILL, KILLED, LOCAL_NODE, sendExit } from "../../signals/signals";
import { SHUTDOWN, TIMEOUT, exitedIn } from "../reports";
import { BRUTAL_KILL } from "../supervision/specs";

/** An `{:exit, reason}` that only says that the task is out of reach. */
class LostConnection extends Tuple {}

export const exitTuple = (reason: Term): Term => tuple(atom("exit"), reason);

function ownedReference(task: TermMap): Term {
  const self = currentProcess();
  if (field(task, "owner") === self) return field(task, "ref")!;
  throw argumentError(`task ${show(task)} must be queried from the owner but was queried from ${show(self)}`);
}

function release(reference: Term): void {
  if (reference instanceof Monitor) reference.flush();
  else currentProcess().take((message) => downReason(message, reference) !== undefined);
}

/** The reference in a task's reply or `:DOWN`. */
const referenceIn = (message: Term): Term =>
  message instanceof Tuple && (message.items.length === 2 || message.items.length === 5)
    ? message.items[message.items.length === 2 ? 0 : 1]
    : NIL;

/** A task's reply or `:DOWN`, as `{:ok, value}` or `{:exit, reason}`. */
function outcomeOf(message: Term): Term {
  const reference = referenceIn(message);
  const reason = downReason(message, reference);
  if (reason === atom("noconnection"))
    return new LostConnection([
      atom("exit"),
      tuple(atom("nodedown"), tupleItems((message as Tuple).items[3], 2)?.[1] ?? LOCAL_NODE),
    ]);
  if (reason !== undefined) return exitTuple(reason);
  release(reference);
  return okTuple((message as Tuple).items[1]);
}

/** A lost connection is no outcome, so the call `name(args)` exits. */
export function reachable(outcome: Term, name: string, args: readonly Term[]): Term {
  if (outcome instanceof LostConnection) throw exitedIn(outcome.items[1], "Task", name, args);
  return outcome;
}

/** `Task.yield/2`. */
export function* yieldTask(task: TermMap, timeout: Term): Task {
  const reference = ownedReference(task);
  const message = yield currentProcess().receive(
    (message) => referenceIn(message) === reference,
    timeoutOf(timeout),
  );
  return message === TIMED_OUT ? NIL : outcomeOf(message);
}

const failureIn = (outcome: Term): Term => (outcome === NIL ? TIMEOUT : (outcome as Tuple).items[1]);

export function* awaitTask(task: TermMap, timeout: Term): Task {
  const outcome = yield* yieldTask(task, timeout);
  const [value] = tagged(outcome, OK, 2) ?? [];
  if (value !== undefined) return value;
  release(ownedReference(task));
  throw exitedIn(failureIn(outcome), "Task", "await", [task, timeout]);
}

/** Outcomes by reference, as they come, until the time is up or `isEnough`. */
function* gather(
  tasks: readonly TermMap[],
  timeout: number,
  isEnough: (latest: Term, count: number) => boolean,
): Task<Map<Term, Term>> {
  const self = currentProcess();
  const pending = new Set(tasks.map(ownedReference));
  const outcomes = new Map<Term, Term>();
  const [expired, { stack }] = [new Reference(), self];
  const cancel =
    timeout === 0 || timeout === Infinity
      ? undefined
      : self.world.timers.after(timeout, () => self.stack === stack && self.deliver(expired));
  while (pending.size > 0) {
    const message = yield self.receive(
      (message) => message === expired || pending.has(referenceIn(message)),
      timeout === 0 ? 0 : Infinity,
    );
    if (message === expired || message === TIMED_OUT) return outcomes;
    const outcome = outcomeOf(message);
    pending.delete(referenceIn(message));
    outcomes.set(referenceIn(message), outcome);
    if (isEnough(outcome, outcomes.size)) break;
  }
  cancel?.();
  if (cancel) self.take((message) => message === expired);
  return outcomes;
}

export function* awaitMany(tasks: readonly TermMap[], timeout: number): Task {
  let failure: Term | undefined;
  const outcomes = yield* gather(
    tasks,
    timeout,
    (latest) => (failure = tagged(latest, atom("exit"), 2)?.[0]) !== undefined,
  );
  const references = tasks.map(ownedReference);
  if (failure === undefined && references.every((reference) => outcomes.has(reference)))
    return list(references.map((reference) => (outcomes.get(reference) as Tuple).items[1]));
  for (const reference of references) if (!outcomes.has(reference)) release(reference);
  throw exitedIn(failure ?? TIMEOUT, "Task", "await_many", [list(tasks), timeoutTerm(timeout)]);
}

export function* yieldMany(
  tasks: readonly TermMap[],
  timeout: number,
  limit: number,
  onTimeout: "nothing" | "ignore" | "kill_task",
): Task {
  const outcomes =
    limit > 0 ? yield* gather(tasks, timeout, (_, count) => count >= limit) : new Map<Term, Term>();
  const results: Term[] = [];
  for (const task of tasks) {
    let outcome = outcomes.get(ownedReference(task));
    if (outcomes.size < limit && onTimeout !== "nothing")
      outcome ??= yield* onTimeout === "ignore" ? ignoreTask(task) : shutDown(task, BRUTAL_KILL);
    results.push(tuple(task, reachable(outcome ?? NIL, "yield_many", [list(tasks), timeoutTerm(timeout)])));
  }
  return list(results);
}

function detach(task: TermMap): Process | undefined {
  ownedReference(task);
  const pid = field(task, "pid");
  if (!(pid instanceof Process)) return undefined;
  currentProcess().unlink(pid);
  return pid;
}

export function* ignoreTask(task: TermMap): Task {
  detach(task);
  const outcome = yield* yieldTask(task, 0);
  release(ownedReference(task));
  return outcome;
}

export function* shutDown(task: TermMap, shutdown: Term): Task {
  const pid = detach(task);
  if (!pid) return yield* yieldTask(task, 0);
  const [wasAlive, watch] = [pid.alive, monitor(pid)];
  sendExit(pid, shutdown === BRUTAL_KILL ? KILL : SHUTDOWN);
  if ((yield* awaitDown(watch, shutdown === BRUTAL_KILL ? Infinity : timeoutOf(shutdown))) === undefined) {
    watch.flush();
    sendExit(pid, KILL);
  }
  const outcome = yield* yieldTask(task, 0);
  if (outcome === NIL) return wasAlive ? NIL : exitTuple(NOPROC);
  const [reason] = tagged(outcome, atom("exit"), 2) ?? [];
  return reason === (shutdown === BRUTAL_KILL ? KILLED : SHUTDOWN) ? NIL : outcome;
}
