// How Elixir code pauses. Functions call each other directly and spend fuel on entry. When the fuel is
// gone, or the process must wait, the innermost call returns PAUSED; each caller with work left then
// saves a frame on the heap and returns PAUSED too. So fuel bounds the native stack as well as a time slice.

import { type Code, NIL, PAUSED, type Paused, type Result, type Term } from "../term";
import type { Raised } from "./raised";

/**
 * Engine code that runs Elixir code: `const value = yield call(fun, item)` gives the call's value, or
 * throws its error, whether or not the process paused meanwhile.
 */
export type Task<Value = Term> = Generator<Result, Value, Term>;

/** Carries on with the value that the frame waited for, or with the error that came in its place. */
export interface Resume {
  (frame: Frame, value: Term, error: object | undefined): Result;
  /** For a compiled function, the site of the call that it waits for at each point, from point 1 on. */
  readonly sites?: readonly number[];
}

export interface Frame {
  /** Where to carry on. Negative if the frame handles errors; other frames are skipped by one. */
  readonly point: number;
  readonly first: unknown;
  readonly second: unknown;
}

/** Sized so that one slice's nested calls fit the smallest native stack, a browser worker's. */
export const FUEL_PER_SLICE = 2000;
const TASK_COST = 4;
/** Library code takes far more native stack than a plain call, so it holds this much more fuel until it returns. */
export const LIBRARY_STACK_COST = 16;

/** Gives `LIBRARY_STACK_COST` back, unless the slice is over anyway. */
export function releasingStack(result: Result): Result {
  if (result !== PAUSED) machine.fuel += LIBRARY_STACK_COST;
  return result;
}

/** Records what a process runs. See `compile/routine.ts`. */
export interface Follower {
  /** Makes a call of compiled code in its place. */
  enter(code: Code, args: Term[], routine: object, captured: Term[]): Result;
  printed(text: string): void;
}

export const machine = {
  fuel: 0,
  /** The fuel below which a compiled function does not start: none, or more than there is while it has a follower. */
  floor: 0,
  follower: undefined as Follower | undefined,
  /** The last place in users' code that could fail: an index into `World.sites`. */
  site: 0,
  /** How much of `saved` the pause in progress has filled. */
  savedSlots: 0,
  /** The error that the pause in progress stands for. */
  raised: undefined as Raised | undefined,
};

/**
 * Like `throw error`, for code that may pause. JavaScript takes microseconds for each `throw`, so the error travels
 * as a pause instead, up to the innermost caller that handles errors. That one takes it from `landing`, or else saves its
 * frame and is resumed with it at once.
 */
export function raising(error: Raised): Paused {
  machine.raised = error;
  return PAUSED;
}

/** Sets who follows the running process. */
export function setFollower(follower: Follower | undefined): void {
  // JavaScript engines treat a field that was never written as a constant.
  if (follower === machine.follower) return;
  machine.follower = follower;
  machine.floor = follower ? 2 ** 29 : 0;
}

/** Ends the pause in progress and gives its error, if it has one that no inner frame waits for. */
export function landing(site: number): Raised | undefined {
  const error = machine.raised;
  if (error === undefined || machine.savedSlots > 0) return undefined;
  machine.raised = undefined;
  error.passes(site);
  return error;
}

export const waitingSite = (resume: Resume, point: number): number =>
  resume.sites?.[Math.abs(point) - 1] ?? 0;

export const SLOTS_PER_FRAME = 4;

/** The arguments of each `save`, innermost frame first. An object for each would keep the garbage collector busy. */
const saved: unknown[] = [undefined];

export function save(resume: Resume, point: number, first?: unknown, second?: unknown): Paused {
  const slot = machine.savedSlots;
  if (machine.raised !== undefined && slot === 0 && point >= 0) {
    machine.raised.passes(waitingSite(resume, point));
    return PAUSED;
  }
  saved[slot] = resume;
  saved[slot + 1] = point;
  saved[slot + 2] = first;
  saved[slot + 3] = second;
  machine.savedSlots = slot + SLOTS_PER_FRAME;
  return PAUSED;
}

/** Ends the pause in progress, and gives the slots of its frames. */
export function takeSaved(): unknown[] {
  const slots = saved.slice(0, machine.savedSlots);
  for (let slot = 0; slot < slots.length; slot++) saved[slot] = undefined;
  machine.savedSlots = 0;
  return slots;
}

const resumeCall: Resume = (frame) => (frame.first as Code)(...(frame.second as Term[]));

/** Pauses, and makes the call when the process next runs. */
export const postpone = (code: Code, args: readonly Term[]): Paused => save(resumeCall, 0, code, args);

/** `yield breathe()` in a loop that may be long and calls no Elixir code, so that Stop can end it. */
export const breathe = (): Result => (--machine.fuel < 0 ? PAUSED : NIL);

const resumeTask: Resume = (frame, value, error) => {
  machine.site = frame.second as number;
  machine.fuel -= TASK_COST;
  return drive(frame.first as Task<Result>, value, error);
};

/** Runs a task as a call. The task may end in a tail call: `return call(fun)`. */
export function run(task: Task<Result>): Result {
  if ((machine.fuel -= TASK_COST + LIBRARY_STACK_COST) < 0) return save(resumeTask, -1, task, machine.site);
  return releasingStack(drive(task, NIL, undefined));
}

function drive(task: Task<Result>, value: Term, error: object | undefined): Result {
  const site = machine.site;
  let step = error ? task.throw(error) : task.next(value);
  while (!step.done) {
    if (step.value === PAUSED) return save(resumeTask, -1, task, site);
    machine.site = site;
    step = task.next(step.value);
  }
  return step.value;
}

/** Adapts a task of any type to `run`, which only carries terms. */
export function* deliver<Value>(task: Task<Value>, receiver: (value: Value) => void): Task {
  receiver(yield* task);
  return NIL;
}

/** Like `yield* task`, but on a frame of its own, so that recursion of any depth leaves the native stack alone. */
export function* nested<Value>(task: Task<Value>): Task<Value> {
  let result!: Value;
  yield run(deliver(task, (value) => (result = value)));
  return result;
}

/** The class of all generators, which JavaScript leaves without a name. */
function AnyTask(): void {}
AnyTask.prototype = Object.getPrototypeOf(nested.prototype);

/** What the body of a library function may return. */
export type Answer = Result | Task<Result>;

export const settle = (answer: Answer): Result =>
  answer instanceof AnyTask ? run(answer as Task<Result>) : (answer as Result);
