// Whether modules exist, for `Code` and for `:code`.

import { type Task, loadModule, refuseIfReal } from "../../../runtime";
import { type Atom, OK, atom, errorTuple, list, tuple } from "../../../term";

const NO_FILE = atom("nofile");

/** Neither answer would be true of a module that only real Elixir has, so that is refused. */
export function* exists(module: Atom): Task<boolean> {
  if (yield* loadModule(module)) return true;
  yield* refuseIfReal(module);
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
