// Erlang's code server. Modules have no bytecode or files here, so only which of them exist can be told and changed.

import { show } from "../../../print";
import { type Task, currentWorld, findModule, library, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Atom, EMPTY, ERROR, FALSE, TRUE, atom, bool, tuple } from "../../../term";
import { listOf } from "../../support/checks";
import { ensureAllLoaded, ensureLoaded, exists, refuseIfOnPath } from "../code/existence";

const { def } = library("code", "Tells which modules are loaded, and removes them.");

/** Whether it is one of the notebook's own. The library's would need a file to be found in, or loaded from again. */
function* isOwn(module: Atom, caller: string): Task<boolean> {
  if (currentWorld().linker.userModules.has(module)) return true;
  if (yield* exists(module))
    throw notAvailable(`:code.${caller} for ${show(module)}, a module of the library,`);
  return false;
}

def(
  "delete(module)",
  [is.atom],
  "Removes a module, unless an older version is still to be purged.",
  function* (module) {
    const { linker } = currentWorld();
    return bool((yield* isOwn(module, "delete/1")) && !linker.unpurged.has(module) && linker.remove(module));
  },
);

def(
  "purge(module)",
  [is.atom],
  "Forgets a module's older version. No process is killed, so it gives `false`.",
  (module) => {
    currentWorld().linker.unpurged.delete(module);
    return FALSE;
  },
);

def("soft_purge(module)", [is.atom], "Forgets a module's older version, and gives `true`.", (module) => {
  currentWorld().linker.unpurged.delete(module);
  return TRUE;
});

def("is_loaded(module)", [is.atom], "`{:file, name}` if the module is loaded, or else `false`.", (module) =>
  findModule(module) ? tuple(atom("file"), EMPTY) : FALSE,
);

def(
  "which(module)",
  [is.atom],
  "`[]` for your modules, which have no file, or `:non_existing`.",
  function* (module) {
    return (yield* isOwn(module, "which/1")) ? EMPTY : atom("non_existing");
  },
);

def(
  "get_object_code(module)",
  [is.atom],
  "`:error` for your modules, which have no file.",
  function* (module) {
    if (yield* isOwn(module, "get_object_code/1")) yield* refuseIfOnPath(module);
    return ERROR;
  },
);

def(
  "ensure_loaded(module)",
  [is.atom],
  "`{:module, module}` if it exists, or else `{:error, :nofile}`.",
  ensureLoaded,
);

def(
  "ensure_modules_loaded(modules)",
  [listOf(is.atom)],
  "`:ok` if all of the modules exist, or else those that do not.",
  ensureAllLoaded,
);

def("get_mode()", [], "`:interactive`: a module is loaded when it is first used.", () => atom("interactive"));
