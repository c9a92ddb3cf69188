import { currentWorld, library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, ERROR } from "../../term";
import { exists, refuseIfOnPath } from "./code/existence";

const { def } = library("Code.Typespec", "");

// Elixir reads typespecs from a module's file, so it finds none for a module that was defined in memory.
for (const name of ["fetch_types", "fetch_specs", "fetch_callbacks"])
  def(`${name}(module)`, [is.either(is.atom, is.binary)], "", function* (module) {
    if (module instanceof Atom) yield* refuseIfOnPath(module);
    if (module instanceof Atom && (currentWorld().linker.userModules.has(module) || !(yield* exists(module))))
      return ERROR;
    throw notAvailable(`Code.Typespec.${name}/1 for bytecode or for the library's modules`);
  });
