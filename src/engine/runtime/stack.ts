import { NIL, PAUSED, type Result, type Term, countObject } from "../term";
import { limitReached, toRaised } from "./errors";
import {
  FUEL_PER_SLICE,
  type Resume,
  SLOTS_PER_FRAME,
  type Task,
  deliver,
  machine,
  run,
  takeSaved,
  waitingSite,
} from "./machine";
import type { Raised } from "./raised";

export const MAX_FRAMES = 5_000_000;

export const tooDeep = (): Raised =>
  limitReached(
    "the recursion is more than 5 million calls deep\nLook for a missing base case, or a call that does not move towards it.",
  );

const BYTES_PER_FRAME = 16;

/** The frames that one pause saved. Those before `next` are done with. */
interface Piece {
  slots: unknown[];
  next: number;
  readonly outer: Piece | undefined;
}

/** A computation between time slices: its saved frames, and the value or error that the innermost gets next. */
export class Stack {
  depth = 1;
  value: Term = NIL;
  error: Raised | undefined = undefined;
  private top: Piece | undefined;
  private deepest = 1;

  constructor(start: () => Result) {
    this.top = { slots: [start, 0, undefined, undefined], next: 0, outer: undefined };
  }

  /** Runs for one slice at most. True if it finished, with `error` or else `value`. */
  advance(): boolean {
    machine.fuel = FUEL_PER_SLICE;
    let { value, error } = this;
    this.value = NIL;
    this.error = undefined;
    for (let piece = this.top; piece; piece = this.top) {
      const { slots, next } = piece;
      const resume = slots[next] as Resume;
      const frame = { point: slots[next + 1] as number, first: slots[next + 2], second: slots[next + 3] };
      slots[next + 2] = slots[next + 3] = undefined;
      if ((piece.next += SLOTS_PER_FRAME) === slots.length) this.top = piece.outer;
      this.depth--;
      if (error) {
        error.passes(waitingSite(resume, frame.point));
        if (frame.point >= 0) continue;
      }
      try {
        const result = resume(frame, value, error);
        error = undefined;
        if (result !== PAUSED) value = result;
        else {
          error = machine.raised;
          machine.raised = undefined;
          this.takeSavedFrames();
          if (!error || this.error) return false;
        }
      } catch (thrown) {
        takeSaved();
        machine.raised = undefined;
        error = toRaised(thrown);
      }
    }
    this.value = value;
    this.error = error;
    return true;
  }

  /** Tells `error` of the calls in the saved frames. Those of a running computation are saved once it has paused. */
  trace(error: Raised): void {
    for (let piece = this.top; piece && !error.isTraced; piece = piece.outer) {
      const { slots } = piece;
      for (let next = piece.next; next < slots.length; next += SLOTS_PER_FRAME)
        error.passes(waitingSite(slots[next] as Resume, slots[next + 1] as number));
    }
    error.isTraced = true;
  }

  private takeSavedFrames(): void {
    const { top: outer } = this;
    // Else each frame of a deep stack could keep a whole piece alive.
    if (outer && outer.next > outer.slots.length / 2) {
      outer.slots = outer.slots.slice(outer.next);
      outer.next = 0;
    }
    const slots = takeSaved();
    if (slots.length > 0) this.top = { slots, next: 0, outer };
    this.depth += slots.length / SLOTS_PER_FRAME;
    if (this.depth > this.deepest) {
      countObject(this, (this.depth - this.deepest) * BYTES_PER_FRAME);
      this.deepest = this.depth;
    }
    this.value = NIL;
    if (this.depth > MAX_FRAMES) this.error = tooDeep();
  }
}

const MAX_SLICES = 2000;

/**
 * Runs a task to its end on the spot, for code that cannot pause, such as the wording of an error.
 * The task must not wait for a message. `undefined` if it takes more than a moment.
 */
export function finish<Value>(task: Task<Value>): Value | undefined {
  let result: Value | undefined;
  const stack = new Stack(() => run(deliver(task, (value) => (result = value))));
  const { fuel, site } = machine;
  for (let slices = 0; slices < MAX_SLICES && !stack.advance(); slices++);
  Object.assign(machine, { fuel, site });
  if (stack.error) throw stack.error;
  return result;
}
