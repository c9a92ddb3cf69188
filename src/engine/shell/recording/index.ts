// Recording a cell's run. `docs/evaluate.md` says what is recorded, and `compile/routine.ts` how calls get here.

import {
  type Process,
  type Task,
  cellObservers,
  currentProcess,
  currentWorld,
  perWorld,
} from "../../runtime";
import { PAUSED } from "../../term";
import type { CellRecord } from "../cell";
import { playback } from "./playback";
import type { Playback, StepList } from "./protocol";
import { Recorder } from "./recorder";
import { stepList } from "./summary";
import type { Thread } from "./thread";

const state = perWorld(() => ({
  /** Of each cell whose last run was recorded. */
  recorders: new Map<string, Recorder>(),
  threads: new WeakMap<Process, Thread>(),
}));

/** A process stays with the first recording that takes it, for as long as that lasts. */
function threadOf(process: Process): Thread | undefined {
  const { recorders, threads } = state();
  let thread = threads.get(process);
  if (!thread?.recorder.follows(process)) {
    const own = recorders.get(process.cellId);
    const recorder = [own, ...recorders.values()].find((each) => each?.follows(process));
    thread = recorder?.threadFor(process);
    if (thread) threads.set(process, thread);
    else threads.delete(process);
  }
  thread?.recorder.checkMemory();
  return thread;
}

cellObservers.add({
  discarded(cellId) {
    const { recorders } = state();
    recorders.get(cellId)?.end();
    for (const [id, { hasEnded, isHeavy }] of recorders)
      if (id === cellId || (hasEnded && isHeavy)) recorders.delete(id);
  },
  ended(cellId) {
    const notebook = state();
    const { recorders } = notebook;
    const { scheduler } = currentWorld();
    const recorder = recorders.get(cellId);
    // Processes that the cell has only just started get the rest of this turn.
    queueMicrotask(() => {
      recorder?.end();
      if ([...recorders.values()].every(({ hasEnded }) => hasEnded)) {
        scheduler.followerOf = undefined;
        notebook.threads = new WeakMap();
      }
    });
  },
});

/** Runs the task of a cell, and records it. */
export function* recorded<Value>(cellId: string, record: CellRecord, task: Task<Value>): Task<Value> {
  state().recorders.set(cellId, new Recorder(cellId, currentProcess(), () => record.source));
  currentWorld().scheduler.followerOf = threadOf;
  // A process gets its follower when its next slice begins.
  yield PAUSED;
  return yield* task;
}

export function* playbackOf(cellId: string, index: number): Task<Playback | undefined> {
  const recorder = state().recorders.get(cellId);
  return recorder && (yield* playback(recorder, index));
}

export function* stepsOf(cellId: string): Task<StepList | undefined> {
  const recorder = state().recorders.get(cellId);
  return recorder && (yield* stepList(recorder));
}
