import { NIL, PAUSED, type Result, type Term, countObject } from "../term";
import { limitReached, toRaised } from "./errors";
import { FULL_TANK, type Resume, type Task, deliver, machine, run } from "./machine";
import type { Raised } from "./raised";

export const MAX_FRAMES = 5_000_000;

const SLOTS_PER_FRAME = 4;
const BYTES_PER_FRAME = 24;
/** A deep stack grows a piece at a time, and is never copied whole. */
const SLOTS_PER_PIECE = 4096;

/** A computation between time slices: its saved frames, and the value or error that the innermost gets next. */
export class Stack {
  depth = 1;
  value: Term = NIL;
  error: Raised | undefined = undefined;
  /** Popped in the order of `save`'s arguments. An object for each frame would keep the garbage collector busy. */
  private slots: unknown[];
  private readonly outerPieces: unknown[][] = [];
  private deepest = 1;

  constructor(start: () => Result) {
    this.slots = [undefined, undefined, 0, start];
  }

  /** Runs for one tank of fuel at most. True if it finished, with `error` or else `value`. */
  advance(): boolean {
    machine.fuel = FULL_TANK;
    while (this.depth > 0) {
      if (this.slots.length === 0) this.slots = this.outerPieces.pop()!;
      const { slots, value, error } = this;
      const resume = slots.pop() as Resume;
      const frame = { point: slots.pop() as number, first: slots.pop(), second: slots.pop() };
      this.depth--;
      if (error && frame.point >= 0) continue;
      this.error = undefined;
      try {
        const result = resume(frame, value, error);
        if (result === PAUSED) return this.takeSavedFrames();
        this.value = result;
      } catch (thrown) {
        machine.saved.length = 0;
        this.error = toRaised(thrown);
      }
    }
    return true;
  }

  private takeSavedFrames(): false {
    if (this.slots.length > SLOTS_PER_PIECE) {
      this.outerPieces.push(this.slots);
      this.slots = [];
    }
    const { saved } = machine;
    this.depth += saved.length / SLOTS_PER_FRAME;
    while (saved.length > 0) this.slots.push(saved.pop());
    if (this.depth > this.deepest) {
      countObject(this, (this.depth - this.deepest) * BYTES_PER_FRAME);
      this.deepest = this.depth;
    }
    this.value = NIL;
    if (this.depth > MAX_FRAMES)
      this.error = limitReached(
        "the recursion is more than 5 million calls deep\nLook for a missing base case, or a call that does not move towards it.",
      );
    return false;
  }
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
