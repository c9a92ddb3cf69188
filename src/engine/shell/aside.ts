import { show } from "../print";
import { type Task, type World, deliver, run } from "../runtime";

/** Runs engine code in a process of its own, beside any cell that is running. */
export function aside<Value>(world: World, task: Task<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const process = world.spawn({ cellId: "", groupLeader: undefined }, () => run(deliver(task, resolve)));
    process.watchers.set(reject, (reason) => reject(new Error(show(reason))));
  });
}
