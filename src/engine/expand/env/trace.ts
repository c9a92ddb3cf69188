import type { Atom, Term } from "../../term";

export interface MacroName {
  readonly module: Atom;
  readonly name: string;
  readonly arity: number;
}

/** One rewrite of the code: a macro's call became its result. */
export interface Expansion extends MacroName {
  /** Set where a macro reports its own smaller steps, as Blue does. */
  readonly rule?: string;
  readonly before: Term;
  readonly after: Term;
  /** The macro gave no result, and `after` is the call again. */
  readonly hasRaised?: boolean;
  /** The expansion whose result held `before`. */
  readonly parent: Expansion | undefined;
  /** How many expansions this one lies within, not counting those around code that a person wrote. */
  readonly depth: number;
  /** The number of nodes in the results of those expansions. */
  readonly growth: number;
  /** The innermost call around this one that stands in the cell's text. */
  readonly writtenCall: Term;
}

/** Enough to browse; a macro that never ends must not fill the memory. */
const MAX_TRACED = 2000;

/** The expansions of one run of a cell, in the order in which they happened. */
export class Trace {
  readonly expansions: Expansion[] = [];
  isCut = false;

  record(expansion: Expansion): void {
    if (this.expansions.length < MAX_TRACED) this.expansions.push(expansion);
    else this.isCut = true;
  }
}
