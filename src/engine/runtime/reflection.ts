// The functions that Elixir adds to modules by itself.

import {
  Atom,
  type List,
  NIL,
  type Result,
  STRUCT_KEY,
  type Term,
  TermMap,
  aliasName,
  atom,
  atomMap,
  binary,
  bool,
  compare,
  isList,
  keyword,
  list,
  listItems,
  structName,
  tuple,
  tupleItems,
} from "../term";
import { callRemote } from "./call";
import { argumentError, functionClause, notAvailable, plainBadArgument, raised } from "./errors";
import { type Task, run } from "./machine";
import { type Definition, type Module, type StructInfo, keyOf } from "./module";

const listing = (definitions: Iterable<Definition>): List =>
  list(Array.from(definitions, ({ name, arity }) => tuple(atom(name), arity)).sort(compare));

const REFLECTIVE = new Set(["__info__", "module_info", "behaviour_info"]);

/** Whether the compiler makes this function, so that the module does not list it as its own. */
export const isReflective = (name: string): boolean => REFLECTIVE.has(name);

const ABOUT_BYTECODE = new Set(["md5", "exports_md5", "compile"]);

/** As Erlang sees them: a macro has a prefix, and takes its caller too. */
function exportsOf({ functions, macros }: Module): List {
  const named = (wanted: string): Definition[] =>
    [...functions.values()].filter(({ name }) => name === wanted);
  const own = [...functions.values(), ...macros.values()]
    .filter(({ name }) => name !== "__info__" && name !== "module_info")
    .sort((a, b) => compare(tuple(atom(a.name), a.arity), tuple(atom(b.name), b.arity)));
  return list(
    [...named("__info__"), ...own, ...named("module_info")].map((each) =>
      macros.get(keyOf(each.name, each.arity)) === each
        ? tuple(atom(`MACRO-${each.name}`), each.arity + 1)
        : tuple(atom(each.name), each.arity),
    ),
  );
}

export function addReflection(module: Module): void {
  const attributes = (): Term => list(module.attributes.map(([key, value]) => tuple(key, value)));
  const exports = (): Term => exportsOf(module);
  const info: Record<string, () => Term> = {
    module: () => module.name,
    functions: () => listing([...module.functions.values()].filter(({ name }) => !isReflective(name))),
    macros: () => listing(module.macros.values()),
    attributes,
    deprecated: () =>
      list(
        [...module.functions.values(), ...module.macros.values()]
          .flatMap(({ name, arity, deprecated }) =>
            deprecated === undefined ? [] : [tuple(tuple(atom(name), arity), binary(deprecated))],
          )
          .sort(compare),
      ),
    struct: () => (module.struct && !module.struct.isHandwritten ? structFields(module.struct) : NIL),
  };
  const moduleInfo: Record<string, () => Term> = { module: () => module.name, exports, attributes };
  const answer = (table: Record<string, () => Term>, key: Term): Term | undefined => {
    if (!(key instanceof Atom)) return undefined;
    if (ABOUT_BYTECODE.has(key.name))
      throw notAvailable(`a module's :${key.name}`, "Modules compile to JavaScript here.");
    return Object.hasOwn(table, key.name) ? table[key.name]() : undefined;
  };
  const add = (name: string, arity: number, code: (key: Term) => Term): void =>
    module.addFunction({ name, arity, code, doc: "" });

  add("__info__", 1, (key) => {
    const value = answer(info, key);
    if (value === undefined) throw functionClause(module.name, "__info__", [key]);
    return value;
  });
  add("module_info", 0, () => keyword({ module: module.name, exports: exports(), attributes: attributes() }));
  add("module_info", 1, (key) => {
    const value = answer(moduleInfo, key);
    if (value === undefined) throw plainBadArgument();
    return value;
  });
}

/** As `__info__(:struct)` lists them. */
export const structFields = ({ fields, defaults, enforced }: StructInfo): List =>
  list(
    fields.map((name) =>
      atomMap({ field: name, default: defaults.get(name)!, required: bool(enforced.includes(name)) }),
    ),
  );

/** The struct with these fields set. Raises if one is unknown, or an enforced one is missing. */
export function buildStruct(
  { defaults, enforced }: StructInfo,
  pairs: readonly (readonly Term[])[],
): TermMap {
  let built = defaults;
  for (const [key, value] of pairs) {
    if (!built.has(key)) throw raised("KeyError", { key });
    built = built.put(key, value);
  }
  const missing = enforced.filter((key) => !pairs.some((pair) => pair[0] === key));
  if (missing.length === 0) return built;
  const [struct, names] = [
    aliasName(structName(defaults)!),
    missing.map(({ name }) => `:${name}`).join(", "),
  ];
  throw argumentError(`the following keys must also be given when building struct ${struct}: [${names}]`);
}

/** Gives the module a struct, with `__struct__/0` and `__struct__/1`. */
export function addStruct(
  module: Module,
  fields: readonly (readonly [Atom, Term])[],
  enforced: readonly Atom[],
): void {
  const defaults = TermMap.from(fields).put(STRUCT_KEY, module.name);
  const struct = (module.struct = { fields: [...new Set(fields.map(([name]) => name))], enforced, defaults });
  function* buildFromEnumerable(given: Term): Task<Result> {
    return build(yield callRemote("Enum", "to_list", given));
  }
  const build = (given: Term): Result => {
    if (!isList(given) && (!(given instanceof TermMap) || structName(given)))
      return run(buildFromEnumerable(given));
    const pairs =
      given instanceof TermMap ? given.entries() : listItems(given)?.map((item) => tupleItems(item, 2));
    if (!pairs?.every((pair) => pair !== undefined)) throw functionClause(module.name, "__struct__", [given]);
    return buildStruct(struct, pairs);
  };
  module.addFunction({ name: "__struct__", arity: 0, code: () => defaults, doc: "" });
  module.addFunction({ name: "__struct__", arity: 1, code: build, doc: "" });
}
