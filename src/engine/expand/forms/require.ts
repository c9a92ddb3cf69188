import type { Expr } from "../../compile";
import { show } from "../../print";
import { type Module, type Task, loadModule, refuseIfReal } from "../../runtime";
import type { Atom, Term } from "../../term";
import type { Env } from "../env/env";
import { withRequire } from "../env/imports";
import { openModules } from "../env/open-module";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError } from "../messages/diagnostics";
import { directives, siteToWarnAt } from "../messages/unused-directives";
import { aliasAs, expandDirective, noteDefinition } from "./directive";

export function* requireModule(name: Atom, node: Term, scope: Scope): Task<Module> {
  const { env } = scope;
  const isOpen = openModules().has(name);
  const module = isOpen && name === env.module ? undefined : yield* loadModule(name);
  if (module) {
    scope.env = withRequire(env, name);
    return module;
  }
  if (!isOpen) yield* refuseIfReal(name);
  throw compileError(env, node, whyNotLoaded(name, isOpen, env));
}

function whyNotLoaded(name: Atom, isOpen: boolean, env: Env): string {
  const shown = show(name);
  if (isOpen && name === env.module)
    return `you are trying to use/import/require the module ${shown} which is currently being defined`;
  if (!env.contextModules.includes(name)) return `module ${shown} is not loaded and could not be found`;
  const hint = isOpen
    ? `Its macros exist only after its own end. Move this code out of ${shown}.`
    : `A cell is expanded as a whole before any of it runs. Define ${shown} in one cell, and use it in the next.`;
  return `module ${shown} is not loaded but was defined\n${hint}`;
}

export function expandRequire(form: Form, scope: Scope): Task<Expr> {
  return expandDirective(form, scope, ["as", "warn"], function* (module, options) {
    if (noteDefinition(form, scope)) return;
    yield* requireModule(module, form.node, scope);
    const name = options.has("as") ? aliasAs(form, scope, module, options.get("as")) : undefined;
    const site = siteToWarnAt(form.node, options, scope.env);
    if (site) directives(scope.env)?.addRequire(module, name, site);
  });
}
