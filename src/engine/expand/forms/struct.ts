import { type Expr, literal } from "../../compile";
import { show, toCode } from "../../print";
import {
  type StructInfo,
  type Task,
  buildStruct,
  findModule,
  loadModule,
  packageRefusal,
  machine,
  refuseIfReal,
  registerSite,
} from "../../runtime";
import { argsOf, callNode } from "../../syntax";
import {
  Atom,
  type Code,
  NIL,
  STRUCT_KEY,
  type Term,
  TermMap,
  list,
  listItems,
  structName,
  tupleItems,
} from "../../term";
import { type Binding, type Env, siteOf } from "../env/env";
import { openModules } from "../env/open-module";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { compileError, logError, reportError, tolerate, warn } from "../messages/diagnostics";
import { directives } from "../messages/unused-directives";
import { updatable } from "../running/struct-update";
import { type Pair, expandContents, mapExpr } from "./map";

export function* expandStruct({ node, args: [written, map] }: Form, scope: Scope): Task<Expr> {
  const refuse = (message: string) => compileError(scope.env, node, message);
  const contents = argsOf(map, "%{}");
  if (!contents) throw refuse(`expected struct to be followed by a map, got: ${toCode(map)}`);
  const isPattern = scope.env.context === "match";
  const site = scope.site(node);
  const nameExpr = yield* expand(written, scope);
  const { base, pairs, place } = yield* expandContents(map, withoutName(contents, node, scope.env), scope);
  const name = nameExpr.kind === "literal" ? nameExpr.value : undefined;
  if (!(name instanceof Atom)) {
    if (isPattern && ["bind", "wildcard", "variable"].includes(nameExpr.kind)) {
      const module: Expr = { kind: "match", pattern: nameExpr, value: { kind: "any atom" }, site };
      return { kind: "map", pairs: [[literal(STRUCT_KEY), module], ...pairs], site };
    }
    const expected = isPattern
      ? "in a match to be a compile time atom, alias or a variable"
      : "to be a compile time atom or alias";
    throw refuse(`expected struct name ${expected}, got: ${toCode(written)}`);
  }

  const keys = pairs.flatMap(([key]) => {
    if (key.kind === "literal" && key.value instanceof Atom) return [key.value];
    const shown =
      key.kind === "literal"
        ? show(key.value)
        : key.kind === "variable" && `${isPattern ? "^" : ""}${(key.slot as Binding).name.name}`;
    reportError(
      scope.env,
      node,
      `invalid key${shown ? ` ${shown}` : ""} for struct, struct keys must be atoms, got: \n${toCode(map)}`,
    );
    return [];
  });
  // A function may name a missing package's struct: it fails when it builds one, and meets none to match.
  const refusal = scope.env.function && !(yield* structOf(name)) ? packageRefusal(name) : undefined;
  if (refusal && !isPattern) {
    const code = (): never => {
      throw packageRefusal(name) ?? refusal;
    };
    return { kind: "native", code, args: [], neverPauses: true, site };
  }
  if (!isPattern && !base) {
    const unset = (yield* defaultsFor(name, keys, contents, node, scope.env)).filter(
      ([key]) => !keys.includes(key as Atom),
    );
    return mapExpr(
      [...unset.map(([key, value]): Pair => [literal(key), literal(value)]), ...pairs],
      node,
      scope,
    );
  }
  if (!refusal) yield* checkKeys(name, keys, node, scope.env);
  if (!base) return { kind: "map", pairs: [[literal(STRUCT_KEY), nameExpr], ...pairs], site };
  const checked: Expr = {
    kind: "native",
    code: updatable(name, keys, !site.module),
    args: [base],
    neverPauses: true,
    site: scope.site(place),
  };
  return { kind: "map", base: checked, pairs, site: scope.site(place) };
}

/** The struct's name is the one before the braces. */
function withoutName(contents: readonly Term[], node: Term, env: Env): readonly Term[] {
  const [base, updates] = (contents.length === 1 && argsOf(contents[0], "|", 2)) || [];
  const entries = base === undefined ? contents : (listItems(updates) ?? []);
  const kept = entries.filter((entry) => tupleItems(entry, 2)?.[0] !== STRUCT_KEY);
  if (kept.length === entries.length) return contents;
  warn(env, node, "key :__struct__ is ignored when using structs");
  return base === undefined ? kept : [callNode("|", [base, list(kept)])];
}

function* structOf(name: Atom): Task<StructInfo | undefined> {
  return (openModules().get(name) ?? (yield* loadModule(name)))?.struct;
}

function* requireStruct(name: Atom, node: Term, env: Env): Task<StructInfo> {
  const struct = yield* structOf(name);
  if (struct) return struct;
  const isOpen = openModules().has(name);
  if (!isOpen) yield* refuseIfReal(name, "__struct__", 1);
  const shown = show(name);
  const isPending = (isOpen || !findModule(name)) && env.contextModules.includes(name) && !env.function;
  throw compileError(
    env,
    node,
    isPending
      ? `cannot access struct ${shown}, the struct was not yet defined or the struct is being accessed in the same context that defines it\nA cell or a module's body is expanded as a whole before any of it runs. Use the struct in a function, or in the next cell.`
      : `${shown}.__struct__/1 is undefined, cannot expand struct ${shown}\nA struct needs a module with defstruct, defined before this code.`,
  );
}

/** The `__struct__/1` of a module that has one without `defstruct`. */
function* handwrittenBuilder(name: Atom): Task<Code | undefined> {
  const struct = yield* structOf(name);
  if (struct && !struct.isHandwritten) return undefined;
  const open = openModules().get(name);
  return open ? open.localFunction("__struct__", 1) : findModule(name)?.functions.get("__struct__/1")?.code;
}

/** The fields of a new struct that is given `keys`. */
function* defaultsFor(name: Atom, keys: readonly Atom[], contents: readonly Term[], node: Term, env: Env) {
  const builder = yield* handwrittenBuilder(name);
  const struct = builder ? undefined : yield* requireStruct(name, node, env);
  machine.site = registerSite(siteOf(env, node));
  if (struct)
    return buildStruct(
      struct,
      keys.map((key) => [key, NIL]),
    ).entries();

  const built: Term = yield builder!(list(contents));
  const refuse = (message: string) => compileError(env, node, message);
  const [shown, builtName] = [show(name), structName(built)];
  if (!builtName || !(built instanceof TermMap))
    throw refuse(
      `expected ${shown}.__struct__/1 to return a map with a :__struct__ key that holds the name of the struct (atom), got: ${show(built)}`,
    );
  if (builtName !== name)
    throw refuse(
      `expected struct name returned by ${shown}.__struct__/1 to be ${shown}, got: ${show(builtName)}`,
    );
  const problem = unknownKey(name, keys, built);
  if (problem) throw refuse(problem);
  return built.entries();
}

const unknownKey = (name: Atom, keys: readonly Atom[], fields: TermMap): string | undefined => {
  const unknown = keys.find((key) => !fields.has(key));
  return unknown && `unknown key ${show(unknown)} for struct ${show(name)}`;
};

/** A function may match or update a struct that is defined later. What is wrong then is told, and stops nothing. */
function* checkKeys(name: Atom, keys: readonly Atom[], node: Term, env: Env): Task<void> {
  const module = env.function && directives(env);
  if (!module) {
    const { defaults, isHandwritten } = yield* requireStruct(name, node, env);
    if (isHandwritten) tolerate(`cannot access struct ${show(name)}`, siteOf(env, node));
    const problem = unknownKey(name, keys, defaults);
    if (problem) throw compileError(env, node, problem);
    return;
  }
  if (!openModules().has(name) && !(yield* structOf(name))) yield* refuseIfReal(name, "__struct__", 1);
  module.checkAtEnd(() => {
    const { struct } = findModule(name) ?? {};
    const why = findModule(name)
      ? "there is such module but it does not define a struct"
      : `module ${show(name)} is not available or is yet to be defined`;
    const problem = struct
      ? unknownKey(name, keys, struct.defaults)
      : `struct ${show(name)} is undefined (${why})`;
    if (problem) (env.context === "match" ? logError : warn)(env, node, problem);
  });
}
