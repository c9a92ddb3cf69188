// Follows one process: which expressions are under way in it, and in which calls.

import type { Routine } from "../../compile";
import { bitsFrom } from "../../compile/segments";
import type { Binding, Env } from "../../expand";
import { type Follower, type Process, Raised, type Resume, machine, save, setFollower } from "../../runtime";
import { type Bits, type Code, type FunOrigin, PAUSED, type Result, type Term } from "../../term";
import type { Tally } from "./coverage";
import type { Recorder } from "./recorder";
import type { Written } from "./written";

/** A place in the text that the compiled code reports from. */
export interface Probe {
  readonly written: Written;
  readonly env: Env;
  /** Whether its value is worth a step. */
  readonly isStep: boolean;
  /** For the head of a function's clause. */
  readonly clause?: { readonly number: number; readonly count: number };
}

/** One call of compiled code. Each variable is bound once in it, so one table serves all its steps. */
export interface Activation {
  readonly thread: Thread;
  readonly routine: Routine;
  readonly args: readonly Term[];
  /** Whether a person would see a function in it. The body of a `for` is none, nor is a cell. */
  readonly isCall: boolean;
  readonly depth: number;
  readonly outer: Activation | undefined;
  /** The expression that was under way when it began. */
  readonly caller: Open | undefined;
  readonly values: Map<Binding, Term>;
  /** Whether it took the place of `outer`. */
  readonly isTailCall: boolean;
}

/** An expression that has begun. */
export interface Open {
  readonly probe: Probe;
  readonly activation: Activation;
  readonly outer: Open | undefined;
}

/** What to go back to when a call ends. */
interface Return {
  readonly thread: Thread;
  readonly open: Open | undefined;
  readonly activation: Activation | undefined;
  readonly wasExpanding: boolean;
  readonly endsCell: boolean;
}

/** A followed call takes this much more native stack than a plain one. */
const DETOUR_COST = 3;

const resumeReturn: Resume = (frame, value, error) => {
  const to = frame.first as Return;
  if (!error) return to.thread.returned(to, value);
  throw to.thread.failed(to, error);
};

export class Thread implements Follower {
  open: Open | undefined;
  /** What the running function is about to call as the last thing that it does. A closure is known by its origin. */
  tailCallee: Code | FunOrigin | undefined;
  private activation: Activation | undefined;
  private isInMacro = false;
  private lastError: { readonly error: Raised; readonly open: Open } | undefined;

  constructor(
    readonly recorder: Recorder,
    readonly process: Process,
    /** The cell's own process begins by expanding the cell. */
    private awaitsCell: boolean,
  ) {}

  private get isExpanding(): boolean {
    return this.isInMacro || this.awaitsCell;
  }

  /** Whether steps are being kept. Runs are counted in any case. */
  get isRecording(): boolean {
    return !this.recorder.cut && !this.isExpanding;
  }

  enter(code: Code, given: Term[], routine: Routine, captured: Term[]): Result {
    const { probed, isCall } = this.recorder.versionOf(routine);
    const args = withoutOffset(routine, given);
    const isTailCall = this.tailCallee === ("origin" in routine.choice ? routine.choice.origin : code);
    const isMacro = routine.definition?.isMacro === true;
    const endsCell = this.awaitsCell && !this.isInMacro && !routine.definition && !routine.closure;
    this.tailCallee = undefined;
    machine.fuel -= DETOUR_COST;
    if (!this.isRecording && !isMacro && !endsCell) return probed(...args, ...captured);

    const { open, activation: outer, isInMacro: wasExpanding } = this;
    const values = new Map(routine.captured.map((slot, index) => [slot as Binding, captured[index]]));
    const depth = (outer?.depth ?? 0) + Number(isCall);
    this.activation = {
      thread: this,
      routine,
      args,
      isCall,
      depth,
      outer,
      caller: open,
      values,
      isTailCall,
    };
    // The call that waits for this one's caller gets the value, and finishes the expressions of both.
    if (isTailCall) return probed(...args, ...captured);

    this.isInMacro ||= isMacro;
    if (endsCell) [this.awaitsCell, this.recorder.hasBegun] = [false, true];
    const to = { thread: this, open, activation: outer, wasExpanding, endsCell };
    let result: Result;
    try {
      result = probed(...args, ...captured);
    } catch (error) {
      throw this.failed(to, error);
    }
    return result === PAUSED ? save(resumeReturn, -1, to) : this.returned(to, result);
  }

  printed(text: string): void {
    this.recorder.addOutput({ text, isFromMacro: this.isExpanding });
  }

  count(tally: Tally): void {
    if (this.isExpanding) tally.isUsed = true;
    else tally.runs++;
  }

  begin(probe: Probe): void {
    this.open = { probe, activation: this.activation!, outer: this.open };
  }

  /** Ends the expression that began last. */
  finish(value: Term): void {
    const { probe, activation, outer } = this.open!;
    this.open = outer;
    if (probe.isStep) this.recorder.add({ kind: "value", probe, activation, value });
  }

  /** For a guard, which needs no beginning as its errors go nowhere. */
  tested(probe: Probe, value: Term): void {
    this.recorder.add({ kind: "value", probe, activation: this.activation!, value });
  }

  chose(probe: Probe): void {
    this.recorder.add({ kind: "clause", probe, activation: this.activation! });
  }

  bound(bindings: readonly Binding[], values: readonly Term[]): void {
    bindings.forEach((binding, index) => this.activation!.values.set(binding, values[index]));
  }

  /** Drops the expressions that an error has cut short, back to `open`. The innermost is the one that raised. */
  unwind(open: Open | undefined, error: unknown): void {
    const isNew = error instanceof Raised && error !== this.lastError?.error;
    if (isNew && this.open && this.open !== open && this.isRecording) {
      this.lastError = { error, open: this.open };
      this.addRaise();
    }
    this.open = open;
  }

  returned(to: Return, value: Term): Term {
    while (this.isRecording && this.open !== to.open) this.finish(value);
    this.goBack(to);
    if (to.endsCell) this.recorder.cellFinished();
    return value;
  }

  /** Gives `error` back. */
  failed(to: Return, error: unknown): unknown {
    this.unwind(to.open, error);
    this.goBack(to);
    if (!to.endsCell) return error;
    // An `after` may have run since.
    if (error === this.lastError?.error && this.recorder.steps.at(-1)?.kind !== "raise") this.addRaise();
    this.recorder.end();
    return error;
  }

  private addRaise(): void {
    const { error, open } = this.lastError!;
    this.recorder.add({ kind: "raise", probe: open.probe, activation: open.activation, error });
  }

  private goBack({ open, activation, wasExpanding, endsCell }: Return): void {
    this.open = open;
    this.activation = activation;
    this.isInMacro = wasExpanding;
    if (endsCell) setFollower(undefined);
  }
}

/** A function that was looping over bits when the recording began has not cut them yet. */
function withoutOffset({ scanned }: Routine, given: Term[]): Term[] {
  if (!scanned?.length) return given;
  const args = given.slice(0, -scanned.length);
  scanned.forEach((index, order) => {
    args[index] = bitsFrom(args[index] as Bits, (given[args.length + order] as number | undefined) ?? 0);
  });
  return args;
}
