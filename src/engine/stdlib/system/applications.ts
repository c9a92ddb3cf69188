// Which applications are loaded, and which of them run.

import {
  type Process,
  isFromPackage,
  libraryLoaders,
  libraryModules,
  notAvailable,
  perWorld,
  refuseIfPackage,
} from "../../runtime";
import {
  type Atom,
  EMPTY,
  INFINITY,
  NIL,
  type Term,
  UNDEFINED,
  atom,
  charlist,
  isAlias,
  keyword,
  keywordGet,
  list,
  listItems,
  tuple,
} from "../../term";
import { ELIXIR_VERSION } from "../support/facts";

const STARTED = ["kernel", "stdlib", "elixir", "logger"].map(atom);
const ERLANG_VERSIONS = new Map(Object.entries({ kernel: "11.0.4", stdlib: "8.1", crypto: "5.10" }));
const BUILT_IN = new Set<Term>([...STARTED, ...["ex_unit", "eex", "iex", "crypto"].map(atom)]);
const LACKING =
  /^(asn1|compiler|inets|mix|mnesia|os_mon|public_key|runtime_tools|sasl|ssh|ssl|syntax_tools|tools|xmerl)$/;

export const applications = perWorld(() => ({
  /** The properties that each was loaded with. */
  loaded: new Map<Atom, Term>(STARTED.map((name) => [name, EMPTY])),
  /** In the order of their start, each with the process that its tree hangs from, if it has one. */
  running: new Map<Atom, Process | undefined>(STARTED.map((name) => [name, undefined])),
}));

/** Whether it can be loaded by its name alone. */
export function isBuiltIn(name: Atom): boolean {
  refuseIfPackage(name);
  if (LACKING.test(name.name)) throw notAvailable(`the application :${name.name}`);
  return BUILT_IN.has(name);
}

/** The application that real Elixir keeps a module of the library in. */
function homeOf(module: Atom): Atom | undefined {
  if (
    isFromPackage(module) ||
    /^Elixir\.(Playground|Blue|Mix)\b|^(erlang|atomics|counters|persistent_term)$/.test(module.name)
  )
    return undefined;
  if (!isAlias(module))
    return atom(
      module.name === "crypto"
        ? "crypto"
        : /^(application|code|file|global|logger|os)$/.test(module.name)
          ? "kernel"
          : "stdlib",
    );
  const homes = { Logger: "logger", ExUnit: "ex_unit", EEx: "eex", IEx: "iex" };
  return atom(Object.entries(homes).find(([top]) => module.name.split(".")[1] === top)?.[1] ?? "elixir");
}

function builtInProperties(name: Atom): Term {
  const modules = [...new Set([...libraryModules.keys(), ...libraryLoaders.keys()])].filter(
    (module) => homeOf(module) === name,
  );
  return keyword({
    description: charlist(name.name),
    vsn: charlist(ERLANG_VERSIONS.get(name.name) ?? ELIXIR_VERSION),
    modules: list(modules.sort((a, b) => (a.name < b.name ? -1 : 1))),
  });
}

export const DEFAULT_SPEC: Readonly<Record<string, Term>> = {
  description: EMPTY,
  id: EMPTY,
  vsn: EMPTY,
  modules: EMPTY,
  maxP: INFINITY,
  maxT: INFINITY,
  registered: EMPTY,
  included_applications: EMPTY,
  optional_applications: EMPTY,
  applications: EMPTY,
  mod: EMPTY,
  start_phases: UNDEFINED,
};

/** A keyword list, or `nil` if the application is not loaded. */
export function specOf(name: Atom): Term {
  const given = applications().loaded.get(name);
  if (given === undefined) return NIL;
  const properties = BUILT_IN.has(name) ? builtInProperties(name) : given;
  return list(
    Object.entries(DEFAULT_SPEC).map(([key, fallback]) =>
      tuple(atom(key), keywordGet(properties, key) ?? fallback),
    ),
  );
}

export const listedIn = (name: Atom, key: string): Term[] =>
  listItems(keywordGet(specOf(name), key) ?? EMPTY) ?? [];
