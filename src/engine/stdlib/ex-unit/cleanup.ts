// A capture takes over a device or the log, and must restore it however its process ends.

import { type Process, type Task, cellObservers, currentProcess, perWorld } from "../../runtime";

const pendingCleanups = perWorld(() => new Map<() => void, { owner: Process; stack: Process["stack"] }>());

/** Calls `cleanUp` once: when the task ends, its process is killed, or a cell starts after it was stopped. */
export function* withCleanup<Value>(task: Task<Value>, cleanUp: () => void): Task<Value> {
  const [owner, pending] = [currentProcess(), pendingCleanups()];
  const finish = (): void => {
    owner.watchers.delete(finish);
    if (pending.delete(finish)) cleanUp();
  };
  pending.set(finish, { owner, stack: owner.stack });
  owner.watchers.set(finish, finish);
  try {
    return yield* task;
  } finally {
    finish();
  }
}

cellObservers.add({
  // Stop replaces the stack of a cell's process without ending the process.
  starting() {
    for (const [finish, { owner, stack }] of [...pendingCleanups()].reverse())
      if (owner.stack !== stack) finish();
  },
});
