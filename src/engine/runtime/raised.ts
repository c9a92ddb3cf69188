import type { Atom, Term, TermMap } from "../term";
import type { Diagnostic } from "./diagnostic";
import { type Task, machine } from "./machine";

type RaisedKind = "error" | "throw" | "exit";

/** The limits of the playground that some caller treats apart. */
export type Limit = "native stack" | "endless macro";

export interface FailedCall {
  readonly module: Atom;
  readonly name: Atom;
  readonly args: readonly Term[];
}

/** A parameter or a test in a guard, as it was written. */
export interface TriedPart {
  readonly node: Term;
  readonly matches: boolean;
}

export interface TriedClause {
  /** `def` or one of its kin; absent for a `fn`. */
  readonly kind?: string;
  readonly parameters: readonly TriedPart[];
  readonly guards: readonly Term[];
  /** The tests that `and` and `or` join in those guards. */
  readonly tests: readonly TriedPart[];
}

interface RaisedDetails {
  /** What `rescue` sees, where the reason alone, such as `:badarg`, does not tell. */
  readonly exception?: TermMap;
  /** The call that no clause matched, that nothing defines, or that arithmetic refused. */
  readonly call?: FailedCall;
  /** Finds out how each clause of the user's function fared with that call. */
  readonly tryClauses?: () => Task<{ tried: readonly TriedClause[]; total: number } | undefined>;
  /** Given to `:erlang.error/3`: they describe the function that called it. */
  readonly ownArgs?: Term;
  readonly errorInfo?: Term;
  /** Given to `reraise`. */
  readonly stacktrace?: Term;
  /** Advice for the learner, which the exception itself leaves out so that it equals Elixir's. */
  readonly hint?: string;
  /** The errors that a `CompileError` stands for. */
  readonly diagnostics?: readonly Diagnostic[];
  /** What earlier releases raised here. See `formerly`. */
  readonly former?: Raised;
  /** The playground's own trouble. Elixir code cannot catch it, as it would go on to a made-up answer. */
  readonly fatal?: boolean;
  readonly limit?: Limit;
}

/** The most waiting calls that a stack trace lists. */
const MAX_WAITING = 100;

/** An Elixir error, throw or exit in flight. It is no `Error`, whose stack capture would be wasted. */
export class Raised {
  site = machine.site;
  /** The sites of the calls that were waiting for the one that failed, innermost first, as far as it has come. */
  waiting: number[] = [];
  /** Whether `waiting` is full, or goes on to the bottom of the stack. */
  isTraced = false;

  constructor(
    readonly kind: RaisedKind,
    readonly reason: Term,
    readonly details: RaisedDetails = {},
  ) {}

  /** Notes a waiting call. As on the BEAM, a recursion that waits in one place counts once. */
  passes(site: number): void {
    const { waiting } = this;
    if (site === 0 || this.isTraced || site === (waiting.at(-1) ?? this.site)) return;
    this.isTraced = waiting.push(site) === MAX_WAITING;
  }
}
