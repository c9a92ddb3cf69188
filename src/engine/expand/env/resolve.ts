// What a name in a call refers to.

import { show } from "../../print";
import { type Task, findModule, keyOf, loadModule } from "../../runtime";
import { metaOf } from "../../syntax";
import { Atom, type Code, type Term, keywordGet, listItems, tupleItems } from "../../term";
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

function exportedMacro(module: Atom, name: string, arity: number): Macro | undefined {
  const code = findModule(module)?.macros.get(keyOf(name, arity))?.code;
  return code && { kind: "macro", module, name, code };
}

export const remoteMacro = (module: Atom, name: string, arity: number, env: Env): Macro | undefined =>
  env.requires.has(module) ? exportedMacro(module, name, arity) : undefined;

/** Hygiene: a quoted call remembers what its name was imported from where it was quoted. */
function importWhenQuoted(node: Term, arity: number): Atom | undefined {
  const meta = metaOf(node);
  const imports = keywordGet(meta, "context") && keywordGet(meta, "imports");
  const module =
    imports &&
    listItems(imports)
      ?.map((entry) => tupleItems(entry, 2))
      .find((entry) => entry?.[0] === arity)?.[1];
  return module instanceof Atom ? module : undefined;
}

/** The macro or imported function that a call without a module refers to, if any. */
export function* resolveLocal(name: string, arity: number, node: Term, env: Env): Task<Target | undefined> {
  const key = keyOf(name, arity);
  const quoted = importWhenQuoted(node, arity);
  if (quoted) {
    directives(env)?.useImport(quoted, key);
    yield* loadModule(quoted);
    return exportedMacro(quoted, name, arity) ?? { kind: "function", module: quoted };
  }
  const imports = env.imports.filter(({ functions, macros }) => functions.has(key) || macros.has(key));
  if (imports.length > 1) {
    const [first, second] = imports.map(({ module }) => show(module));
    throw compileError(
      env,
      node,
      `function ${key} imported from both ${first} and ${second}, call is ambiguous`,
    );
  }
  const imported = imports.at(0)?.module;
  const open = env.function && openModuleOf(env);
  const isOwnName = env.function?.name === name && env.function.arity === arity;
  const code = open && !isOwnName ? yield* open.localMacro(name, arity) : undefined;
  if (code && imported)
    throw compileError(
      env,
      node,
      `call to local macro ${key} conflicts with imported ${show(imported)}.${key}, please rename the local macro or remove the conflicting import`,
    );
  if (code) return { kind: "macro", module: env.module!, name, code };
  if (!imported) return undefined;
  directives(env)?.useImport(imported, key);
  open?.noteImportedCall(name, arity, imported, node, env);
  return exportedMacro(imported, name, arity) ?? { kind: "function", module: imported };
}
