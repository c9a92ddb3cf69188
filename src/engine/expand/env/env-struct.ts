// `Env` as the `%Macro.Env{}` that Elixir code sees, and back.

import { arityInKey, keyOf, libraryModules, nameInKey } from "../../runtime";
import {
  Atom,
  EMPTY,
  NIL,
  type Term,
  TermMap,
  alias,
  atom,
  binary,
  compare,
  field,
  isBinary,
  keywordEntries,
  list,
  listItems,
  struct,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import { Binding, type Env, type Import, KERNEL, bindingsOf, withBindings } from "./env";
import { importOf } from "./imports";

let kernelImport: Import | undefined;

/** The environment of a fresh file. */
export function initialEnv(file = "nofile"): Env {
  kernelImport ??= importOf(libraryModules.get(KERNEL)!);
  return {
    file,
    line: 1,
    aliases: new Map(),
    macroAliases: TermMap.empty,
    requires: new Set([alias("Application"), KERNEL]),
    imports: [kernelImport],
    contextModules: [],
    variables: TermMap.empty,
  };
}

/** The file as Elixir code sees it. Code that a cell evaluates may have a file of its own. */
export const pathOf = ({ file, cellPath }: Env): string => (file === "iex" && cellPath) || file;

const placeNamed = (path: string): Pick<Env, "file" | "cellPath"> =>
  /\.livemd#cell:\d+$/.test(path) ? { file: "iex", cellPath: path } : { file: path };

const keyLists = new WeakMap<ReadonlySet<string>, Term>();

function keyList(keys: ReadonlySet<string>): Term {
  const pair = (key: string): Term => tuple(atom(nameInKey(key)), arityInKey(key));
  if (!keyLists.has(keys)) keyLists.set(keys, list([...keys].map(pair).sort(compare)));
  return keyLists.get(keys)!;
}

export function envToStruct(env: Env): TermMap {
  const imported = (kind: "functions" | "macros"): Term =>
    list(
      env.imports
        .filter((each) => each[kind].size > 0)
        .map((each) => tuple(each.module, keyList(each[kind]))),
    );
  const macroAliases = env.macroAliases.entries().map(([key, module]) => {
    const [name, counter] = tupleItems(key, 2)!;
    return tuple(name, tuple(counter, module));
  });
  return struct(alias("Macro.Env"), {
    aliases: list([...env.aliases].map((pair) => tuple(...pair))),
    context: env.context ? atom(env.context) : NIL,
    context_modules: list(env.contextModules),
    file: binary(pathOf(env)),
    function: env.function ? tuple(atom(env.function.name), env.function.arity) : NIL,
    functions: imported("functions"),
    lexical_tracker: NIL,
    line: env.line,
    macro_aliases: list(macroAliases),
    macros: imported("macros"),
    module: env.module ?? NIL,
    requires: list([...env.requires].sort(compare)),
    tracers: EMPTY,
    versioned_vars: env.variables.withValues(bindingsOf(env).map((_, index) => index)),
  });
}

/** Reads a `%Macro.Env{}`. A field that is missing or malformed counts as empty. */
export function envFromStruct(term: Term): Env {
  const get = (key: string): Term => field(term, key) ?? NIL;
  const entries = (key: string): [Atom, Term][] => keywordEntries(get(key)) ?? [];
  const atoms = (key: string): Atom[] => (listItems(get(key)) ?? []).filter((item) => item instanceof Atom);
  const keys = (kind: string, module: Atom): Set<string> =>
    new Set(
      (keywordEntries(new Map(entries(kind)).get(module) ?? NIL) ?? []).map(([name, arity]) =>
        keyOf(name.name, Number(arity)),
      ),
    );
  const [file, line, module, context, variables] = [
    "file",
    "line",
    "module",
    "context",
    "versioned_vars",
  ].map(get);
  const [name, arity] = tupleItems(get("function"), 2) ?? [];
  const importedModules = new Set([...entries("functions"), ...entries("macros")].map(([module]) => module));
  const env: Env = {
    ...placeNamed(isBinary(file) ? textOf(file) : "nofile"),
    line: typeof line === "number" ? line : 1,
    module: module instanceof Atom && module !== NIL ? module : undefined,
    function: name instanceof Atom && typeof arity === "number" ? { name: name.name, arity } : undefined,
    context: context === atom("match") ? "match" : context === atom("guard") ? "guard" : undefined,
    aliases: new Map(entries("aliases").filter((pair): pair is [Atom, Atom] => pair[1] instanceof Atom)),
    macroAliases: TermMap.from(
      entries("macro_aliases").flatMap(([name, pair]) => {
        const [counter, module] = tupleItems(pair, 2) ?? [];
        return module instanceof Atom ? [[tuple(name, counter), module] as const] : [];
      }),
    ),
    requires: new Set(atoms("requires")),
    imports: [...importedModules].map((module) => ({
      module,
      functions: keys("functions", module),
      macros: keys("macros", module),
    })),
    contextModules: atoms("context_modules"),
    variables: TermMap.empty,
  };
  const bindings = (variables instanceof TermMap ? variables.keys() : []).flatMap((key) => {
    const [name, context] = tupleItems(key, 2) ?? [];
    return name instanceof Atom ? [new Binding(name, context, NIL)] : [];
  });
  return withBindings(env, bindings);
}
