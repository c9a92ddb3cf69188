// Whether modules exist.

import { show } from "../../../print";
import {
  type Task,
  argumentError,
  currentWorld,
  findModule,
  library,
  loadModule,
  notAvailable,
  refuseIfReal,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Atom, OK, atom, bool, errorTuple, list, tuple } from "../../../term";
import { listOf } from "../../support/checks";

const { def } = library("Code");

const NO_FILE = atom("nofile");

/** Neither answer would be true of a module that only real Elixir has, so that is refused. */
function* exists(module: Atom): Task<boolean> {
  if (yield* loadModule(module)) return true;
  yield* refuseIfReal(module);
  return false;
}

for (const name of ["ensure_loaded", "ensure_compiled"]) {
  def(
    `${name}(module)`,
    [is.atom],
    "`{:module, module}` if it exists, or else `{:error, :nofile}`.",
    function* (module) {
      return (yield* exists(module)) ? tuple(atom("module"), module) : errorTuple(NO_FILE);
    },
  );
  def(
    `${name}?(module)`,
    [is.atom],
    name === "ensure_loaded" ? "Whether the module exists." : "",
    function* (module) {
      return bool(yield* exists(module));
    },
  );
  def(`${name}!(module)`, [is.atom], "The module if it exists; raises otherwise.", function* (module) {
    if (yield* exists(module)) return module;
    throw argumentError(`could not load module ${show(module)} due to reason :nofile`);
  });
}

def("loaded?(module)", [is.atom], "Whether the module exists, without fetching it.", (module) =>
  bool(findModule(module) !== undefined),
);

const modules = listOf(is.atom);

function* missingAmong(names: readonly Atom[]): Task<Atom[]> {
  const missing: Atom[] = [];
  for (const name of names) if (!(yield* exists(name))) missing.push(name);
  return missing;
}

def(
  "ensure_all_loaded(modules)",
  [modules],
  "`:ok` if all of the modules exist, or else those that do not.",
  function* (names) {
    const missing = yield* missingAmong(names);
    return missing.length === 0 ? OK : errorTuple(list(missing.map((name) => tuple(name, NO_FILE))));
  },
);

def(
  "ensure_all_loaded!(modules)",
  [modules],
  "`:ok` if all of the modules exist; raises otherwise.",
  function* (names) {
    const lines = (yield* missingAmong(names)).map((name) => `  * ${show(name)} due to reason :nofile`);
    if (lines.length > 0) throw argumentError(`could not load the following modules:\n\n${lines.join("\n")}`);
    return OK;
  },
);

def(
  "can_await_module_compilation?()",
  [],
  "Whether other files are being compiled alongside; never so here.",
  () => bool(false),
);

def(
  "fetch_docs(module)",
  [is.atom],
  "`{:error, :module_not_found}` for your modules, which have no file.",
  function* (name) {
    if (!currentWorld().linker.userModules.has(name) && (yield* exists(name)))
      throw notAvailable("Code.fetch_docs/1 for the library's modules", `Try h(${show(name)}).`);
    return errorTuple(atom("module_not_found"));
  },
);
