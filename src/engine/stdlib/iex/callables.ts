// The documented functions and macros, for `h` and for the editor.

import type { Env } from "../../expand";
import { type Definition, type Module, type Task, keyOf, loadModule } from "../../runtime";
import { type Atom, alias } from "../../term";
import { specialFormDocs } from "./special-forms";

export interface Callable extends Omit<Definition, "code"> {
  readonly module: Atom;
  readonly kind: "function" | "macro";
}

export const SPECIAL_FORMS = alias("Kernel.SpecialForms");

export const specialForms = specialFormDocs.map(([signature, doc]): Callable => ({
  module: SPECIAL_FORMS,
  kind: "macro",
  name: signature.split("(")[0],
  arity: signature.split(",").length,
  signature,
  doc,
}));

/** A module's functions and macros, but for the hidden ones. */
export function callablesOf(module: Module | undefined): Callable[] {
  if (!module) return [];
  return [
    ...[...module.functions.values()].map((each) => ({
      ...each,
      module: module.name,
      kind: "function" as const,
    })),
    ...[...module.macros.values()].map((each) => ({ ...each, module: module.name, kind: "macro" as const })),
  ].filter(({ name, doc }) => doc !== "" && !name.startsWith("__"));
}

/** Everything that can be called without naming its module. */
export function* callablesInScope(env: Env): Task<Callable[]> {
  const callables = [...specialForms];
  for (const { module, functions, macros } of env.imports) {
    const isImported = ({ name, arity }: Callable) =>
      functions.has(keyOf(name, arity)) || macros.has(keyOf(name, arity));
    callables.push(...callablesOf(yield* loadModule(module)).filter(isImported));
  }
  return [...callables, ...callablesOf(env.helpers && (yield* loadModule(env.helpers)))];
}
