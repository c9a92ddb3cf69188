import type { Expr } from "../../compile";
import { show } from "../../print";
import { type Module, type Task, loadModule, refuseIfReal } from "../../runtime";
import { Atom, type Term, keywordGet } from "../../term";
import { openModules } from "../env/open-module";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError } from "../messages/diagnostics";
import { aliasAs, expandDirective, noteDefinition } from "./directive";

export function* requireModule(name: Atom, node: Term, scope: Scope): Task<Module> {
  const { env } = scope;
  const module = name === env.module && openModules().has(name) ? undefined : yield* loadModule(name);
  if (module) {
    scope.env = { ...env, requires: new Set([...env.requires, name]) };
    return module;
  }
  if (!openModules().has(name)) yield* refuseIfReal(name);
  const shown = show(name);
  if (openModules().has(name))
    throw compileError(
      env,
      node,
      `you are trying to use/import/require the module ${shown} which is currently being defined`,
    );
  if (!env.contextModules.includes(name))
    throw compileError(env, node, `module ${shown} is not loaded and could not be found`);
  throw compileError(
    env,
    node,
    `module ${shown} is not loaded but was defined\nA cell is expanded as a whole before any of it runs. Define ${shown} in one cell, and use it in the next.`,
  );
}

export function expandRequire(form: Form, scope: Scope): Task<Expr> {
  return expandDirective(form, scope, ["as", "warn"], function* (module, options) {
    if (!noteDefinition(form, scope)) yield* requireModule(module, form.node, scope);
    const as = keywordGet(options, "as");
    if (as !== undefined) aliasAs(form, scope, module, as);
  });
}
