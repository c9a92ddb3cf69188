import {
  type Atom,
  type Code,
  FALSE,
  Float,
  Fun,
  NIL,
  Pid,
  Reference,
  type Result,
  type Term,
  TermMap,
  Tuple,
  alias,
  aliasName,
  atom,
  binary,
  compare,
  isBits,
  isInteger,
  isList,
  list,
  structName,
  tuple,
} from "../term";
import { call, callRemote, externalFun } from "./call";
import { functionClause, raised } from "./errors";
import { type Library, library } from "./library";
import { isFromPackage, libraryLoaders } from "./library-table";
import { findModule, loadModule } from "./loading";
import { type Task, run } from "./machine";
import type { Module } from "./module";
import { currentWorld, currentWorldIfAny } from "./process";
import { perWorld } from "./world";

const ANY = alias("Any");
const [INTEGER, BIT_STRING, LIST, TUPLE, MAP, FLOAT, FUNCTION, PID, REFERENCE, ATOM] =
  "Integer BitString List Tuple Map Float Function PID Reference Atom".split(" ").map(alias);

/** What a protocol dispatches on: a struct's module, or `List`, `BitString` and so on. */
export function typeOf(term: Term): Atom {
  if (term instanceof TermMap) return structName(term) ?? MAP;
  if (isInteger(term)) return INTEGER;
  if (isBits(term)) return BIT_STRING;
  if (isList(term)) return LIST;
  if (term instanceof Tuple) return TUPLE;
  if (term instanceof Float) return FLOAT;
  if (term instanceof Fun) return FUNCTION;
  if (term instanceof Pid) return PID;
  return term instanceof Reference ? REFERENCE : ATOM;
}

const implementationNames = new Map<Atom, Map<Atom, Atom>>();

/** `Enumerable.List` for `Enumerable` and `List`. */
export function implementationName(protocol: Atom, type: Atom): Atom {
  let byType = implementationNames.get(protocol);
  if (!byType) implementationNames.set(protocol, (byType = new Map()));
  let name = byType.get(type);
  if (!name) byType.set(type, (name = alias(`${aliasName(protocol)}.${aliasName(type)}`)));
  return name;
}

/** A notebook's own protocol that is named like a package's has nothing of the package's implementations. */
function findImplementation(protocol: Atom, type: Atom): Module | undefined {
  const name = implementationName(protocol, type);
  const own = currentWorldIfAny()?.linker.userModules;
  return own?.has(protocol) && isFromPackage(protocol) ? own.get(name) : findModule(name);
}

/** The module that implements `protocol` for `value`, or for `Any` if the protocol falls back. */
export function* implementationFor(protocol: Atom, value: Term): Task<Module | undefined> {
  const type = typeOf(value);
  // A library struct's implementations are declared with it, and may not be loaded yet.
  if (libraryLoaders.has(type)) yield* loadModule(type);
  const own = findImplementation(protocol, type);
  return (
    own ?? (findModule(protocol)?.protocol?.fallbackToAny ? findImplementation(protocol, ANY) : undefined)
  );
}

function* requireImplementation(protocol: Atom, value: Term): Task<Atom> {
  const implementation = yield* implementationFor(protocol, value);
  if (implementation) return implementation.name;
  const description = findModule(protocol)?.protocol?.description ?? binary("");
  throw raised("Protocol.UndefinedError", { protocol, value, description });
}

/** Calls a protocol's function, dispatching on the first argument. */
export function dispatch(protocol: Atom, name: string, ...args: Term[]): Result {
  const direct = findImplementation(protocol, typeOf(args[0]));
  return direct ? callRemote(direct.name, name, ...args) : run(dispatchSlowly(protocol, name, args));
}

/** The code of a protocol's function: `dispatch`, which remembers where each type went. */
export function dispatcher(protocol: Atom, name: string): Code {
  const targets = perWorld(() => {
    const table = new Map<Atom, Fun>();
    currentWorld().linker.dispatchTables.add(table);
    return table;
  });
  return (value, ...others) => {
    const type = typeOf(value);
    const known = targets().get(type);
    if (known) return call(known, value, ...others);
    const direct = findImplementation(protocol, type);
    if (direct) targets().set(type, externalFun(direct.name, name, others.length + 1));
    return dispatch(protocol, name, value, ...others);
  };
}

function* dispatchSlowly(protocol: Atom, name: string, args: Term[]): Task<Result> {
  return callRemote(yield* requireImplementation(protocol, args[0]), name, ...args);
}

/** Makes `module` a protocol whose functions are its `callbacks` so far: adds `impl_for/1` and its kin. */
export function addProtocol(module: Module, fallbackToAny: boolean, description?: Term): void {
  module.protocol = { fallbackToAny, description };
  const functions = list(module.callbacks.map(({ name, arity }) => tuple(atom(name), arity)).sort(compare));
  const add = (name: string, code: (argument: Term) => Result): void =>
    module.addFunction({ name, arity: 1, code, doc: "" });
  add("impl_for", (value) =>
    run(
      (function* (): Task {
        return (yield* implementationFor(module.name, value))?.name ?? NIL;
      })(),
    ),
  );
  add("impl_for!", (value) => run(requireImplementation(module.name, value)));
  add("__protocol__", (key) => {
    if (key === atom("module")) return module.name;
    if (key === atom("functions")) return functions;
    if (key === atom("consolidated?")) return FALSE;
    if (key === atom("impls")) return atom("not_consolidated");
    throw functionClause(module.name, "__protocol__", [key]);
  });
}

/** Adds `__impl__/1`. */
export function addImplementation(module: Module, protocol: Atom, type: Atom): void {
  const code = (key: Term): Term => {
    if (key === atom("for")) return type;
    if (key === atom("protocol")) return protocol;
    throw functionClause(module.name, "__impl__", [key]);
  };
  module.addFunction({ name: "__impl__", arity: 1, code, doc: "" });
}

/** Declares a library protocol. `functions` maps each signature, such as `"count(enumerable)"`, to its doc. */
export function libraryProtocol(
  name: string,
  doc: string,
  functions: Readonly<Record<string, string>>,
  fallbackToAny = false,
): Library {
  const declared = library(name, doc);
  const { module } = declared;
  for (const [signature, doc] of Object.entries(functions)) {
    const [name, arity] = [signature.split("(")[0], signature.split(",").length];
    module.callbacks.push({ name, arity, optional: false });
    module.addFunction({
      name,
      arity,
      signature,
      doc,
      code: dispatcher(module.name, name),
    });
  }
  addProtocol(module, fallbackToAny);
  return declared;
}

/** Opens the library's implementation of a protocol: `libraryImplementation("Enumerable", "Range")`. */
export function libraryImplementation(protocol: string, type: string): Library {
  const declared = library(`${protocol}.${type}`, "");
  addImplementation(declared.module, alias(protocol), alias(type));
  return declared;
}
