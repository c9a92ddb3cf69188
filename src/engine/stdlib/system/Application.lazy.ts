import { type Env, macrosOf, quoteIn } from "../../expand";
import { show } from "../../print";
import { type Task, argumentError, callRemote, library, notAvailable, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, OK, type Term, keywordEntries, okOrError, okTuple, oneOrMany, tagged } from "../../term";
import { pairList } from "../collections/map/pairs";
import { declareCallbacks } from "../otp/using";
import { configuration, environmentOf } from "./configuration";

const application = library("Application", "Configuration, kept by application and key.");
const { def } = application;
const defmacro = macrosOf(application);
const quote = quoteIn("Application");
const builtIn = is.oneOf("elixir", "kernel", "stdlib", "logger", "ex_unit", "iex");

declareCallbacks(application.module, "start/2 stop/1 prep_stop/1? start_phase/3? config_change/3?");

function put(app: Term, key: Term, value: Term): Term {
  configuration().set(app, environmentOf(app).put(key, value));
  return OK;
}

function fetchOrRaise(app: Term, key: Term): Term {
  const value = environmentOf(app).get(key);
  if (value !== undefined) return value;
  const cause = builtIn.accept(app)
    ? `configuration at ${show(key)} was not set`
    : "the application was not loaded nor configured";
  throw argumentError(
    `could not fetch application environment ${show(key)} for application ${show(app)} because ${cause}`,
  );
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
  put,
);
def(
  "put_all_env(config, opts \\\\ [])",
  [is.keywords, is.options],
  "Configures several applications.",
  (config) => {
    for (const [app, pairs] of config)
      for (const [key, value] of keywordEntries(pairs) ?? []) put(app, key, value);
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

def(
  "ensure_all_started(app_or_apps, type_or_opts \\\\ [])",
  [is.term, is.optional(is.term, EMPTY)],
  "Starts applications; Elixir's own are running already.",
  (apps) => {
    const missing = oneOrMany(apps).find((app) => !builtIn.accept(app));
    if (missing !== undefined) throw notAvailable(`the application ${show(missing)}`);
    return okTuple(EMPTY);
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
