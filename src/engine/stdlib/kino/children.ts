// `Kino.start_child`. Each child has a supervisor of its own, so it may start others, and its crashes cost them nothing.

import { Process, type Task, callRemote, currentProcess, perWorld } from "../../runtime";
import { NIL, OK, type Result, type Term, Tuple, atom, errorTuple, keyword, tuple } from "../../term";
import { SHUTDOWN } from "../otp/reports";
import { specOf } from "../otp/supervision/specs";
import { EXIT } from "../signals/signals";
import { currentRun } from "./runs";

/** How to shut each supervisor down. */
const supervisors = new WeakMap<Process, () => void>();
/** Those whose child is still ending. */
const closing = perWorld(() => new Set<Process>());

function* awaitEnd(process: Process): Task<void> {
  const self = currentProcess();
  const { stack } = self;
  if (!process.alive) return;
  process.watchers.set(self, () => self.stack === stack && self.wake(NIL));
  yield self.park();
}

function* startSupervisor(): Task<Process> {
  const [parent, ending] = [currentProcess(), closing()];
  const started = yield callRemote(
    "DynamicSupervisor",
    "start_link",
    keyword({ strategy: atom("one_for_one") }),
  );
  const supervisor = (started as Tuple).items[1] as Process;
  const shutDown = (): void => {
    ending.add(supervisor);
    supervisor.send(tuple(EXIT, parent, SHUTDOWN));
  };
  parent.unlink(supervisor);
  supervisor.watchers.set(ending, () => ending.delete(supervisor));
  supervisors.set(supervisor, shutDown);
  currentRun().own(supervisor, shutDown);
  return supervisor;
}

export function* startChild(given: Term): Task {
  const spec = yield* specOf(given);
  // The last run's child may hold the name that this one asks for.
  for (const supervisor of closing()) yield* awaitEnd(supervisor);
  const supervisor = yield* startSupervisor();
  const result = yield callRemote("DynamicSupervisor", "start_child", supervisor, spec);
  if (!(result instanceof Tuple && result.items[0] === OK)) supervisors.get(supervisor)!();
  return result;
}

export function* terminateChild(child: Term): Task<Result> {
  const supervisor = child instanceof Process && child.alive ? child.parent : undefined;
  const shutDown = supervisor && supervisors.get(supervisor);
  if (!shutDown) return errorTuple(atom("not_found"));
  shutDown();
  yield* awaitEnd(supervisor);
  return OK;
}
