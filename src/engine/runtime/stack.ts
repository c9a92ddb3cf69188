import { NIL, PAUSED, type Result, type Term } from "../term";
import { limitReached, toRaised } from "./errors";
import { FULL_TANK, Frame, type Task, deliver, machine, run } from "./machine";
import type { Raised } from "./raised";

export const MAX_FRAMES = 5_000_000;

/** A computation between time slices: its saved frames, and the value or error that the innermost gets next. */
export class Stack {
  top: Frame | undefined;
  depth = 1;
  value: Term = NIL;
  error: Raised | undefined = undefined;

  constructor(start: () => Result) {
    this.top = new Frame(start, 0, undefined, undefined);
  }

  /** Runs for one tank of fuel at most. True if it finished, with `error` or else `value`. */
  advance(): boolean {
    machine.fuel = FULL_TANK;
    for (let frame = this.top; frame; frame = this.top) {
      const { value, error } = this;
      this.top = frame.caller;
      this.depth--;
      if (error && frame.point >= 0) continue;
      this.error = undefined;
      try {
        const result = frame.resume(frame, value, error);
        if (result === PAUSED) return this.takeSavedFrames();
        this.value = result;
      } catch (thrown) {
        forgetSavedFrames();
        this.error = toRaised(thrown);
      }
    }
    return true;
  }

  private takeSavedFrames(): false {
    if (machine.outermost) {
      machine.outermost.caller = this.top;
      this.top = machine.innermost;
      this.depth += machine.savedCount;
    }
    forgetSavedFrames();
    this.value = NIL;
    if (this.depth > MAX_FRAMES)
      this.error = limitReached(
        "the recursion is more than 5 million calls deep\nLook for a missing base case, or a call that does not move towards it.",
      );
    return false;
  }
}

function forgetSavedFrames(): void {
  machine.innermost = machine.outermost = undefined;
  machine.savedCount = 0;
}

const IMPATIENT_TANKS = 2000;

/**
 * Runs a task to its end on the spot, for code that cannot pause, such as the wording of an error.
 * The task must not wait for a message. `undefined` if it takes more than a moment.
 */
export function finish<Value>(task: Task<Value>): Value | undefined {
  let result: Value | undefined;
  const stack = new Stack(() => run(deliver(task, (value) => (result = value))));
  const { fuel, site } = machine;
  for (let tanks = 0; tanks < IMPATIENT_TANKS && !stack.advance(); tanks++);
  Object.assign(machine, { fuel, site });
  if (stack.error) throw stack.error;
  return result;
}
