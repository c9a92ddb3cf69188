// Builders of errors, to be thrown by the caller: `throw argumentError("...")`.

import { type Atom, TRUE, type Term, type TermMap, atom, binary, struct, tuple } from "../term";
import { libraryModules, moduleAtom } from "./library-table";
import { type Limit, Raised } from "./raised";

/** An exception struct. Fields left out take the defaults that its library module declares. */
export function exception(name: string, fields: Readonly<Record<string, Term>> = {}): TermMap {
  const module = moduleAtom(name);
  let built = libraryModules.get(module)?.struct?.defaults ?? struct(module, { __exception__: TRUE });
  for (const field in fields) built = built.put(atom(field), fields[field]);
  return built;
}

export const raised = (name: string, fields?: Readonly<Record<string, Term>>): Raised =>
  new Raised("error", exception(name, fields));

export const argumentError = (message: string): Raised =>
  raised("ArgumentError", { message: binary(message) });
export const runtimeError = (message: string): Raised => raised("RuntimeError", { message: binary(message) });
export const exit = (reason: Term): Raised => new Raised("exit", reason);

/** An error with an Erlang reason: `erlangError("badmatch", value)` is `{:badmatch, value}`. */
export const erlangError = (tag: string, ...values: Term[]): Raised =>
  new Raised("error", values.length ? tuple(atom(tag), ...values) : atom(tag));

export const badArithmetic = (): Raised => erlangError("badarith");

/** The same from an operator, which `Exception.blame/3` shows with its operands. */
export const badOperands = (operator: string, ...args: Term[]): Raised =>
  new Raised("error", atom("badarith"), { call: { module: atom("erlang"), name: atom(operator), args } });

export const badMatch = (term: Term): Raised => erlangError("badmatch", term);
export const caseClause = (term: Term): Raised => erlangError("case_clause", term);
export const badMap = (term: Term): Raised => erlangError("badmap", term);
export const badKey = (key: Term, term: Term): Raised => erlangError("badkey", key, term);

/** The reason `:badarg`, which rescues as an `ArgumentError` with this message. */
export const badArgumentSaying = (message: string): Raised =>
  new Raised("error", atom("badarg"), {
    exception: exception("ArgumentError", { message: binary(message) }),
  });

/** The reason `:badarg`, with no word on which argument was wrong. */
export const plainBadArgument = (): Raised => badArgumentSaying("argument error");

const ordinal = (position: number): string => `${position}${["st", "nd", "rd"][position - 1] ?? "th"}`;

export const WRONG_ARGUMENTS = "errors were found at the given arguments";

/** One line of the list that follows those words. Positions count from 1. */
export const argumentProblem = (position: number, problem: string): string =>
  `  * ${ordinal(position)} argument: ${problem}\n`;

/** How a built-in function refuses an argument: `badArgument(1, "not a list")`. */
export const badArgument = (position: number, problem: string): Raised =>
  badArgumentSaying(`${WRONG_ARGUMENTS}:\n\n${argumentProblem(position, problem)}`);

/** A string module is a library's name, as in `library`. */
export function functionClause(
  module: Atom | string,
  name: string,
  args: readonly Term[],
  tryClauses?: Raised["details"]["tryClauses"],
): Raised {
  const fields = {
    module: typeof module === "string" ? moduleAtom(module) : module,
    function: atom(name),
    arity: args.length,
  };
  return new Raised("error", atom("function_clause"), {
    exception: exception("FunctionClauseError", fields),
    call: { module: fields.module, name: fields.function, args },
    tryClauses,
  });
}

/** `error`, where Elixir 1.18 raised `former`. A `try` that handles only the former gets that, with a warning. */
export const formerly = (error: Raised, former: Raised): Raised =>
  new Raised(error.kind, error.reason, { ...error.details, former });

const fatal = (name: string, message: string, limit?: Limit): Raised =>
  new Raised("error", exception(name, { message: binary(message) }), { fatal: true, limit });

/** For what real Elixir has and we lack: `notAvailable("System.cmd/2")`. */
export const notAvailable = (what: string, hint?: string): Raised =>
  fatal(
    "Playground.NotAvailableError",
    `${what} is not available in the playground${hint ? `\n${hint}` : ""}`,
  );

/** For a limit of ours, which real Elixir would have run past. */
export const limitReached = (message: string, limit?: Limit): Raised =>
  fatal("Playground.LimitError", message, limit);

/** Browsers share no class for it, and each words it in its own way. */
export const isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof Error && /call stack|too much recursion/i.test(thrown.message);

/** Whatever JavaScript threw, as an error for the user. */
export function toRaised(thrown: unknown): Raised {
  if (thrown instanceof Raised) return thrown;
  const text = String(thrown);
  if (isStackOverflow(thrown))
    return limitReached("this is nested too deeply for the playground", "native stack");
  if (
    /Invalid (string|array|typed array) length|BigInt.*(size|large|big)|allocation|out of memory/i.test(text)
  )
    return limitReached("this value is too large for the playground");
  return fatal(
    "Playground.InternalError",
    `the playground failed, and the fault is ours, not your code's\n${thrown instanceof Error ? (thrown.stack ?? text) : text}`,
  );
}
