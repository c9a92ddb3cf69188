// Stack traces. Nothing is recorded while all goes well: an error learns of each waiting call as it passes it
// (`Raised.passes`), and of those beyond the `try` that caught it from the saved frames.

import {
  Cons,
  EMPTY,
  NIL,
  PAUSED,
  type Term,
  atom,
  charlist,
  keyword,
  list,
  tuple,
  tupleItems,
} from "../term";
import { libraryModules } from "./library-table";
import type { Task } from "./machine";
import { keyOf } from "./module";
import { type Process, currentProcess, currentWorld } from "./process";
import { Raised } from "./raised";
import type { Site } from "./site";

/** Tells `error` of the calls that wait in `process`. */
export function* traceToBottom(error: Raised, process = currentProcess()): Task {
  if (!error.isTraced && process === currentProcess()) yield PAUSED;
  process.stack?.trace(error);
  return NIL;
}

/** Whether `site` lies directly in the body of the macro that `outer` stands for. */
const isBodyOf = ({ module, function: within, closure }: Site, { macro }: Site): boolean =>
  macro !== undefined &&
  !closure &&
  module === macro.module &&
  within?.name === macro.name &&
  within.arity === macro.arity;

/** Where `error` arose, and then where each call waited. A macro's entry has the place that its body had reached. */
export function sitesOf(error: Raised): Site[] {
  const { sites } = currentWorld();
  const passed: Site[] = [];
  for (const number of [error.site, ...error.waiting]) {
    const [site, inner] = [sites[number], passed.at(-1)];
    if (site && inner && isBodyOf(inner, site)) passed[passed.length - 1] = { ...site, place: inner.place };
    else if (site) passed.push(site);
  }
  return passed;
}

const EVALUATED = { module: atom("elixir_eval"), name: "__FILE__", arity: 1 };

/** The function that a stack trace names for a site. */
function functionAt({ module, function: within, closure, macro }: Site) {
  if (macro || !module) return macro ?? EVALUATED;
  return { module, ...(within ? (closure ?? within) : { name: "__MODULE__", arity: 1 }) };
}

function entryOf(site: Site, args?: Term, errorInfo?: Term): Term {
  const { module, name, arity } = functionAt(site);
  const location = site.macro
    ? keyword({ file: charlist("expanding macro") })
    : keyword({ file: charlist(site.file), line: site.line, error_info: errorInfo });
  return tuple(module, atom(name), args ?? arity, location);
}

/** They raise on behalf of the function that calls them. */
export const RAISING_FUNCTIONS: ReadonlySet<string> = new Set(
  "error/1 error/2 error/3 exit/1 throw/1 raise/3".split(" "),
);

/** The library function that failed when it was called at `site`. */
function libraryEntry({ callee }: Site): Term[] {
  if (!callee) return [];
  const key = keyOf(callee.name, callee.arity);
  const isRaising = callee.module.name === "erlang" && RAISING_FUNCTIONS.has(key);
  const isPublic = libraryModules.get(callee.module)?.functions.get(key)?.doc;
  return isPublic && !isRaising ? [tuple(callee.module, atom(callee.name), callee.arity, EMPTY)] : [];
}

function entriesOf(error: Raised): Term[] {
  const { call, ownArgs, errorInfo } = error.details;
  const [first, ...outer] = sitesOf(error);
  const refused = call && [tuple(call.module, call.name, list(call.args), EMPTY)];
  if (!first) return refused ?? [];
  const { module, name } = functionAt(first);
  const rest = outer.map((site) => entryOf(site));
  if (call && !first.callee && call.module === module && call.name.name === name)
    return [entryOf(first, first.macro ? undefined : list(call.args)), ...rest];
  return [
    ...(refused ?? libraryEntry(first)),
    ...(first.isTailCall ? [] : [entryOf(first, ownArgs, errorInfo)]),
    ...rest,
  ];
}

/** Stack traces that were made for an error, which may tell more than its reason. */
const tracedErrors = new WeakMap<object, Raised>();

/** The error that a stack trace from `__STACKTRACE__` or an exit reason was made for. */
export const errorBehind = (stacktrace: Term): Raised | undefined =>
  typeof stacktrace === "object" ? tracedErrors.get(stacktrace) : undefined;

/** The function that failed, and each waiting function of users' code. It is never empty. */
export function stacktraceOf(error: Raised): Term {
  if (error.details.stacktrace !== undefined) return error.details.stacktrace;
  const entries = entriesOf(error);
  const trace = list(
    entries.length > 0 ? entries : [entryOf(currentWorld().sites[error.site] ?? { file: "iex", line: 0 })],
  );
  tracedErrors.set(trace, error);
  return trace;
}

/** The stack trace of a process as it stands. */
export function* currentStacktrace(process: Process = currentProcess()): Task {
  const probe = new Raised("error", NIL);
  if (process !== currentProcess()) probe.site = process.site;
  yield* traceToBottom(probe, process);
  return stacktraceOf(probe);
}

/** The module, name, arguments or arity, and location of the first entry; none if it has another form. */
export const topEntry = (stacktrace: Term): readonly Term[] =>
  (stacktrace instanceof Cons && tupleItems(stacktrace.head, 4)) || [];
