import { call, currentProcess, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { OK, Reference, type Term } from "../../../term";
import { ensuring } from "../../support/attempt";
import { isRegistry } from "./state";

const { def } = library("Registry");

def(
  "lock(registry, lock_key, function)",
  [isRegistry, is.term, is.fun(0)],
  "Runs a function while no other process holds the same key.",
  function* ({ locks }, key, fun) {
    const self = currentProcess();
    const turn = new Reference();
    const queue = locks.get(key) ?? [];
    const leave = (): Term => {
      const position = queue.findIndex((waiter) => waiter.turn === turn);
      queue.splice(position, 1);
      self.watchers.delete(turn);
      if (queue.length === 0) locks.delete(key);
      else if (position === 0) queue[0].member.deliver(queue[0].turn);
      return OK;
    };
    locks.set(key, queue);
    self.watchers.set(turn, leave);
    if (queue.push({ member: self, turn }) > 1) yield self.receiveNext((message) => message === turn);
    return yield* ensuring(() => call(fun), leave);
  },
);
