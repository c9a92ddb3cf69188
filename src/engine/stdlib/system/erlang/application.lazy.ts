import { callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { NIL, type Term, UNDEFINED, keywordGet, okTuple } from "../../../term";
import { environmentOf } from "../../support/configuration";
import { specOf } from "../applications";
import { load } from "../lifecycle";

const { def } = library(
  "application",
  "Erlang's way to `Application`, which can also load one from a description.",
);

def(
  "load(application)",
  [is.term],
  "Loads an application, by name or as `{:application, name, properties}`.",
  load,
);

const found = (value: Term | undefined): Term => (value === undefined ? UNDEFINED : okTuple(value));

def(
  "get_env(app, key)",
  [is.atom, is.term],
  "A configured value as `{:ok, value}`, or `:undefined`.",
  (app, key) => found(environmentOf(app).get(key)),
);
def(
  "get_key(app, key)",
  [is.atom, is.atom],
  "A property of a loaded application, or `:undefined`.",
  (app, key) => found(keywordGet(specOf(app), key.name)),
);
def(
  "get_application(module)",
  [is.atom],
  "The application of a module, or `:undefined`.",
  function* (module) {
    const name = yield callRemote("Application", "get_application", module);
    return found(name === NIL ? undefined : name);
  },
);

for (const [signature, elixirName] of [
  ["get_env(app, key, default)", "get_env"],
  ["get_all_env(app)", "get_all_env"],
  ["set_env(app, key, value)", "put_env"],
  ["unset_env(app, key)", "delete_env"],
  ["start(app)", "start"],
  ["ensure_started(app)", "ensure_started"],
  ["ensure_all_started(app)", "ensure_all_started"],
  ["stop(app)", "stop"],
  ["unload(app)", "unload"],
  ["which_applications()", "started_applications"],
  ["loaded_applications()", "loaded_applications"],
]) {
  const checks = (signature.match(/\w+(?=[,)])/g) ?? []).map(() => is.term);
  def(signature, checks, `The same as \`Application.${elixirName}/${checks.length}\`.`, (...args) =>
    callRemote("Application", elixirName, ...args),
  );
}
