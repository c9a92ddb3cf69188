// Whether modules exist.

import { show } from "../../../print";
import {
  argumentError,
  currentWorld,
  findModule,
  library,
  libraryLoaders,
  notAvailable,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import { OK, atom, bool, errorTuple, tuple } from "../../../term";
import { listOf } from "../../support/checks";
import { ensureAllLoaded, ensureLoaded, exists, missingAmong, refuseIfOnPath } from "./existence";

const { def } = library("Code");

for (const name of ["ensure_loaded", "ensure_compiled"]) {
  def(
    `${name}(module)`,
    [is.atom],
    "`{:module, module}` if it exists, or else `{:error, :nofile}`.",
    ensureLoaded,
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
  bool(findModule(module) !== undefined || libraryLoaders.has(module)),
);

const modules = listOf(is.atom);

def(
  "ensure_all_loaded(modules)",
  [modules],
  "`:ok` if all of the modules exist, or else those that do not.",
  ensureAllLoaded,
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

def("purge_compiler_modules()", [], "`{:ok, 0}`: running code leaves no modules behind here.", () =>
  tuple(OK, 0),
);

def(
  "fetch_docs(module)",
  [is.atom],
  "`{:error, :module_not_found}` for your modules, which have no file.",
  function* (name) {
    if (!currentWorld().linker.userModules.has(name) && (yield* exists(name)))
      throw notAvailable("Code.fetch_docs/1 for the library's modules", `Try h(${show(name)}).`);
    yield* refuseIfOnPath(name);
    return errorTuple(atom("module_not_found"));
  },
);
