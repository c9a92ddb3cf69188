import type { Expr } from "../../compile";
import { show, toCode } from "../../print";
import { type Task, arityInKey, isReal, keyOf, nameInKey } from "../../runtime";
import { NIL, type Term, atom, keywordEntries } from "../../term";
import type { Problem } from "../env/aliases";
import type { Env, Import } from "../env/env";
import { REFLECTION, importOf, isPublic, withImport } from "../env/imports";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError, warn } from "../messages/diagnostics";
import { directives, siteToWarnAt } from "../messages/unused-directives";
import { specialForm } from "../special-forms";
import { type Options, expandDirective } from "./directive";
import { requireModule } from "./require";

type Kind = "functions" | "macros";

const isSigil = (key: string): boolean => /^sigil_([a-z]|[A-Z][A-Z0-9]*)\/2$/.test(key);

/** What `only:` takes in place of a list. */
const GROUPS = new Map<Term, (key: string, kind: Kind) => boolean>([
  [atom("functions"), (key, kind) => kind === "functions" && isPublic(key)],
  [atom("macros"), (key, kind) => kind === "macros" && isPublic(key)],
  [atom("sigils"), isSigil],
]);

/** The keys in a list such as `[first: 1]`. */
export function keysIn(option: Term): string[] | undefined {
  const entries = keywordEntries(option);
  if (!entries?.every(([, arity]) => typeof arity === "number")) return undefined;
  return entries.map(([name, arity]) => keyOf(name.name, arity as number));
}

function problemWith(only: Term | undefined, except: Term | undefined): string | undefined {
  if (except !== undefined && !keysIn(except))
    return `invalid :except option for import, expected value to be a literal keyword list of function names with arity as values, got: ${toCode(except)}`;
  if (only === undefined || GROUPS.has(only)) return undefined;
  if (!keysIn(only))
    return `invalid :only option for import, expected value to be an atom :functions, :macros, :sigils, or a literal keyword list of function names with arity as values, got: ${toCode(only)}`;
  return except === undefined
    ? undefined
    : ":only and :except can only be given together to import when :only is :functions, :macros, or :sigils";
}

/** What an `import` with these options takes of all that its module has. */
export function selectImport(
  available: Import,
  options: Options,
  env: Env,
  warning: (message: string) => void,
): Import | Problem {
  const [only, except] = [options.get("only"), options.get("except")];
  const problem = problemWith(only, except);
  if (problem) return { problem };
  const { module } = available;
  const keys = keysIn(except ?? only ?? NIL) ?? [];
  const listed = new Set<string>();
  for (const key of keys) {
    if (listed.has(key))
      warning(`invalid :${except ? "except" : "only"} option for import, ${key} is duplicated`);
    listed.add(key);
  }
  const group = only === undefined ? isPublic : GROUPS.get(only);
  const earlier = except && env.imports.find((each) => each.module === module);

  const select = (kind: Kind): Set<string> => {
    // `except:` takes away from an earlier import of the module, where there is one.
    const narrows = earlier && earlier[kind].size > 0 && (only === undefined || only === atom(kind));
    const selected = narrows
      ? [...earlier[kind]].filter((key) => !listed.has(key))
      : [...available[kind]].filter((key) =>
          group ? group(key, kind) && !listed.has(key) : listed.has(key),
        );
    return new Set(selected.filter((key) => !isSpecial(key)));
  };
  const isSpecial = (key: string): boolean => {
    if (!specialForm(nameInKey(key), arityInKey(key))) return false;
    warning(
      `cannot import ${show(module)}.${key} because it conflicts with Elixir special forms, the import has been discarded`,
    );
    return true;
  };
  const [functions, macros] = [select("functions"), select("macros")];
  for (const key of group ? [] : listed)
    if (!functions.has(key) && !macros.has(key))
      warning(`cannot import ${show(module)}.${key} because it is undefined or private`);
  return { module, functions, macros };
}

/** Adds those of `keys` that only real Elixir has, so that a call of one is refused and not the whole module. */
function* withLacking(available: Import, keys: readonly string[]): Task<Import> {
  const functions = new Set(available.functions);
  for (const key of keys) {
    if (functions.has(key) || available.macros.has(key) || REFLECTION.has(key)) continue;
    if (yield* isReal(available.module, nameInKey(key), arityInKey(key))) functions.add(key);
  }
  return { ...available, functions };
}

export function expandImport(form: Form, scope: Scope): Task<Expr> {
  return expandDirective(form, scope, ["only", "except", "warn"], function* (name, options) {
    const module = yield* requireModule(name, form.node, scope);
    const { env } = scope;
    const listed = keysIn(options.get("only") ?? NIL);
    const available = yield* withLacking(
      importOf(module, () => true),
      listed ?? [],
    );
    const imported = selectImport(available, options, env, (message) => warn(env, form.node, message));
    if ("problem" in imported) throw compileError(env, form.node, imported.problem);
    scope.env = withImport(env, imported);
    const keys = [...imported.functions, ...imported.macros];
    const site = siteToWarnAt(form.node, options, env);
    if (site && keys.length > 0) directives(env)?.addImport(name, listed ? keys : [], site);
  });
}
