// What the editor asks: which names there are, what they do, and how code is laid out.

import { type Snapshot, bindingsOf } from "../../expand";
import { show } from "../../print";
import {
  type Task,
  callRemote,
  currentWorld,
  findModule,
  keyOf,
  libraryLoaders,
  libraryModules,
  loadModule,
  toRaised,
} from "../../runtime";
import { iodataToBinary } from "../../stdlib/binaries/chardata";
import { type Callable, callablesInScope, callablesOf } from "../../stdlib/iex/callables";
import { Atom, NIL, type Term, TermMap, atom, binary, isAlias, textOf } from "../../term";
import type { Documentation, Suggestion } from "../protocol";
import { firstParagraph, isModuleName, moduleNamed, splitName } from "./names";

const isWord = (name: string): boolean => /^[\p{L}_][\p{L}\p{N}_]*[?!]?$/u.test(name);

function callableSuggestions(callables: readonly Callable[]): Suggestion[] {
  const byName = new Map<string, Suggestion>();
  for (const { name, arity, kind, doc } of callables.toSorted((a, b) => a.arity - b.arity)) {
    const known = byName.get(name);
    const arities = [...new Set([...(known?.arities ?? []), arity])];
    if (isWord(name)) byName.set(name, { name, kind, arities, doc: known?.doc || firstParagraph(doc) });
  }
  return [...byName.values()];
}

function knownModules(): Atom[] {
  const names = new Set([
    ...currentWorld().linker.userModules.keys(),
    ...libraryModules.keys(),
    ...libraryLoaders.keys(),
  ]);
  return [...names].filter((name) => findModule(name)?.doc !== "");
}

/** The segments that can follow `prefix`, which is `Elixir.` or such as `Elixir.String.`. */
function moduleSuggestions(prefix: string, modules: readonly Atom[]): Suggestion[] {
  const segments = modules.flatMap(({ name }) =>
    name.startsWith(prefix) ? name.slice(prefix.length).split(".", 1) : [],
  );
  return [...new Set(segments)].map((name) => ({
    name,
    kind: "module",
    doc: firstParagraph(findModule(atom(prefix + name))?.doc),
  }));
}

function variablesOf({ env, values }: Snapshot): Map<string, Term | undefined> {
  const written = bindingsOf(env).filter(({ context }) => context === NIL);
  return new Map(written.map((binding) => [binding.name.name, values.get(binding)]));
}

function fieldSuggestions(path: string, snapshot: Snapshot): Suggestion[] {
  const [variable, ...fields] = path.split(".");
  const map = fields.reduce(
    (value, field) => (value instanceof TermMap ? value.get(atom(field)) : undefined),
    variablesOf(snapshot).get(variable),
  );
  const names =
    map instanceof TermMap ? map.keys().flatMap((key) => (key instanceof Atom ? key.name : [])) : [];
  return names.filter(isWord).map((name) => ({ name, kind: "field" }));
}

/** Every name that can stand where `text`, such as `Enum.ma`, has its last part. The editor narrows them down. */
export function* suggestions(text: string, snapshot: Snapshot): Task<Suggestion[]> {
  const { env } = snapshot;
  const { receiver, last } = splitName(text);
  if (receiver !== undefined) {
    if (!isModuleName(receiver)) return fieldSuggestions(receiver, snapshot);
    const module = moduleNamed(receiver, env);
    const callables = callablesOf(yield* loadModule(module));
    return [...callableSuggestions(callables), ...moduleSuggestions(`${module.name}.`, knownModules())];
  }
  if (last.startsWith(":")) {
    return knownModules().flatMap((module) =>
      isAlias(module) ? [] : { name: `:${module.name}`, kind: "module" },
    );
  }
  return [
    ...[...variablesOf(snapshot).keys()].map((name): Suggestion => ({ name, kind: "variable" })),
    ...callableSuggestions(yield* callablesInScope(env)),
    ...moduleSuggestions("Elixir.", [...knownModules(), ...env.aliases.keys()]),
  ];
}

/**
 * What there is to say about a module, or about each function or macro of a name such as `Enum.map` or `if`.
 * A variable hides a function of its name, unless that is called.
 */
export function* documentation(text: string, snapshot: Snapshot, isCalled: boolean): Task<Documentation[]> {
  const { env } = snapshot;
  if (isModuleName(text)) {
    const module = yield* loadModule(moduleNamed(text, env));
    return module?.doc ? [{ signature: show(module.name), doc: firstParagraph(module.doc) }] : [];
  }
  const { receiver, last } = splitName(text);
  if (receiver === undefined ? !isCalled && variablesOf(snapshot).has(last) : !isModuleName(receiver))
    return [];
  const callables =
    receiver === undefined
      ? yield* callablesInScope(env)
      : callablesOf(yield* loadModule(moduleNamed(receiver, env)));
  const entries = callables
    .filter(({ name }) => name === last)
    .sort((a, b) => a.arity - b.arity)
    .map(({ module, name, arity, signature, doc }) => ({
      signature: `${show(module)}.${signature ?? keyOf(name, arity)}`,
      doc: firstParagraph(doc),
    }));
  // Default arguments give one signature several arities.
  return [...new Map(entries.map((entry) => [entry.signature, entry])).values()];
}

/** `undefined` if the code is too deep for the printer. */
export function* format(source: string): Task<string | undefined> {
  try {
    return textOf(iodataToBinary(yield callRemote("Code", "format_string!", binary(source))));
  } catch (thrown) {
    if (toRaised(thrown).details.limit === "native stack") return undefined;
    throw thrown;
  }
}
