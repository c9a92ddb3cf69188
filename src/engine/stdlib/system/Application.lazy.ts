import { type Env, macrosOf, quoteIn } from "../../expand";
import { show } from "../../print";
import { type Task, argumentError, callRemote, library, loadModule, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  NIL,
  OK,
  type Term,
  atom,
  binary,
  charlist,
  keywordEntries,
  keywordGet,
  list,
  okOrError,
  oneOrMany,
  tagged,
  tuple,
} from "../../term";
import { pairList } from "../collections/map/pairs";
import { declareCallbacks } from "../support/callbacks";
import { listOf } from "../support/checks";
import { configuration, configure, environmentOf } from "../support/configuration";
import { errorText } from "./application-errors";
import { DEFAULT_SPEC, applications, listedIn, specOf } from "./applications";
import { ensureLoaded, load, start, startAll, stop, unload } from "./lifecycle";

const application = library(
  "Application",
  "Configuration, kept by application and key; and starting and stopping applications.",
);
const { def } = application;
const defmacro = macrosOf(application);
const quote = quoteIn("Application");

declareCallbacks(application.module, "start/2 stop/1 prep_stop/1? start_phase/3? config_change/3?");

function fetchOrRaise(app: Atom, key: Term): Term {
  const value = environmentOf(app).get(key);
  if (value !== undefined) return value;
  const cause = applications().loaded.has(app)
    ? `configuration at ${show(key)} was not set`
    : "the application was not loaded nor configured";
  throw argumentError(
    `could not fetch application environment ${show(key)} for application ${show(app)} because ${cause}`,
  );
}

function refuseRepeats(entries: readonly (readonly [Atom, Term])[], problem: (name: string) => string): void {
  const repeated = entries.find(([key], index) => entries.findIndex(([other]) => other === key) < index);
  if (repeated) throw argumentError(`argument error: ${show(charlist(problem(repeated[0].name)))}`);
}

def(
  "get_env(app, key, default \\\\ nil)",
  [is.atom, is.term, is.orNil],
  "A configured value, or the default.",
  (app, key, fallback) => environmentOf(app).get(key) ?? fallback,
);
def(
  "fetch_env(app, key)",
  [is.atom, is.term],
  "A configured value as `{:ok, value}`, or `:error`.",
  (app, key) => {
    return okOrError(environmentOf(app).get(key));
  },
);
def("fetch_env!(app, key)", [is.atom, is.term], "A configured value, which must be there.", fetchOrRaise);
def("get_all_env(app)", [is.atom], "All of an application's configuration.", (app) =>
  pairList(environmentOf(app)),
);
def(
  "put_env(app, key, value, opts \\\\ [])",
  [is.atom, is.term, is.term, is.options],
  "Configures a value.",
  configure,
);
def(
  "put_all_env(config, opts \\\\ [])",
  [is.keywords, is.options],
  "Configures several applications.",
  (config) => {
    refuseRepeats(config, (app) => `duplicate application config: ${app}`);
    for (const [app, pairs] of config)
      refuseRepeats(
        keywordEntries(pairs) ?? [],
        (key) => `application: ${app.name}; duplicate parameter: ${key}`,
      );
    for (const [app, pairs] of config)
      for (const [key, value] of keywordEntries(pairs) ?? []) configure(app, key, value);
    return OK;
  },
);
def(
  "delete_env(app, key, opts \\\\ [])",
  [is.atom, is.term, is.options],
  "Removes a configured value.",
  (app, key) => {
    configuration().set(app, environmentOf(app).delete(key));
    return OK;
  },
);

function* fetchPath(app: Term, keyOrPath: Term): Task<Term | undefined> {
  const [key, ...path] = oneOrMany(keyOrPath);
  let value = environmentOf(app).get(key);
  for (const step of path)
    if (value !== undefined) value = tagged(yield callRemote("Access", "fetch", value, step), OK, 2)?.[0];
  return value;
}

def(
  "compile_env(env, app, key_or_path, default)",
  [is.term, is.atom, is.term, is.term],
  "`compile_env/3` for use in macros.",
  function* (_env, app, path, fallback) {
    return (yield* fetchPath(app, path)) ?? fallback;
  },
);
def(
  "compile_env!(env, app, key_or_path)",
  [is.term, is.atom, is.term],
  "`compile_env!/2` for use in macros.",
  function* (_env, app, path) {
    return (yield* fetchPath(app, path)) ?? fetchOrRaise(app, path);
  },
);

function outsideFunctions(env: Env, name: string): void {
  if (env.function)
    throw runtimeError(`Application.${name} cannot be called inside functions, only in the module body`);
}

defmacro(
  "compile_env(app, key_or_path, default \\\\ nil)",
  [is.term, is.term, is.orNil],
  "A configured value, read while a module is being defined.",
  (env, app, path, fallback) => {
    outsideFunctions(env, "compile_env/3");
    return quote`Application.compile_env(__ENV__, ${app}, ${path}, ${fallback})`;
  },
);
defmacro(
  "compile_env!(app, key_or_path)",
  [is.term, is.term],
  "`compile_env/3` for a value that must be there.",
  (env, app, path) => {
    outsideFunctions(env, "compile_env!/2");
    return quote`Application.compile_env!(__ENV__, ${app}, ${path})`;
  },
);

const restartType = is.optional(is.term, atom("temporary"));

def(
  "load(app)",
  [is.atom],
  "Loads one of the playground's own applications. `:application.load/1` takes yours.",
  load,
);
def("ensure_loaded(app)", [is.atom], "Like `load/1`, and content if it is loaded already.", ensureLoaded);
def("unload(app)", [is.atom], "Forgets an application that is not running, and its configuration.", unload);
def(
  "start(app, type \\\\ :temporary)",
  [is.atom, restartType],
  "Starts an application whose dependencies run.",
  start,
);
def(
  "ensure_started(app, type \\\\ :temporary)",
  [is.atom, restartType],
  "Like `start/2`, and content if it runs already.",
  (app) => (applications().running.has(app) ? OK : start(app)),
);
def(
  "ensure_all_started(app_or_apps, type_or_opts \\\\ [])",
  [is.either(is.atom, listOf(is.atom)), is.optional(is.term, EMPTY)],
  "Starts applications after those that they need, and lists what it started.",
  (apps) => startAll(apps instanceof Atom ? [apps] : apps),
);
def("stop(app)", [is.atom], "Stops an application, which stays loaded.", stop);

const summaries = (names: Iterable<Atom>): Term =>
  list(
    [...names]
      .reverse()
      .map((name) => tuple(name, ...["description", "vsn"].map((key) => keywordGet(specOf(name), key)!))),
  );

def("loaded_applications()", [], "Each loaded application, as `{name, description, version}`.", () =>
  summaries(applications().loaded.keys()),
);
def(
  "started_applications(timeout \\\\ 5000)",
  [is.optional(is.term, 5000)],
  "Each running application, the latest first.",
  () => summaries(applications().running.keys()),
);
def("spec(app)", [is.atom], "The properties of a loaded application, or `nil`.", specOf);
def(
  "spec(app, key)",
  [is.atom, is.oneOf(...Object.keys(DEFAULT_SPEC))],
  "One property of a loaded application, or `nil`.",
  (app, key) => keywordGet(specOf(app), key) ?? NIL,
);
def(
  "get_application(module)",
  [is.atom],
  "The loaded application that lists a module, or `nil`.",
  function* (module) {
    yield* loadModule(module);
    return (
      [...applications().loaded.keys()].find((name) => listedIn(name, "modules").includes(module)) ?? NIL
    );
  },
);
def(
  "format_error(reason)",
  [is.term],
  "Why an application did not load, start or stop, in words.",
  function* (reason) {
    return binary(yield* errorText(reason));
  },
);

defmacro(
  "__using__(opts)",
  [is.term],
  "",
  () => quote`
  @behaviour Application

  @doc false
  def stop(_state), do: :ok

  defoverridable stop: 1`,
);
