// Tells what real Elixir has and we lack from what does not exist at all.

import { type Atom, NIL, type Term, aliasName, atom, isAlias } from "../term";
import { exception, notAvailable } from "./errors";
import { awaitDownload, findModule } from "./loading";
import type { Task } from "./machine";
import { keyOf } from "./module";
import { currentWorld } from "./process";
import { Raised } from "./raised";

/**
 * Real Elixir's modules, each with its exports as `"name/arity name/arity"`, or `"*"` where we keep no list.
 * Hidden and deprecated ones follow a `|`. `scripts/catalog.exs` writes it. `kino-catalog.json` has what we lack
 * of Kino.
 */
type Catalog = Readonly<Record<string, string>>;

function* realExports(module: Atom): Task<string | undefined> {
  if (currentWorld().linker.userModules.has(module)) return undefined;
  const download: Promise<{ default: Catalog }> = module.name.startsWith("Elixir.Kino")
    ? import("./kino-catalog.json")
    : import("./catalog.json");
  const catalog = (yield* awaitDownload(download)).default;
  return Object.hasOwn(catalog, module.name) ? catalog[module.name] : undefined;
}

const moduleText = (module: Atom): string => (isAlias(module) ? aliasName(module) : `:${module.name}`);

/** Whether real Elixir has this module, or this export of it. */
export function* isReal(module: Atom, name?: string, arity = 0): Task<boolean> {
  const exports = yield* realExports(module);
  if (exports === undefined) return false;
  if (name === undefined || exports === "*") return true;
  const reflective = ["module_info/0", "module_info/1", ...(isAlias(module) ? ["__info__/1"] : [])];
  return [...reflective, ...exports.split(" ")].includes(keyOf(name, arity));
}

/** The error for using a module, or its export `key`, of a package that the notebook asked for and we lack. */
export const packageRefusal = (module: Atom, key?: string): Raised | undefined =>
  currentWorld().linker.packageRefusal?.(module, key);

export function refuseIfPackage(module: Atom, key?: string): void {
  const refusal = packageRefusal(module, key);
  if (refusal) throw refusal;
}

/** Throws "not available" if `isReal`, or if the module is a missing package's. */
export function* refuseIfReal(module: Atom, name?: string, arity = 0): Task<void> {
  refuseIfPackage(module, name && keyOf(name, arity));
  if (yield* isReal(module, name, arity))
    throw notAvailable(moduleText(module) + (name === undefined ? "" : `.${keyOf(name, arity)}`));
}

export function* undefinedFunction(module: Atom, name: Atom, args: readonly Term[]): Task<Raised> {
  const arity = args.length;
  const isMacro = findModule(module)?.macros.has(keyOf(name.name, arity));
  if (!isMacro) yield* refuseIfReal(module, name.name, arity);
  // The message asks whether the module exists, and one that only real Elixir has does.
  let reason = !findModule(module) && (yield* realExports(module)) ? atom("function not exported") : NIL;
  if (!findModule(module) && currentWorld().linker.openModules.has(module))
    reason = atom("function not available");
  const fields = { module, function: name, arity, reason };
  return new Raised("error", atom("undef"), {
    exception: exception("UndefinedFunctionError", fields),
    call: { module, name, args },
  });
}
