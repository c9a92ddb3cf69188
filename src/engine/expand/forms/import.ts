import type { Expr } from "../../compile";
import { show, toCode } from "../../print";
import { type Task, arityInKey, keyOf, nameInKey, refuseIfReal } from "../../runtime";
import { Atom, type Term, keywordEntries, keywordGet } from "../../term";
import { importOf, isPublic, withImport } from "../env/imports";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { expandFully } from "../macros/expand-once";
import { compileError, warn } from "../messages/diagnostics";
import { directives, siteToWarnAt } from "../messages/unused-directives";
import { expandDirective } from "./directive";
import { requireModule } from "./require";

const KINDS = new Map<string, (key: string, isMacro: boolean) => boolean>([
  ["functions", (key, isMacro) => !isMacro && isPublic(key)],
  ["macros", (key, isMacro) => isMacro && isPublic(key)],
  ["sigils", (key) => /^sigil_([a-z]|[A-Z][A-Z0-9]*)\/2$/.test(key)],
]);

function keysIn(option: Term): Set<string> | undefined {
  const entries = keywordEntries(option);
  if (!entries?.every(([, arity]) => typeof arity === "number")) return undefined;
  return new Set(entries.map(([name, arity]) => keyOf(name.name, arity as number)));
}

export function expandImport(form: Form, scope: Scope): Task<Expr> {
  const refuse = (message: string) => compileError(scope.env, form.node, message);
  const option = function* (options: Term, name: string): Task<Term | undefined> {
    const written = keywordGet(options, name);
    return written === undefined ? undefined : yield* expandFully(written, scope.env);
  };

  return expandDirective(form, scope, ["only", "except", "warn"], function* (name, options) {
    const module = yield* requireModule(name, form.node, scope);
    const [only, except] = [yield* option(options, "only"), yield* option(options, "except")];
    const kind = only === undefined ? isPublic : only instanceof Atom ? KINDS.get(only.name) : undefined;
    const listed = only === undefined ? undefined : keysIn(only);
    if (!kind && !listed)
      throw refuse(
        `invalid :only option for import, expected value to be an atom :functions, :macros, or a literal keyword list of function names with arity as values, got: ${toCode(only!)}`,
      );
    if (listed && except !== undefined)
      throw refuse(
        ":only and :except can only be given together to import when :only is :functions, :macros, or :sigils",
      );
    const excluded = except === undefined ? new Set() : keysIn(except);
    if (!excluded)
      throw refuse(
        `invalid :except option for import, expected value to be a literal keyword list of function names with arity as values, got: ${toCode(except!)}`,
      );
    for (const key of listed ?? []) {
      if (module.functions.has(key) || module.macros.has(key)) continue;
      yield* refuseIfReal(name, nameInKey(key), arityInKey(key));
      warn(scope.env, form.node, `cannot import ${show(name)}.${key} because it is undefined or private`);
    }
    // `except:` takes away from an earlier import of the module, where there is one.
    const earlier = except === undefined ? undefined : scope.env.imports.find((each) => each.module === name);
    const keeps = (key: string, isMacro: boolean): boolean =>
      listed?.has(key) ??
      (kind!(key, isMacro) &&
        !excluded.has(key) &&
        (!earlier || earlier.functions.has(key) || earlier.macros.has(key)));
    const imported = importOf(module, keeps);
    scope.env = withImport(scope.env, imported);
    const keys = [...imported.functions, ...imported.macros];
    const site = siteToWarnAt(form.node, options, scope.env);
    if (site && keys.length > 0) directives(scope.env)?.addImport(name, listed ? keys : [], site);
  });
}
