// Starting, stopping and counting children, for both kinds of supervisor.

import { Process, Raised, type Task, callRemote, currentProcess, exitReason } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  ERROR,
  OK,
  type Term,
  Tuple,
  UNDEFINED,
  atom,
  errorTuple,
  field,
  keyword,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { timeoutOf } from "../../signals/arguments";
import { awaitDown, monitor } from "../../signals/monitors";
import { EXIT, KILL, sendExit } from "../../signals/signals";
import { attempt } from "../../support/attempt";
import { SHUTDOWN, isOrderly } from "../reports";
import { IGNORE } from "../server/loop";
import { BRUTAL_KILL, type Child, SpecProblem } from "./specs";

/** Gives `{:ok, pid}`, `{:ok, pid, info}`, `:ignore` or `{:error, reason}`. `describe` words a start that blew up. */
export function* startChild(child: Child, describe: (error: Raised) => Term): Task {
  child.pid = UNDEFINED;
  child.starts = (child.starts ?? 0) + 1;
  const outcome = yield* attempt(() => callRemote("erlang", "apply", ...tupleItems(child.start, 3)!));
  const result = outcome instanceof Raised ? describe(outcome) : outcome;
  const items = result instanceof Tuple ? result.items : [];
  if (items[0] === OK && items[1] instanceof Process && items.length <= 3) child.pid = items[1];
  else if (result !== IGNORE && !tagged(result, ERROR, 2)) return errorTuple(result);
  return result;
}

export const asCaught = (error: Raised): Term =>
  error.kind === "throw" ? error.reason : tuple(EXIT, exitReason(error));

/** Asks all of them to end at once, and kills each that outstays its `:shutdown`. */
export function* stopChildren(children: readonly Child[]): Task<void> {
  const self = currentProcess();
  const since = performance.now();
  const stopping = children.flatMap((child) => {
    const { pid, shutdown } = child;
    child.pid = UNDEFINED;
    if (!(pid instanceof Process)) return [];
    self.unlink(pid);
    if (!pid.alive) self.take((message) => tagged(message, EXIT, 3)?.[0] === pid);
    sendExit(pid, shutdown === BRUTAL_KILL ? KILL : SHUTDOWN);
    return pid.alive ? [{ pid, watch: monitor(pid), patience: timeoutOf(shutdown) }] : [];
  });
  for (const { pid, watch, patience } of stopping.sort(
    (left, right) => Math.sign(left.patience - right.patience) || 0,
  )) {
    if (
      (yield* awaitDown(watch, Math.max(0, patience - Math.floor(performance.now() - since)))) !== undefined
    )
      continue;
    watch.flush();
    sendExit(pid, KILL);
  }
}

export const wantsRestart = ({ restart }: Child, reason: Term): boolean =>
  restart === "permanent" || (restart === "transient" && !isOrderly(reason));

export const describeChild = ({ id, pid, type, modules }: Child): Term => tuple(id, pid, atom(type), modules);

export function countChildren(children: readonly Child[]): Term {
  const count = (holds: (child: Child) => boolean): number => children.filter(holds).length;
  return keyword({
    specs: children.length,
    active: count(({ pid }) => pid instanceof Process && pid.alive),
    supervisors: count(({ type }) => type === "supervisor"),
    workers: count(({ type }) => type === "worker"),
  });
}

/** The supervisors that have passed their `RestartLimit`. */
export const gaveUp = new WeakSet<Process>();

/** At most `intensity` restarts in any `period` seconds. */
export class RestartLimit {
  private times: number[] = [];

  private constructor(
    readonly intensity: number,
    readonly period: number,
  ) {}

  static from(flags: Term): RestartLimit | SpecProblem {
    const [intensity, period] = [field(flags, "intensity") ?? 1, field(flags, "period") ?? 5];
    if (is.count.accept(intensity) === undefined) return new SpecProblem("invalid_intensity", intensity);
    if (is.positive.accept(period) === undefined) return new SpecProblem("invalid_period", period);
    return new RestartLimit(Number(intensity), Number(period));
  }

  /** Counts one more restart, and tells whether it is within the limit. */
  admit(): boolean {
    const now = performance.now();
    this.times = [...this.times.filter((time) => now - time <= this.period * 1000), now];
    if (this.times.length <= this.intensity) return true;
    gaveUp.add(currentProcess());
    return false;
  }
}
