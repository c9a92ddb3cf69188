// What names mean at a point in the notebook, for completion and documentation alike.

import { type Env, resolveAlias } from "../../expand";
import { type Definition, type Module, type Task, keyOf, loadModule } from "../../runtime";
import { type Atom, EMPTY, alias, atom } from "../../term";
import { specialFormDocs } from "./special-forms";

export interface Callable extends Omit<Definition, "code"> {
  readonly module: Atom;
  readonly kind: "function" | "macro";
}

const specialForms = specialFormDocs.map(([signature, doc]): Callable => ({
  module: alias("Kernel.SpecialForms"),
  kind: "macro",
  name: signature.split("(")[0],
  arity: signature.split(",").length,
  signature,
  doc,
}));

/** The module that `Foo.Bar` or `:foo` names there. */
export function moduleNamed(text: string, env: Env) {
  return text.startsWith(":") ? atom(text.slice(1)) : resolveAlias(text.split(".").map(atom), EMPTY, env);
}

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

export const firstParagraph = (doc = ""): string =>
  doc
    .trim()
    .split(/\n\s*\n/, 1)[0]
    .replace(/\s+/g, " ");

/** Splits `Enum.ma` into `Enum` and `ma`. A name without a dot has no receiver. */
export function splitName(text: string): { receiver?: string; last: string } {
  const dot = text.lastIndexOf(".");
  return dot < 0 ? { last: text } : { receiver: text.slice(0, dot), last: text.slice(dot + 1) };
}

export const isModuleName = (text: string): boolean => /^(?::\w+|[A-Z]\w*(?:\.[A-Z]\w*)*)$/.test(text);
