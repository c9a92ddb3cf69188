import type { Term } from "./types";

/** Interned by `atom`, so `===` compares atoms. `name` is JavaScript text, not bytes. */
export class Atom {
  /** Atoms whose leads differ are in the order of those, which spares a comparison of their names. */
  readonly lead: number;

  constructor(readonly name: string) {
    this.lead = leadOf(name);
  }
}

/** The first four characters, in seven bits each. One beyond ASCII counts as the last of it, as do all after it. */
function leadOf(name: string): number {
  let lead = 0;
  for (let index = 0, code = 0; index < 4; index++) {
    if (code < 127) code = Math.min(name.charCodeAt(index) || 0, 127);
    lead = (lead << 7) | code;
  }
  return lead;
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
