import type { Atom, Code, Term, TermMap } from "../term";

export interface Definition {
  readonly name: string;
  readonly arity: number;
  /** A macro's code takes a `Handle` on the caller's environment before its arguments. */
  readonly code: Code;
  /** As `h` shows it: `at(enumerable, index, default \\ nil)`. */
  readonly signature?: string;
  /** Empty for a definition that is hidden from docs and completion. */
  readonly doc?: string;
  /** The line of its `@doc`. */
  readonly docLine?: number;
  /** The reason given to `@deprecated`. */
  readonly deprecated?: string;
}

export interface StructInfo {
  /** In the order of their declaration, without `__struct__`. */
  readonly fields: readonly Atom[];
  readonly enforced: readonly Atom[];
  /** The struct with no field given. */
  readonly defaults: TermMap;
  /** Made without `defstruct`, so only the module's `__struct__/1` knows how to build it. */
  readonly isHandwritten?: boolean;
}

export interface Callback {
  readonly name: string;
  readonly arity: number;
  readonly optional: boolean;
}

export const keyOf = (name: string, arity: number): string => `${name}/${arity}`;

export const nameInKey = (key: string): string => key.slice(0, key.lastIndexOf("/"));
export const arityInKey = (key: string): number => Number(key.slice(key.lastIndexOf("/") + 1));

/** The public face of a module, the library's or a user's. */
export class Module {
  /** By `keyOf`, as are the macros. */
  readonly functions = new Map<string, Definition>();
  readonly macros = new Map<string, Definition>();
  /** Persisted attributes, as `__info__(:attributes)` lists them. */
  readonly attributes: [Atom, Term][] = [];
  /** What the module asks for as a behaviour. */
  readonly callbacks: Callback[] = [];
  doc: string | undefined;
  docLine: number | undefined;
  struct: StructInfo | undefined;
  /** `description` ends the error for a type with no implementation. */
  protocol: { readonly fallbackToAny: boolean; readonly description?: Term } | undefined;

  constructor(readonly name: Atom) {}

  addFunction(definition: Definition): void {
    this.functions.set(keyOf(definition.name, definition.arity), definition);
  }

  addMacro(definition: Definition): void {
    this.macros.set(keyOf(definition.name, definition.arity), definition);
  }
}
