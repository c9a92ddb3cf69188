// What Elixir code sees of a `Raised`.

import {
  Atom,
  EMPTY,
  NIL,
  type Term,
  TermMap,
  Tuple,
  alias,
  atom,
  listItems,
  structName,
  tuple,
  tupleItems,
} from "../term";
import { withErrorInfo } from "./error-info";
import { exception } from "./errors";
import type { Raised } from "./raised";
import { errorBehind, stacktraceOf, topEntry } from "./stacktrace";

const EXCEPTION_KEY = atom("__exception__");

export const isException = (term: Term): term is TermMap =>
  structName(term) !== undefined && (term as TermMap).has(EXCEPTION_KEY);

type Fields = Record<string, Term>;

const term = ([term]: readonly Term[]): Fields => ({ term });
const none = (): Fields => ({});

/** The function at the top of the stack trace. */
function failedFunction(_values: readonly Term[], stacktrace: Term): Fields {
  const [module, name, args] = topEntry(stacktrace);
  return args === undefined ? {} : { module, function: name, arity: listItems(args)?.length ?? args };
}

/** The map that the function at the top of the stack trace was given. */
function searchedMap(stacktrace: Term): Term {
  const [module, , args] = topEntry(stacktrace);
  const given = (args !== undefined && listItems(args)) || [];
  if (module === alias("Map")) return given[0] ?? NIL;
  return module === atom("maps") || module === atom("erlang") ? (given.at(-1) ?? NIL) : NIL;
}

/** By the tag of an Erlang reason and how many values follow it. The library adds those that need `inspect`. */
export const ERLANG_REASONS = new Map<
  string,
  [exception: string, fields: (values: readonly Term[], stacktrace: Term) => Fields]
>([
  ["badarg/0", ["ArgumentError", none]],
  ["badarith/0", ["ArithmeticError", none]],
  ["system_limit/0", ["SystemLimitError", none]],
  ["cond_clause/0", ["CondClauseError", none]],
  ["function_clause/0", ["FunctionClauseError", failedFunction]],
  ["undef/0", ["UndefinedFunctionError", failedFunction]],
  ["badfun/1", ["BadFunctionError", term]],
  ["badmatch/1", ["MatchError", term]],
  ["badmap/1", ["BadMapError", term]],
  ["case_clause/1", ["CaseClauseError", term]],
  ["else_clause/1", ["WithClauseError", term]],
  ["try_clause/1", ["TryClauseError", term]],
  ["badbool/2", ["BadBooleanError", ([operator, term]) => ({ operator, term })]],
  ["badkey/1", ["KeyError", ([key], stacktrace) => ({ key, term: searchedMap(stacktrace) })]],
  [
    "badarity/1",
    [
      "BadArityError",
      ([call]) => ({ function: tupleItems(call, 2)?.[0] ?? NIL, args: tupleItems(call, 2)?.[1] ?? NIL }),
    ],
  ],
]);

/** The exception that `rescue` makes of an error's reason. */
function normalize(reason: Term, stacktrace: Term): TermMap {
  if (isException(reason)) return reason;
  const [tag, ...values] = reason instanceof Tuple && reason.items.length > 1 ? reason.items : [reason];
  const known = tag instanceof Atom ? ERLANG_REASONS.get(`${tag.name}/${values.length}`) : undefined;
  const plain = known
    ? exception(known[0], known[1](values, stacktrace))
    : exception("ErlangError", { original: reason });
  return withErrorInfo(plain, reason, stacktrace);
}

export function exceptionOf(error: Raised): TermMap {
  const { exception, errorInfo, stacktrace } = error.details;
  if (isException(error.reason)) return exception ?? error.reason;
  return (
    exception ??
    normalize(error.reason, errorInfo === undefined ? (stacktrace ?? EMPTY) : stacktraceOf(error))
  );
}

/** `Exception.normalize/3` for an error: the stack trace may tell more than the reason. */
export function normalizeWith(reason: Term, stacktrace: Term): TermMap {
  const error = errorBehind(stacktrace);
  return error?.reason === reason ? exceptionOf(error) : normalize(reason, stacktrace);
}

/** The reason with which a process ends when it does not catch `error`. */
export function exitReason(error: Raised): Term {
  if (error.kind === "exit") return error.reason;
  return tuple(
    error.kind === "throw" ? tuple(atom("nocatch"), error.reason) : error.reason,
    stacktraceOf(error),
  );
}
