import type { Module } from "../../runtime";
import type { Env, Import } from "./env";

export const isPublic = (key: string): boolean => !key.startsWith("_") && !key.startsWith("module_info/");

/** All that a plain `import` of the module brings. */
export function importOf(
  module: Module,
  keeps: (key: string, isMacro: boolean) => boolean = isPublic,
): Import {
  return {
    module: module.name,
    functions: new Set([...module.functions.keys()].filter((key) => keeps(key, false))),
    macros: new Set([...module.macros.keys()].filter((key) => keeps(key, true))),
  };
}

export const withImport = (env: Env, imported: Import): Env => ({
  ...env,
  requires: new Set([...env.requires, imported.module]),
  imports: [imported, ...env.imports.filter(({ module }) => module !== imported.module)],
});
