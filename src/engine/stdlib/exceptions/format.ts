// Errors, throws and exits in words.

import { inspect, show } from "../../print";
import {
  Raised,
  type Task,
  callRemote,
  exceptionOf,
  functionClause,
  nested,
  normalizeWith,
  stacktraceOf,
} from "../../runtime";
import {
  Atom,
  EMPTY,
  ERROR,
  type Term,
  type TermMap,
  Tuple,
  atom,
  binary,
  isList,
  listItems,
  structName,
  tagged,
  textOf,
  tupleItems,
} from "../../term";
import { EXIT } from "../signals/signals";
import { formatMfa, formatStacktrace, formatStacktraceEntry, isStacktraceEntry } from "./stacktrace";
import { interpolated } from "./text";

/** As `Exception.message/1`: a `message/1` that fails is reported, not raised. */
export function* exceptionMessage(exception: TermMap): Task<string> {
  const retrieving = "while retrieving Exception.message/1 for";
  try {
    const message = yield callRemote(structName(exception)!, "message", exception);
    if (typeof message === "string") return textOf(message);
    return `got ${yield* inspect(message)} ${retrieving} ${yield* inspect(exception)} (expected a string)`;
  } catch (error) {
    if (!(error instanceof Raised) || error.kind !== "error" || error.details.fatal) throw error;
    const cause = exceptionOf(error);
    const problem = `${show(structName(cause)!)} with message ${show(binary(yield* exceptionMessage(cause)))}`;
    const trace = yield* formatStacktrace(listItems(stacktraceOf(error)) ?? []);
    return `got ${problem} ${retrieving} ${yield* inspect(exception)}. Stacktrace:\n${trace}`;
  }
}

/** `kind` is `:error`, `:throw`, `:exit` or `{:EXIT, pid}`. */
export function* formatBanner(kind: Term, reason: Term, stacktrace: Term = EMPTY): Task<string> {
  if (kind === ERROR) {
    const exception = normalizeWith(reason, stacktrace);
    return `** (${show(structName(exception)!)}) ${yield* exceptionMessage(exception)}`;
  }
  if (kind === atom("throw")) return `** (throw) ${yield* inspect(reason)}`;
  if (kind === atom("exit")) return `** (exit) ${yield* formatExit(reason)}`;
  const sender = tagged(kind, EXIT, 2);
  if (!sender) throw functionClause("Exception", "format_banner", [kind, reason, stacktrace]);
  return `** (EXIT from ${yield* inspect(sender[0])}) ${yield* formatExit(reason)}`;
}

/** As `Exception.format/3`: the banner and the stack trace. */
export function* formatFailure(kind: Term, reason: Term, stacktrace: Term = EMPTY): Task<string> {
  const banner = yield* formatBanner(kind, reason, stacktrace);
  const entries = kind instanceof Atom ? (listItems(stacktrace) ?? []) : [];
  return entries.length === 0 ? banner : `${banner}\n${yield* formatStacktrace(entries)}`;
}

const PLAIN_EXITS = new Map(
  Object.entries({
    normal: "normal",
    shutdown: "shutdown",
    calling_self: "process attempted to call itself",
    timeout: "time out",
    killed: "killed",
    noconnection: "no connection",
    noproc:
      "no process: the process is not alive or there's no process currently associated with the given name, " +
      "possibly because its application isn't started",
  }),
);

/** What stands before the value in `{tag, value}`. */
const TAGGED_EXITS = new Map(
  Object.entries({
    already_started: "already started",
    bad_return_value: "bad return value",
    bad_call: "bad call",
    bad_cast: "bad cast",
    shutdown: "shutdown",
    bad_start_spec: "bad child specification, invalid children",
  }),
);

/** What a supervisor refuses in its options or children, by the tag of `{tag, value}`. */
const SUPERVISOR_PROBLEMS = new Map(
  Object.entries({
    invalid_type: "invalid type",
    invalid_strategy: "invalid strategy",
    invalid_intensity: "invalid max_restarts (intensity)",
    invalid_period: "invalid max_seconds (period)",
    invalid_max_children: "invalid max_children",
    invalid_extra_arguments: "invalid extra_arguments",
    invalid_auto_shutdown: "invalid auto_shutdown",
    invalid_child_spec: "invalid child specification",
    invalid_child_type: "invalid child type",
    invalid_mfa: "invalid mfa",
    invalid_restart_type: "invalid restart type",
    invalid_shutdown: "invalid shutdown",
    invalid_module: "invalid module",
    invalid_modules: "invalid modules",
    invalid_significant: "invalid significant",
    duplicate_child_name: "more than one child specification has the id",
  }),
);

function* supervisorProblem(problem: Term): Task<string> {
  const [tag, value] = tupleItems(problem, 2) ?? [];
  const label = tag instanceof Atom ? SUPERVISOR_PROBLEMS.get(tag.name) : undefined;
  if (!label) return `got: ${yield* inspect(problem)}`;
  const hint =
    tag === atom("duplicate_child_name")
      ? ".\nGive each child an id of its own, for instance with Supervisor.child_spec(child, id: :other)."
      : "";
  return `${label}: ${yield* inspect(value)}${hint}`;
}

function* formatTaggedExit(tag: string, value: Term, newLine: string): Task<string | undefined> {
  const child = tag === "shutdown" && tagged(value, atom("failed_to_start_child"), 3);
  if (child) {
    const cause = yield* nested(formatExit(tagged(child[1], EXIT, 2)?.[0] ?? child[1], `${newLine}    `));
    return `shutdown: failed to start child: ${yield* inspect(child[0])}${newLine}** (EXIT) ${cause}`;
  }
  if (TAGGED_EXITS.has(tag)) return `${TAGGED_EXITS.get(tag)}: ${yield* inspect(value)}`;
  if (tag === "nodedown" && value instanceof Atom) return `no connection to ${yield* interpolated(value)}`;
  if (tag === "start_spec") return `bad child specification, ${yield* supervisorProblem(value)}`;
  if (tag === "supervisor_data") return `bad supervisor configuration, ${yield* supervisorProblem(value)}`;
  const [module, name, returned] = tupleItems(value, 3) ?? [];
  if (tag === "bad_return" && module instanceof Atom && name === atom("init"))
    return `${yield* formatMfa(module, name, 1)} returned a bad value: ${yield* inspect(returned)}`;
  return undefined;
}

/** As `Exception.format_exit/1`. `newLine` starts the lines of a nested cause. */
export function* formatExit(reason: Term, newLine = "\n    "): Task<string> {
  if (reason instanceof Atom) return PLAIN_EXITS.get(reason.name) ?? (yield* inspect(reason));
  if (!(reason instanceof Tuple) || reason.items.length !== 2) return yield* inspect(reason);
  const [cause, detail] = reason.items;

  const entries = listItems(detail);
  if (entries?.length && entries.every(isStacktraceEntry)) {
    const lines = (yield* formatBanner(ERROR, cause, detail)).split("\n");
    for (const entry of entries) lines.push(`    ${yield* formatStacktraceEntry(entry)}`);
    return ["an exception was raised:", ...lines].join(newLine);
  }

  const known = cause instanceof Atom ? yield* formatTaggedExit(cause.name, detail, newLine) : undefined;
  if (known !== undefined) return known;

  const [module, name, args] = tupleItems(detail, 3) ?? [];
  if (!(module instanceof Atom && name instanceof Atom && isList(args) && listItems(args)))
    return yield* inspect(reason);
  const inner = yield* nested(formatExit(cause, `${newLine}    `));
  return `exited in: ${yield* formatMfa(module, name, args)}${newLine}** (EXIT) ${inner}`;
}
