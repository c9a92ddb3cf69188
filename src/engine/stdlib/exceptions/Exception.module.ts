import { inspect } from "../../print";
import {
  type Task,
  callRemote,
  currentStacktrace,
  findModule,
  isException,
  isReal,
  keyOf,
  library,
  normalizeWith,
  notAvailable,
  run,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, ERROR, NIL, binary, bool, listItems, structName, tuple } from "../../term";
import { blame } from "./blame";
import "./built-in";
import { exceptionMessage, formatBanner, formatExit, formatFailure } from "./format";
import {
  formatArity,
  formatLocation,
  formatMfa,
  formatStacktrace,
  formatStacktraceEntry,
} from "./stacktrace";

const { def, module } = library("Exception", "Turns errors, throws and exits into words.");

module.callbacks.push(
  { name: "exception", arity: 1, optional: false },
  { name: "message", arity: 1, optional: false },
  { name: "blame", arity: 2, optional: true },
);

function* asBinary(text: Task<string>): Task {
  return binary(yield* text);
}

const anException = is.check("not an exception", (term) => (isException(term) ? term : undefined));
const stacktrace = is.optional(is.term, EMPTY);
const suffix = is.optional(is.text, binary(""));

def("exception?(term)", [is.term], "Whether `term` is an exception struct.", (term) =>
  bool(isException(term)),
);

def("message(exception)", [anException], "An exception's message.", (exception) =>
  asBinary(exceptionMessage(exception)),
);

def(
  "normalize(kind, payload, stacktrace \\\\ [])",
  [is.term, is.term, stacktrace],
  "The exception for an error's reason. Throws and exits stay as they are.",
  (kind, reason, trace) => (kind === ERROR ? normalizeWith(reason, trace) : reason),
);

def(
  "blame(kind, error, stacktrace)",
  [is.term, is.term, is.term],
  "The exception with what more is known of its cause, and the stack trace.",
  (kind, reason, trace) => {
    if (kind !== ERROR) return tuple(reason, trace);
    const exception = normalizeWith(reason, trace);
    const owner = structName(exception)!;
    if (findModule(owner)?.functions.has(keyOf("blame", 2)))
      return callRemote(owner, "blame", exception, trace);
    return run(blame(exception, trace));
  },
);

def(
  "blame_mfa(module, function, args)",
  [is.atom, is.atom, is.items],
  "`:error`, as for every module that has no file of bytecode.",
  function* (owner, name, args) {
    if (yield* isReal(owner, name.name, args.length))
      throw notAvailable(
        "Exception.blame_mfa/3 on the library",
        "The library is not written in Elixir, so it has no clauses to show.",
      );
    return ERROR;
  },
);

def(
  "format_banner(kind, exception, stacktrace \\\\ [])",
  [is.term, is.term, stacktrace],
  "The `** (Kind) message` line of an error, throw or exit.",
  (kind, reason, trace) => asBinary(formatBanner(kind, reason, trace)),
);

def(
  "format(kind, payload, stacktrace \\\\ [])",
  [is.term, is.term, stacktrace],
  "The banner of an error, throw or exit, and then its stack trace.",
  (kind, reason, trace) => asBinary(formatFailure(kind, reason, trace)),
);

def("format_exit(reason)", [is.term], "An exit reason in words.", (reason) => asBinary(formatExit(reason)));

def(
  "format_stacktrace(trace \\\\ nil)",
  [is.optional(is.either(is.items, is.oneOf("nil")), NIL)],
  "A stack trace, one entry a line.",
  function* (entries) {
    const shown = entries === "nil" ? listItems(yield* currentStacktrace())!.slice(1) : entries;
    return binary(yield* formatStacktrace(shown));
  },
);

def("format_stacktrace_entry(entry)", [is.term], "One entry of a stack trace.", (entry) =>
  asBinary(formatStacktraceEntry(entry)),
);

def(
  "format_mfa(module, fun, arity)",
  [is.atom, is.atom, is.term],
  "`Module.fun/arity`, or the call if given a list of arguments.",
  (owner, name, arity) => asBinary(formatMfa(owner, name, arity)),
);

def(
  "format_fa(fun, arity)",
  [is.fun(), is.term],
  "A function with its arity or arguments.",
  function* (fun, arity) {
    return binary((yield* inspect(fun)) + (yield* formatArity(arity)));
  },
);

def(
  'format_file_line(file, line, suffix \\\\ "")',
  [is.term, is.term, suffix],
  "`file:line:`, as in a stack trace.",
  (file, line, after) => asBinary(formatLocation(file, line, NIL, after)),
);

def(
  'format_file_line_column(file, line, column, suffix \\\\ "")',
  [is.term, is.term, is.term, suffix],
  "`file:line:column:`, as in a stack trace.",
  (file, line, column, after) => asBinary(formatLocation(file, line, column, after)),
);
