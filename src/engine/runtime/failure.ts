// What Elixir code sees of a `Raised`.

import {
  Atom,
  NIL,
  type Term,
  TermMap,
  Tuple,
  atom,
  charlist,
  field,
  keyword,
  list,
  structName,
  tuple,
  tupleItems,
} from "../term";
import { exception } from "./errors";
import { currentWorld } from "./process";
import type { Raised } from "./raised";

export const isException = (term: Term): term is TermMap =>
  structName(term) !== undefined && field(term, "__exception__") !== undefined;

type Fields = Record<string, Term>;

const term = ([term]: readonly Term[]): Fields => ({ term });
const none = (): Fields => ({});

/** By the tag of an Erlang reason and how many values follow it. The library adds those that need `inspect`. */
export const ERLANG_REASONS = new Map<
  string,
  [exception: string, fields: (values: readonly Term[]) => Fields]
>([
  ["badarg/0", ["ArgumentError", none]],
  ["badarith/0", ["ArithmeticError", none]],
  ["system_limit/0", ["SystemLimitError", none]],
  ["cond_clause/0", ["CondClauseError", none]],
  ["function_clause/0", ["FunctionClauseError", none]],
  ["undef/0", ["UndefinedFunctionError", none]],
  ["badfun/1", ["BadFunctionError", term]],
  ["badmatch/1", ["MatchError", term]],
  ["badmap/1", ["BadMapError", term]],
  ["case_clause/1", ["CaseClauseError", term]],
  ["else_clause/1", ["WithClauseError", term]],
  ["try_clause/1", ["TryClauseError", term]],
  ["badbool/2", ["BadBooleanError", ([operator, term]) => ({ operator, term })]],
  ["badkey/1", ["KeyError", ([key]) => ({ key })]],
  [
    "badarity/1",
    [
      "BadArityError",
      ([call]) => ({ function: tupleItems(call, 2)?.[0] ?? NIL, args: tupleItems(call, 2)?.[1] ?? NIL }),
    ],
  ],
]);

/** The exception that `rescue` makes of an error's reason. */
function normalize(reason: Term): TermMap {
  if (isException(reason)) return reason;
  const [tag, ...values] = reason instanceof Tuple && reason.items.length > 1 ? reason.items : [reason];
  const known = tag instanceof Atom ? ERLANG_REASONS.get(`${tag.name}/${values.length}`) : undefined;
  return known ? exception(known[0], known[1](values)) : exception("ErlangError", { original: reason });
}

/** Stack traces that were made for an error, so that `normalizeWith` can find what the reason leaves out. */
const tracedErrors = new WeakMap<object, Raised>();

export const exceptionOf = (error: Raised): TermMap => error.details.exception ?? normalize(error.reason);

/** The error that a stack trace from `__STACKTRACE__` or an exit reason was made for. */
export const errorBehind = (stacktrace: Term): Raised | undefined =>
  typeof stacktrace === "object" ? tracedErrors.get(stacktrace) : undefined;

/** `Exception.normalize/3` for an error: the stack trace may tell more than the reason. */
export function normalizeWith(reason: Term, stacktrace: Term): TermMap {
  const error = errorBehind(stacktrace);
  return error?.reason === reason ? exceptionOf(error) : normalize(reason);
}

/** A trace has the function that refused its arguments, if any, and the last place reached in users' code. */
export function stacktraceOf(error: Raised): Term {
  const { stacktrace, exception, args } = error.details;
  if (stacktrace !== undefined) return stacktrace;
  const site = currentWorld().sites[error.site];
  const entries: Term[] = [];
  if (exception && args)
    entries.push(tuple(field(exception, "module")!, field(exception, "function")!, list(args), list([])));
  const location = keyword({ file: charlist(site?.file ?? "iex"), line: site?.line });
  if (site?.module && site.function)
    entries.push(tuple(site.module, atom(site.function.name), site.function.arity, location));
  else entries.push(tuple(atom("elixir_eval"), atom("__FILE__"), 1, location));
  const trace = list(entries);
  tracedErrors.set(trace, error);
  return trace;
}

/** The reason with which a process ends when it does not catch `error`. */
export function exitReason(error: Raised): Term {
  if (error.kind === "exit") return error.reason;
  return tuple(
    error.kind === "throw" ? tuple(atom("nocatch"), error.reason) : error.reason,
    stacktraceOf(error),
  );
}
