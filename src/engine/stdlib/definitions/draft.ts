// A module from `defmodule` to its `end`.

import type { Clause } from "../../compile";
import { type Env, type OpenModule, compileError, openModules } from "../../expand";
import { show } from "../../print";
import {
  Module,
  type StructInfo,
  type Task,
  addReflection,
  argumentError,
  currentProcess,
  keyOf,
} from "../../runtime";
import { type Atom, type Code, type List, NIL, type Term, atom, compare } from "../../term";
import { Attributes } from "./attributes";
import { compileMacro, compileReachable, localName } from "./linking";
import type { Origin } from "./origin";

export type Kind = "def" | "defp" | "defmacro" | "defmacrop";

export const isMacro = (kind: Kind): boolean => kind === "defmacro" || kind === "defmacrop";
export const isPrivate = (kind: Kind): boolean => kind === "defp" || kind === "defmacrop";

/** A function or macro of one arity. */
export interface Local {
  readonly kind: Kind;
  readonly name: string;
  readonly arity: number;
  /** Its first head. */
  readonly origin: Origin;
  /** False if a macro made it; such code gets fewer warnings. */
  readonly isWritten: boolean;
  readonly clauses: Clause[];
  /** The parameters of each head, for its signature. */
  readonly heads: (readonly Term[])[];
  /** The metadata of each clause's head. */
  readonly clauseMetas: List[];
  /** The local calls that it makes when it runs. */
  readonly calls: LocalCall[];
  defaults: number;
  /** For an arity that exists only to fill in defaults, the definition that has them. */
  readonly full?: Local;
  /** The line of a clause that takes any arguments. */
  catchAllLine?: number;
  /** Empty after `@doc false`. */
  doc?: string;
  docLine?: number;
  /** The engine code that is its first clause, if Elixir itself defines it. */
  native?: Code;
  deprecated?: string;
}

export interface LocalCall extends Origin {
  readonly name: string;
  readonly arity: number;
  /** Made by `super` or for a default, which are the only calls that may reach a macro's code. */
  readonly isForwarding?: boolean;
}

/** An `@impl`, with the definition that followed it. */
export interface Impl {
  readonly value: Term;
  readonly local: Local;
  readonly origin: Origin;
}

export interface Typespec extends Origin {
  readonly kind: string;
}

export const keyOfLocal = ({ name, arity }: { name: string; arity: number }): string => keyOf(name, arity);

export const byNameAndArity = (a: Local, b: Local): number =>
  compare(atom(a.name), atom(b.name)) || a.arity - b.arity;

export class Draft implements OpenModule {
  /** What the draft becomes. It starts with the functions that Elixir adds by itself. */
  readonly module: Module;
  readonly attributes = new Attributes();
  /** By `keyOf`, as are the tables below. */
  readonly locals = new Map<string, Local>();
  /** What `defoverridable` has set aside, with how often it has done so for that name and arity. */
  readonly overridables = new Map<string, { local: Local; generation: number }>();
  readonly importsUsed = new Map<string, Atom>();
  /** The calls of what a whole `import` brings in real Elixir alone, each with its module. */
  readonly importsLacking = new Map<string, Atom>();
  readonly macrosUsed = new Set<string>();
  /** Overridden definitions that `super` reaches, under names of their own. */
  readonly supers = new Map<string, Local>();
  readonly impls: Impl[] = [];
  readonly typespecs: Typespec[] = [];
  /** The definition whose clause is being expanded. */
  expanding: Local | undefined;
  lastDefined: Local | undefined;
  /** Set once the code is compiled, while `@after_compile` hooks may still read the draft. */
  isSealed = false;

  private readonly owner = currentProcess();
  private readonly ownerStack = this.owner.stack;

  constructor(
    readonly name: Atom,
    readonly origin: Origin,
  ) {
    this.module = new Module(name);
    addReflection(this.module);
  }

  get struct(): StructInfo | undefined {
    return this.module.struct;
  }

  /** Whether its process was stopped or killed midway. */
  get isAbandoned(): boolean {
    return this.owner.stack !== this.ownerStack;
  }

  /** The definition that a local call reaches now. */
  callee(key: string): Local | undefined {
    return this.locals.get(key) ?? this.supers.get(key) ?? this.overridables.get(key)?.local;
  }

  /** The definition whose defaults made this arity, unless that has been set aside since. */
  fullOf({ full }: Local): Local | undefined {
    return full && this.locals.get(keyOfLocal(full)) === full ? full : undefined;
  }

  /** The definition whose code the call runs. */
  target(call: LocalCall): Local | undefined {
    const callee = this.callee(keyOfLocal(call));
    return callee && (call.isForwarding || !isMacro(callee.kind)) ? callee : undefined;
  }

  // eslint-disable-next-line require-yield -- the contract lets an implementation pause
  *localMacro(name: string, arity: number): Task<Code | undefined> {
    const key = keyOf(name, arity);
    const local = this.callee(key);
    if (!local || !isMacro(local.kind) || local.clauses.length === 0) return undefined;
    this.macrosUsed.add(key);
    return compileMacro(this, local);
  }

  localFunction(name: string, arity: number): Code | undefined {
    const local = this.locals.get(keyOf(name, arity));
    if (local?.kind !== "def" || local.clauses.length === 0) return undefined;
    return compileReachable(this, [local]).get(local);
  }

  noteLocalCall(name: string, arity: number, node: Term, env: Env): void {
    this.expanding?.calls.push({ name, arity, node, env });
  }

  noteImportedCall(name: string, arity: number, from: Atom, _node: Term, env: Env): void {
    if (env.function && from !== this.name) this.importsUsed.set(keyOf(name, arity), from);
  }

  superName(arity: number, node: Term, env: Env): string {
    const current = env.function!;
    if (arity !== current.arity)
      throw compileError(
        env,
        node,
        "super must be called with the same number of arguments as the current definition",
      );
    const overridden = this.overridables.get(keyOfLocal(current));
    if (!overridden) {
      const available = [...this.overridables.keys()].join(", ");
      throw compileError(
        env,
        node,
        `no super defined for ${keyOfLocal(current)} in module ${show(this.name)}. ${available ? `It can override ${available}.` : "Nothing in it was marked with defoverridable."}`,
      );
    }
    const hidden = { ...overridden.local, name: `${current.name} (overridable ${overridden.generation})` };
    if (!this.supers.has(keyOfLocal(hidden))) this.supers.set(keyOfLocal(hidden), hidden);
    this.expanding?.calls.push({ name: hidden.name, arity, node, env, isForwarding: true });
    return localName(hidden);
  }
}

export function findDraft(name: Atom): Draft | undefined {
  const draft = openModules().get(name) as Draft | undefined;
  if (!draft?.isAbandoned) return draft;
  openModules().delete(name);
  return undefined;
}

/** The draft that `Module`'s function `caller`, such as `"put_attribute/3"`, works on. */
export function draftFor(caller: string, name: Atom = NIL, access: "read" | "write" = "write"): Draft {
  const draft = findDraft(name);
  if (!draft)
    throw argumentError(
      `could not call Module.${caller} because the module ${show(name)} is already compiled${access === "read" ? ". Ask its __info__/1 instead." : ""}`,
    );
  if (draft.isSealed && access === "write")
    throw argumentError(
      `could not call Module.${caller} because the module ${show(name)} is in read-only mode (@after_compile)`,
    );
  return draft;
}
