// Compiled code holds no probes. While a process is followed, each function that it enters finds too little fuel, and
// hands its call to the follower, which runs a version of the function that has them.

import { type FunctionName, type RemoteName, machine, postpone } from "../runtime";
import type { Code, Result, Term } from "../term";
import type { Choice, FnExpr, Slot } from "./ir";

/** What it takes to compile a function again. */
export interface Routine {
  readonly choice: Choice | FnExpr;
  /** The slots whose values it gets beside its arguments. */
  readonly captured: readonly Slot[];
  /** The functions of its module, by the keys that local calls know them by. */
  readonly locals: ReadonlyMap<string, Code>;
  readonly closure?: FunctionName;
  /** For a module's function or macro. */
  readonly definition?: RemoteName & { readonly isMacro?: boolean };
  /** The parameters that come with offsets, in as many more arguments. */
  readonly scanned?: readonly number[];
}

/** What a function does in place of its body, when the fuel is below the floor. */
export const divert = (code: Code, args: Term[], routine: Routine, captured: Term[]): Result =>
  machine.fuel < 0
    ? postpone(code, [...args, ...captured])
    : machine.follower!.enter(code, args, routine, captured);
