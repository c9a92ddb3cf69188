// Whether modules exist, for `Code` and for `:code`.

import { type Task, callRemote, loadModule, notAvailable, perWorld, refuseIfReal } from "../../../runtime";
import { type Atom, type Binary, OK, TRUE, atom, binary, errorTuple, list, tuple } from "../../../term";

const NO_FILE = atom("nofile");

/** The folders that the program has added to the code path. */
export const codePaths = perWorld(() => new Set<Binary>());

/** Real Elixir would go on to read the module's file, which holds no bytecode here. */
export function* refuseIfOnPath(module: Atom): Task<void> {
  for (const folder of codePaths()) {
    const path = yield callRemote("Path", "join", folder, binary(`${module.name}.beam`));
    if ((yield callRemote("File", "regular?", path)) === TRUE)
      throw notAvailable(`reading ${module.name}.beam`, "Modules compile to JavaScript here.");
  }
}

/** Neither answer would be true of a module that only real Elixir has, so that is refused. */
export function* exists(module: Atom): Task<boolean> {
  if (yield* loadModule(module)) return true;
  yield* refuseIfReal(module);
  yield* refuseIfOnPath(module);
  return false;
}

export function* missingAmong(names: readonly Atom[]): Task<Atom[]> {
  const missing: Atom[] = [];
  for (const name of names) if (!(yield* exists(name))) missing.push(name);
  return missing;
}

export function* ensureLoaded(module: Atom): Task {
  return (yield* exists(module)) ? tuple(atom("module"), module) : errorTuple(NO_FILE);
}

export function* ensureAllLoaded(names: readonly Atom[]): Task {
  const missing = yield* missingAmong(names);
  return missing.length === 0 ? OK : errorTuple(list(missing.map((name) => tuple(name, NO_FILE))));
}
