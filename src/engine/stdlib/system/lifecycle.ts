// Loading, starting and stopping applications. Each function gives `:ok` or `{:error, reason}`.

import {
  Process,
  Raised,
  type Task,
  callRemote,
  currentProcess,
  exitReason,
  findModule,
  keyOf,
  run,
} from "../../runtime";
import {
  Atom,
  EMPTY,
  ERROR,
  OK,
  type Term,
  atom,
  charlist,
  errorTuple,
  keywordEntries,
  keywordGet,
  list,
  tagged,
  tuple,
  tupleItems,
} from "../../term";
import { formatExit } from "../exceptions";
import { log } from "../io/logging";
import { SHUTDOWN } from "../otp/reports";
import { awaitDown, awaitReply, downReason, monitor } from "../signals/monitors";
import { EXIT, sendExit, spawnHidden } from "../signals/signals";
import { attempt } from "../support/attempt";
import { configuration, configure, environmentOf } from "../support/configuration";
import { applications, isBuiltIn, listedIn, specOf } from "./applications";

const refusal = (tag: string, name: Term): Term => errorTuple(tuple(atom(tag), name));

/** `given` is a name, or `{:application, name, properties}`. What is configured already overrides `:env`. */
export function load(given: Term): Term {
  const [name, properties = EMPTY] = tagged(given, atom("application"), 3) ?? [given];
  if (!(name instanceof Atom)) return refusal("bad_application", given);
  const { loaded } = applications();
  if (loaded.has(name)) return refusal("already_loaded", name);
  if (name === given && !isBuiltIn(name))
    return errorTuple(tuple(charlist("no such file or directory"), charlist(`${name.name}.app`)));
  loaded.set(name, properties);
  for (const [key, value] of keywordEntries(keywordGet(properties, "env") ?? EMPTY) ?? [])
    if (!environmentOf(name).has(key)) configure(name, key, value);
  return OK;
}

export const ensureLoaded = (name: Atom): Term => (applications().loaded.has(name) ? OK : load(name));

export function unload(name: Atom): Term {
  const { loaded, running } = applications();
  if (running.has(name)) return refusal("running", name);
  if (!loaded.delete(name)) return refusal("not_loaded", name);
  configuration().delete(name);
  return OK;
}

const STOP = atom("stop");

/** The life of the process that an application's tree hangs from. It tells `starter` how the start went. */
function* master(name: Atom, module: Atom, argument: Term, starter: Process): Task {
  const self = currentProcess();
  self.trapsExits = true;
  const args = [atom("normal"), argument];
  const origin = tuple(module, atom("start"), list(args));
  const outcome = yield* attempt(() => callRemote(module, "start", ...args));
  const result = outcome instanceof Raised ? tuple(EXIT, exitReason(outcome)) : outcome;
  const [top, first = EMPTY] = tagged(result, OK, 2) ?? tagged(result, OK, 3) ?? [];
  if (!(top instanceof Process)) {
    const [reason] = tagged(result, ERROR, 2) ?? [];
    starter.send(
      tuple(
        self,
        reason === undefined
          ? refusal("bad_return", tuple(origin, result))
          : errorTuple(tuple(reason, origin)),
      ),
    );
    return OK;
  }
  self.link(top);
  applications().running.set(name, self);
  starter.send(tuple(self, OK));
  const message = yield self.receive((message) => message === STOP || tagged(message, EXIT, 3)?.[0] === top);
  const prepares = findModule(module)?.functions.has(keyOf("prep_stop", 1));
  const prepared = prepares ? yield* attempt(() => callRemote(module, "prep_stop", first)) : first;
  const watch = monitor(top);
  sendExit(top, SHUTDOWN);
  yield* awaitDown(watch);
  yield* attempt(() => callRemote(module, "stop", prepared instanceof Raised ? first : prepared));
  applications().running.delete(name);
  log(
    "notice",
    `Application ${name.name} exited: ${yield* formatExit(tupleItems(message, 3)?.[2] ?? atom("stopped"))}`,
  );
  return OK;
}

/** The applications that must run first. */
function needsOf(name: Atom): Atom[] {
  const optional = listedIn(name, "optional_applications");
  return (listedIn(name, "applications") as Atom[]).filter(
    (other) => !optional.includes(other) || applications().loaded.has(other),
  );
}

export function* start(name: Atom): Task {
  const { running } = applications();
  const loading = ensureLoaded(name);
  if (loading !== OK) return loading;
  if (running.has(name)) return refusal("already_started", name);
  const missing = needsOf(name).find((other) => !running.has(other));
  if (missing) return refusal("not_started", missing);
  const [module, argument] = tupleItems(keywordGet(specOf(name), "mod")!, 2) ?? [];
  if (!(module instanceof Atom)) {
    running.set(name, undefined);
    return OK;
  }
  const starter = currentProcess();
  const process = spawnHidden(() => run(master(name, module, argument, starter)));
  const watch = monitor(process);
  const message = yield* awaitReply(watch, (message) => tagged(message, process, 2) !== undefined);
  return tagged(message, process, 2)?.[0] ?? errorTuple(downReason(message, watch)!);
}

export function* stop(name: Atom): Task {
  const { running } = applications();
  if (!running.has(name)) return refusal("not_started", name);
  const process = running.get(name);
  if (process) {
    const watch = monitor(process);
    process.send(STOP);
    yield* awaitDown(watch);
  }
  running.delete(name);
  return OK;
}

/** Gives `{:ok, started}`, or else `{:error, {name, reason}}` after stopping what it had started. */
export function* startAll(names: readonly Atom[]): Task {
  const started: Atom[] = [];
  function* visit(name: Atom, path: readonly Atom[]): Task<Term | undefined> {
    if (applications().running.has(name)) return undefined;
    if (path.includes(name)) return tuple(name, tuple(atom("circular_dependency"), list(path)));
    for (const other of ensureLoaded(name) === OK ? needsOf(name) : []) {
      const problem = yield* visit(other, [...path, name]);
      if (problem) return problem;
    }
    const [reason] = tagged(yield* start(name), ERROR, 2) ?? [];
    if (reason === undefined) started.push(name);
    return reason === undefined ? undefined : tuple(name, reason);
  }
  for (const name of names) {
    const problem = yield* visit(name, []);
    if (!problem) continue;
    for (const other of started.reverse()) yield* stop(other);
    return errorTuple(problem);
  }
  return tuple(OK, list(started));
}
