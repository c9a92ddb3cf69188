import type { Term, TermMap } from "../term";
import type { Diagnostic } from "./diagnostic";
import { machine } from "./machine";

type RaisedKind = "error" | "throw" | "exit";

interface RaisedDetails {
  /** What `rescue` sees, where the reason alone, such as `:badarg`, does not tell. */
  readonly exception?: TermMap;
  /** The arguments that no clause matched, or that an undefined function was called with. */
  readonly args?: readonly Term[];
  /** Given to `reraise`. */
  readonly stacktrace?: Term;
  /** The errors that a `CompileError` stands for. */
  readonly diagnostics?: readonly Diagnostic[];
  /** What earlier releases raised here. See `formerly`. */
  readonly former?: Raised;
  /** The playground's own trouble. Elixir code cannot catch it, as it would go on to a made-up answer. */
  readonly fatal?: boolean;
}

/** An Elixir error, throw or exit in flight. It is no `Error`, whose stack capture would be wasted. */
export class Raised {
  site = machine.site;

  constructor(
    readonly kind: RaisedKind,
    readonly reason: Term,
    readonly details: RaisedDetails = {},
  ) {}
}
