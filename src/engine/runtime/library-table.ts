import { type Atom, alias, atom } from "../term";
import type { Module } from "./module";

/** The library modules loaded so far. All notebooks share them, so they hold no state. */
export const libraryModules = new Map<Atom, Module>();

/** How to fetch each file of the library that is not loaded yet, by the module that it is named after. */
export const libraryLoaders = new Map<Atom, () => Promise<unknown>>();

const moduleAtoms = new Map<string, Atom>();

/** `"Enum"` is the alias `Enum`, and `"lists"` is the atom `:lists`. */
export function moduleAtom(name: string): Atom {
  let module = moduleAtoms.get(name);
  if (!module) moduleAtoms.set(name, (module = /^[A-Z]/.test(name) ? alias(name) : atom(name)));
  return module;
}

/** Whether a library module of this name is no part of Elixir, but of a package that is built in. */
export const isFromPackage = ({ name }: Atom): boolean => /^Elixir\.(Jason|Kino)(\.|$)/.test(name);
