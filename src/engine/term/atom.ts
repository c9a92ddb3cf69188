import type { Term } from "./types";

/** Interned by `atom`, so `===` compares atoms. `name` is JavaScript text, not bytes. */
export class Atom {
  constructor(readonly name: string) {}
}

/** In code points. */
export const MAX_ATOM_LENGTH = 255;

const table = new Map<string, Atom>();

export function atom(name: string): Atom {
  let found = table.get(name);
  if (!found) table.set(name, (found = new Atom(name)));
  return found;
}

export const atomCount = (): number => table.size;

export const existingAtom = (name: string): Atom | undefined => table.get(name);

export const NIL = atom("nil");
export const TRUE = atom("true");
export const FALSE = atom("false");
export const OK = atom("ok");
export const ERROR = atom("error");
export const NONE = atom("none");
export const UNDEFINED = atom("undefined");
export const INFINITY = atom("infinity");

export const bool = (value: boolean): Atom => (value ? TRUE : FALSE);
export const isTruthy = (term: Term): boolean => term !== NIL && term !== FALSE;

/** The atom that an alias stands for: `alias("String.Chars")` is `:"Elixir.String.Chars"`. */
export const alias = (name: string): Atom => atom(`Elixir.${name}`);
export const isAlias = (module: Atom): boolean => module.name.startsWith("Elixir.");

/** A module's name without the `Elixir.` prefix. */
export const aliasName = (module: Atom): string => module.name.replace(/^Elixir\./, "");
