// What a name in a call refers to.

import { show } from "../../print";
import { type Task, findModule, keyOf, loadModule, refuseIfReal } from "../../runtime";
import { metaOf } from "../../syntax";
import { Atom, type Code, NIL, TRUE, type Term, keywordGet, listItems, tupleItems } from "../../term";
import { compileError } from "../messages/diagnostics";
import { directives } from "../messages/unused-directives";
import type { Env } from "./env";
import { openModuleOf } from "./open-module";

export interface Macro {
  readonly kind: "macro";
  readonly module: Atom;
  readonly name: string;
  readonly code: Code;
}

type Target = Macro | { readonly kind: "function"; readonly module: Atom };

type Clash =
  | { readonly kind: "ambiguous"; readonly modules: readonly Atom[] }
  /** A local macro has the name of an import from this module. */
  | { readonly kind: "conflict"; readonly module: Atom };

/** Finds the code of a macro that is called without an import. */
export type LocalMacros = (name: string, arity: number, env: Env) => Task<Code | undefined>;

function exportedMacro(module: Atom, name: string, arity: number): Macro | undefined {
  const code = findModule(module)?.macros.get(keyOf(name, arity))?.code;
  return code && { kind: "macro", module, name, code };
}

/** The macro of a module that the call may use: one that is required, or the caller's own once it is compiled. */
export function* remoteMacro(
  module: Atom,
  name: string,
  arity: number,
  meta: Term,
  env: Env,
): Task<Macro | undefined> {
  const isOwn = module === env.module && !openModuleOf(env);
  // `:ets.fun2ms/1` reads the code of its argument, which only a macro can do here.
  const needsNoRequire =
    isOwn || (module === env.helpers && !env.module) || (module.name === "ets" && name === "fun2ms");
  if (!env.requires.has(module) && !needsNoRequire && keywordGet(meta, "required") !== TRUE) return undefined;
  if (!findModule(module)) yield* loadModule(module);
  const macro = exportedMacro(module, name, arity);
  if (macro) directives(env)?.useRequire(module);
  return macro;
}

/** Hygiene: a quoted call remembers what its name was imported from where it was quoted. */
function importWhenQuoted(meta: Term, arity: number): Atom | undefined {
  const imports = keywordGet(meta, "context") && keywordGet(meta, "imports");
  const module =
    imports &&
    listItems(imports)
      ?.map((entry) => tupleItems(entry, 2))
      .find((entry) => entry?.[0] === arity)?.[1];
  return module instanceof Atom ? module : undefined;
}

/** What `Macro.expand/2` sees: the macros defined so far, or the public ones of a module that is compiled. */
export const ownMacros: LocalMacros = function* (name, arity, env) {
  const open = openModuleOf(env);
  if (!open) return env.module && (yield* loadModule(env.module))?.macros.get(keyOf(name, arity))?.code;
  const isOwnName = env.function?.name === name && env.function.arity === arity;
  return isOwnName ? undefined : yield* open.localMacro(name, arity);
};

/** What a call without a module may refer to. */
export function* lookUp(
  name: string,
  arity: number,
  meta: Term,
  env: Env,
  locals: LocalMacros | undefined,
): Task<Target | Clash | undefined> {
  const key = keyOf(name, arity);
  let imported = importWhenQuoted(meta, arity);
  if (imported) yield* loadModule(imported);
  else {
    const imports = env.imports.filter(({ functions, macros }) => functions.has(key) || macros.has(key));
    if (imports.length > 1) return { kind: "ambiguous", modules: imports.map(({ module }) => module) };
    imported = imports.at(0)?.module;
    // An environment that a program put together may name a module that nothing has loaded.
    if (imported && !findModule(imported)) yield* loadModule(imported);
    const code = locals && (yield* locals(name, arity, env));
    if (code && imported) return { kind: "conflict", module: imported };
    if (code) return { kind: "macro", module: env.module ?? NIL, name, code };
  }
  if (!imported) return undefined;
  directives(env)?.useImport(imported, key);
  return exportedMacro(imported, name, arity) ?? { kind: "function", module: imported };
}

export const ambiguousImport = (key: string, [first, second]: readonly Atom[]): string =>
  `conflicting ${key} import from modules ${show(first)} and ${show(second)}\nLeave one out with except:, or call it with its module's name.`;

/** Like `lookUp`, but a clash is an error. Compiled code sees its module's macros only inside functions. */
export function* resolveLocal(
  name: string,
  arity: number,
  node: Term,
  env: Env,
  locals = env.function && openModuleOf(env) && ownMacros,
): Task<Target | undefined> {
  const key = keyOf(name, arity);
  const meta = metaOf(node);
  const target = yield* lookUp(name, arity, meta, env, locals);
  if (target?.kind === "ambiguous") throw compileError(env, node, ambiguousImport(key, target.modules));
  if (target?.kind === "conflict")
    throw compileError(
      env,
      node,
      `call to local macro ${key} conflicts with imported ${show(target.module)}.${key}, please rename the local macro or remove the conflicting import`,
    );
  if (target && !importWhenQuoted(meta, arity))
    openModuleOf(env)?.noteImportedCall(name, arity, target.module, node, env);
  return target;
}

/** An import that would have brought this name, if we had it. */
export function* refuseIfLacking(module: Atom, name: string, arity: number): Task<void> {
  const found = findModule(module);
  const key = keyOf(name, arity);
  if (!found?.functions.has(key) && !found?.macros.has(key)) yield* refuseIfReal(module, name, arity);
}
