import { type Module, findModule } from "../../runtime";
import type { Atom } from "../../term";
import type { Env, Import } from "./env";

/** What every module answers by itself, and so is never imported. */
export const REFLECTION = new Set(["__info__/1", "module_info/0", "module_info/1", "behaviour_info/1"]);

export const isPublic = (key: string): boolean => !key.startsWith("_");

/** What can be imported from the module that `keeps` accepts. By default, all that a plain `import` brings. */
export function importOf(module: Module, keeps: (key: string) => boolean = isPublic): Import {
  const kept = (keys: Iterable<string>) =>
    new Set([...keys].filter((key) => !REFLECTION.has(key) && keeps(key)));
  return {
    module: module.name,
    functions: kept(module.functions.keys()),
    macros: kept(module.macros.keys()),
  };
}

/** Whether no option has left anything out. */
export function isWholeImport({ module, functions, macros }: Import): boolean {
  const found = findModule(module);
  const whole = found && importOf(found);
  return whole?.functions.size === functions.size && whole.macros.size === macros.size;
}

export const withRequire = (env: Env, module: Atom): Env => ({
  ...env,
  requires: new Set([...env.requires, module]),
});

export const withImport = (env: Env, imported: Import): Env => ({
  ...withRequire(env, imported.module),
  imports: [imported, ...env.imports.filter(({ module }) => module !== imported.module)],
});
