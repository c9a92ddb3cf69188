import { type Env, escape, macrosOf, quoteIn, tolerate } from "../../expand";
import { inspect, show } from "../../print";
import {
  type Process,
  type Task,
  call,
  callRemote,
  currentProcess,
  library,
  notAvailable,
  perWorld,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  Fun,
  NIL,
  OK,
  type Term,
  TermMap,
  atom,
  atomMap,
  bool,
  charlist,
  errorTuple,
  isList,
  keyword,
  keywordEntries,
  list,
  listItems,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import { chardataToBinary, toBinary } from "../binaries/chardata";
import { pairList } from "../collections/map/pairs";
import { LOG_LEVELS, type LogLevel, type LogThreshold, logging, publishLog, severity } from "../io/logging";
import { dictionaryGet, dictionaryPut } from "../signals/dictionary";
import { configure } from "../support/configuration";
import { innerClause } from "../support/refusals";

const logger = library("Logger", "Messages about a running program, each with a level, on standard error.");
const { def } = logger;
const defmacro = macrosOf(logger);
const quote = quoteIn("Logger");

export const METADATA = atom("$logger_metadata$");
const overrides = perWorld(() => ({
  byModule: new Map<Term, LogThreshold>(),
  byProcess: new WeakMap<Process, LogThreshold>(),
}));

const level = is.check<LogLevel>("", (term) =>
  term === atom("warn") ? "warning" : is.oneOf(...LOG_LEVELS).accept(term),
);
const threshold = is.either(level, is.oneOf("all", "none"));
const self = is.check<Process>("", (term) => (term === currentProcess() ? currentProcess() : undefined));
const metadata = is.check("", (term) => (term instanceof TermMap ? term.entries() : keywordEntries(term)));

const ownMetadata = (): TermMap => is.guardedMap.accept(dictionaryGet(METADATA) ?? NIL) ?? TermMap.empty;

function isWanted(level: LogLevel, module: Term): boolean {
  const { byModule, byProcess } = overrides();
  const thresholds = [byModule.get(module) ?? logging().threshold, byProcess.get(currentProcess()) ?? "all"];
  return thresholds.every((threshold) => severity(level) >= severity(threshold));
}

function* textFor(message: Term): Task<string> {
  if (message instanceof TermMap) return yield* inspect(pairList(message));
  if (message instanceof Cons && tupleItems(message.head, 2)) return yield* inspect(message);
  return textOf(isList(message) ? chardataToBinary(message) : yield* toBinary(message));
}

type Entries = readonly (readonly [Term, Term])[];

function* emit(level: LogLevel, given: Term, extra: Entries, place: Entries = []): Task {
  const produced = given instanceof Fun ? yield call(given) : given;
  if (given instanceof Fun && produced === atom("skip")) return OK;
  const [message, more = EMPTY] = (given instanceof Fun && tupleItems(produced, 2)) || [produced];
  const origin = atomMap({ pid: currentProcess(), domain: list([atom("elixir")]) }).entries();
  const all = TermMap.from([
    ...origin,
    ...place,
    ...ownMetadata().entries(),
    ...extra,
    ...(metadata.accept(more) ?? []),
  ]);
  publishLog(level, yield* textFor(message), pairList(all));
  return OK;
}

def("__wanted__(level, module)", [is.term, is.atom], "", (given, module) => {
  const known = level.accept(given);
  if (!known) throw innerClause("Logger", "log", 3);
  return bool(isWanted(known, module));
});
def("__emit__(level, message, metadata, place)", [level, is.term, metadata, metadata], "", emit);
def(
  "bare_log(level, message_or_fun, metadata \\\\ [])",
  [level, is.term, is.optional(metadata, EMPTY)],
  "Logs, as a function rather than a macro.",
  (level, message, extra) => (isWanted(level, NIL) ? emit(level, message, extra) : OK),
);

const placeOf = ({ module, function: within, file, line }: Env): Term =>
  module && within
    ? keyword({ mfa: tuple(module, atom(within.name), within.arity), file: charlist(file), line })
    : EMPTY;

/** The message is not even computed when its level is off. */
const logCall = (env: Env, level: Term, message: Term, extra: Term): Term => quote`
  case Logger.__wanted__(level = ${level}, __MODULE__) do
    true -> Logger.__emit__(level, ${message}, ${extra}, ${escape(placeOf(env))})
    false -> :ok
  end`;

const quotedMetadata = is.optional(is.term, EMPTY);
defmacro(
  "log(level, message_or_fun, metadata \\\\ [])",
  [is.term, is.term, quotedMetadata],
  "Logs a message at the given level.",
  logCall,
);
for (const name of [...LOG_LEVELS, "warn"])
  defmacro(
    `${name}(message_or_fun, metadata \\\\ [])`,
    [is.term, quotedMetadata],
    name === "warn" ? "" : `Logs a message at the level \`:${name}\`.`,
    (env, message, extra) => logCall(env, atom(name), message, extra),
  );

def("level()", [], "The lowest level that is logged.", () => atom(logging().threshold));
def("levels()", [], "All levels.", () =>
  list("error info debug emergency alert critical warning notice".split(" ").map(atom)),
);
def("flush()", [], "Waits until all messages are written, which here they always are.", () => OK);
def(
  "compare_levels(left, right)",
  [threshold, threshold],
  "`:lt`, `:eq` or `:gt`, by severity.",
  (left, right) => atom(["lt", "eq", "gt"][Math.sign(severity(left) - severity(right)) + 1]),
);
def("configure(options)", [metadata], "Sets options such as `level:`.", (options) => {
  for (const [key, value] of options) {
    if (key === atom("truncate") || key === atom("utc_log")) configure(atom("logger"), key, value);
    else if (key !== atom("level")) throw notAvailable(`the Logger option ${show(key)}`);
    else if (threshold.accept(value)) logging().threshold = threshold.accept(value)!;
    else tolerate(`${show(value)} is no level of Logger`);
  }
  return OK;
});

function addMetadata(base: TermMap, entries: Entries): Term {
  dictionaryPut(
    METADATA,
    entries.reduce((map, [key, value]) => (value === NIL ? map.delete(key) : map.put(key, value)), base),
  );
  return OK;
}

def("metadata()", [], "What this process adds to each of its messages.", () => pairList(ownMetadata()));
def("metadata(keyword)", [metadata], "Adds to this process's metadata; `nil` removes a key.", (entries) =>
  addMetadata(ownMetadata(), entries),
);
def(
  "reset_metadata(keyword \\\\ [])",
  [is.optional(metadata, EMPTY)],
  "Replaces this process's metadata.",
  (entries) => addMetadata(TermMap.empty, entries),
);

function setProcessLevel(target: Process, level?: LogThreshold): Term {
  if (level) overrides().byProcess.set(target, level);
  else overrides().byProcess.delete(target);
  return OK;
}

def(
  "put_process_level(pid, level)",
  [self, threshold],
  "Silences this process's messages below a level.",
  setProcessLevel,
);
def("delete_process_level(pid)", [self], "Undoes `put_process_level`.", setProcessLevel);
def("disable(pid)", [self], "Silences this process.", (target) => setProcessLevel(target, "none"));
def("enable(pid)", [self], "Undoes `disable`.", setProcessLevel);
def("enabled?(pid)", [self], "Whether this process may log.", (target) =>
  bool(overrides().byProcess.get(target) !== "none"),
);
def("get_process_level(pid)", [self], "The level of this process, or `nil`.", (target) =>
  atom(overrides().byProcess.get(target) ?? "nil"),
);

const modules = is.check("", (term) => (term instanceof Atom ? [term] : listItems(term)));
def(
  "put_module_level(mod, level)",
  [modules, threshold],
  "Gives modules a level of their own.",
  (modules, level) => {
    for (const module of modules) overrides().byModule.set(module, level);
    return OK;
  },
);
def(
  "get_module_level(mod)",
  [modules],
  "The `{module, level}` of those modules that have one.",
  (modules) => {
    const { byModule } = overrides();
    return list(
      modules
        .filter((module) => byModule.has(module))
        .map((module) => tuple(module, atom(byModule.get(module)!))),
    );
  },
);
def("delete_module_level(module)", [modules], "Undoes `put_module_level`.", (modules) => {
  for (const module of modules) overrides().byModule.delete(module);
  return OK;
});
def("delete_all_module_levels()", [], "Undoes every `put_module_level`.", () => {
  overrides().byModule.clear();
  return OK;
});

for (const [signature, checks, doc, byModule] of [
  [
    "put_application_level(app, level)",
    [is.atom, is.term],
    "Gives the modules of an application a level of their own.",
    "put_module_level",
  ],
  ["delete_application_level(app)", [is.atom], "Undoes `put_application_level`.", "delete_module_level"],
] as const)
  def(signature, checks, doc, function* (app, ...level) {
    const modules = yield callRemote("Application", "spec", app, atom("modules"));
    return modules === NIL
      ? errorTuple(tuple(atom("not_loaded"), app))
      : yield callRemote("Logger", byModule, modules, ...level);
  });

def(
  "default_formatter(overrides \\\\ [])",
  [is.options],
  "The formatter of the default format, with changes.",
  (overrides) => callRemote("Logger.Formatter", "new", overrides),
);
