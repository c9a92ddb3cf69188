import { Atom, atom } from "./atom";
import { TermMap } from "./map";
import type { Term } from "./types";

export const STRUCT_KEY = atom("__struct__");

/** A map with atom keys that we name. */
export const atomMap = (fields: Readonly<Record<string, Term>>): TermMap =>
  TermMap.from(Object.entries(fields).map(([key, value]) => [atom(key), value]));

export const struct = (module: Atom, fields: Readonly<Record<string, Term>>): TermMap =>
  atomMap(fields).put(STRUCT_KEY, module);

/** The module of a struct; `undefined` for anything else. */
export function structName(term: Term): Atom | undefined {
  const name = term instanceof TermMap ? term.get(STRUCT_KEY) : undefined;
  return name instanceof Atom ? name : undefined;
}

/** The value under an atom key, if `term` is a map that has it. */
export const field = (term: Term, key: string): Term | undefined =>
  term instanceof TermMap ? term.get(atom(key)) : undefined;
