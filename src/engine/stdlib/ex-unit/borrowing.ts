// A capture takes over a device or the log, and must give it back however its process ends.

import { type Process, type Task, currentProcess, perWorld } from "../../runtime";

const loans = perWorld(() => new Map<() => void, { owner: Process; stack: Process["stack"] }>());

export function* borrowing<Value>(task: Task<Value>, giveBack: () => void): Task<Value> {
  const [owner, open] = [currentProcess(), loans()];
  const settle = (): void => {
    owner.watchers.delete(settle);
    if (open.delete(settle)) giveBack();
  };
  open.set(settle, { owner, stack: owner.stack });
  owner.watchers.set(settle, settle);
  try {
    return yield* task;
  } finally {
    settle();
  }
}

/** Stop drops the shell's work without ending its process, so the next cell settles up. */
export function giveBackAbandoned(): void {
  for (const [settle, { owner, stack }] of [...loans()].reverse()) if (owner.stack !== stack) settle();
}
