import { countObject } from "./allocation";
import type { Atom } from "./atom";
import type { Term } from "./types";

/** What code returns in place of a value when its process must pause. See `runtime/machine.ts`. */
export const PAUSED = Symbol("paused");
export type Paused = typeof PAUSED;
export type Result = Term | Paused;

/** The JavaScript behind any Elixir function. */
export type Code = (...args: Term[]) => Result;

/** Where a function comes from. Funs are equal when they share an origin and have captured equal values. */
export interface FunOrigin {
  /** `external` is `&Module.name/arity`; `local` is any other function. */
  readonly type: "external" | "local";
  readonly module: Atom;
  readonly name: Atom;
  readonly id: number;
}

let lastOrigin = 0;

export const funOrigin = (type: FunOrigin["type"], module: Atom, name: Atom): FunOrigin => ({
  type,
  module,
  name,
  id: ++lastOrigin,
});

export class Fun {
  constructor(
    readonly arity: number,
    readonly code: Code,
    readonly origin: FunOrigin,
    readonly captured: readonly Term[],
  ) {
    countObject(this, 120);
  }
}
