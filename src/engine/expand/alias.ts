import { type Expr, literal } from "../compile";
import { show, toCode } from "../print";
import type { Task } from "../runtime";
import { argsOf, asRemoteCall } from "../syntax";
import {
  Atom,
  EMPTY,
  FALSE,
  NIL,
  type Term,
  alias,
  aliasName,
  atom,
  isAlias,
  keywordEntries,
  keywordGet,
  tuple,
} from "../term";
import { listExpr } from "./collection";
import { requireExpression } from "./context";
import { compileError } from "./diagnostics";
import type { Env } from "./env";
import { type Form, expand } from "./expand";
import type { Scope } from "./scope";
import { directives, siteToWarnAt } from "./unused-directives";

const ROOT = atom("Elixir");

/** `Module.concat/1` for atoms. */
export function joinAlias(parts: readonly Atom[]): Atom {
  if (parts.length === 1 && parts[0] === ROOT) return ROOT;
  return alias(
    parts
      .filter((part, index) => part !== NIL && (index > 0 || part !== ROOT))
      .map(aliasName)
      .join("."),
  );
}

/** The module that `Foo.Bar` means, given its atoms and metadata. */
export function resolveAlias([first, ...rest]: readonly Atom[], meta: Term, env: Env): Atom {
  // Hygiene: a quoted alias remembers what it meant where it was quoted, or `false` for "just itself".
  const quoted = keywordGet(meta, "alias");
  if (quoted instanceof Atom && quoted !== FALSE) return quoted;
  const counter = keywordGet(meta, "counter");
  const own =
    counter === undefined
      ? undefined
      : (env.macroAliases.get(tuple(alias(first.name), counter)) as Atom | undefined);
  const target = own ?? (quoted === FALSE ? undefined : env.aliases.get(alias(first.name)));
  if (target) directives(env)?.useAlias(alias(first.name));
  return target && rest.length === 0 ? target : joinAlias([target ?? first, ...rest]);
}

export function* expandAliasName({ node, meta, args }: Form, scope: Scope): Task<Expr> {
  const isAtom = (part: Term): part is Atom => part instanceof Atom;
  if (args.length > 0 && args.every(isAtom)) return literal(resolveAlias(args, meta, scope.env));
  const first = args.length ? yield* expand(args[0], scope) : undefined;
  const parts = first?.kind === "literal" ? [first.value, ...args.slice(1)] : undefined;
  if (parts?.every(isAtom)) return literal(joinAlias(parts));
  throw compileError(
    scope.env,
    node,
    `invalid alias: "${toCode(node)}"\nAn alias is put together while compiling. Module.concat/2 does it while running.`,
  );
}

/** The environment with `name`, such as `Elixir.Bar`, standing for `module`. */
function withAlias(env: Env, name: Atom, module: Atom, counter?: Term): Env {
  const aliases = new Map(env.aliases);
  if (name === module) aliases.delete(name);
  else aliases.set(name, module);
  return {
    ...env,
    aliases,
    macroAliases:
      counter === undefined ? env.macroAliases : env.macroAliases.put(tuple(name, counter), module),
  };
}

/** What `alias`, `require` and `import` share: one module or `Base.{A, B}`, and checked options. */
export function* expandDirective(
  form: Form,
  scope: Scope,
  allowed: readonly string[],
  apply: (module: Atom, options: Term) => Task<void> | undefined,
): Task<Expr> {
  const directive = (form.head as Atom).name;
  requireExpression(form, scope, directive);
  const refuse = (message: string) => compileError(scope.env, form.node, message);
  const [target, options = EMPTY] = form.args;
  const entries = keywordEntries(options);
  if (!entries)
    throw refuse(`invalid options for ${directive}, expected a keyword list, got: ${toCode(options)}`);
  const unknown = entries.find(([key]) => !allowed.includes(key.name));
  if (unknown) throw refuse(`unsupported option ${show(unknown[0])} given to ${directive}`);

  const moduleOf = function* (node: Term): Task<Atom> {
    const expr = yield* expand(node, scope);
    if (expr.kind === "literal" && expr.value instanceof Atom) return expr.value;
    throw refuse(
      `invalid argument for ${directive}, expected a compile time atom or alias, got: ${toCode(node)}`,
    );
  };
  const several = asRemoteCall(target);
  const isSeveral = several?.name.name === "{}";
  if (isSeveral && keywordGet(options, "as")) throw refuse(":as option is not supported by multi-alias call");
  const base = yield* moduleOf(isSeveral ? several.receiver : target);
  const modules = !isSeveral
    ? [base]
    : several.args.map((node) => {
        const parts = argsOf(node, "__aliases__") ?? [node];
        if (parts.every((part) => part instanceof Atom)) return joinAlias([base, ...parts]);
        throw refuse(
          `invalid argument for ${directive}, expected a compile time atom or alias, got: ${toCode(node)}`,
        );
      });
  for (const module of modules) yield* apply(module, options) ?? [];
  return isSeveral ? listExpr(modules.map(literal)) : literal(base);
}

/** `defmodule` announces its module with `defined:` in the metadata of a directive. */
export function noteDefinition({ meta }: Form, scope: Scope): boolean {
  const defined = keywordGet(meta, "defined");
  if (defined instanceof Atom)
    scope.env = { ...scope.env, contextModules: [defined, ...scope.env.contextModules] };
  return defined instanceof Atom;
}

/** Sets up the alias that `as:` names, and gives that name. */
export function aliasAs({ node, meta }: Form, scope: Scope, module: Atom, as: Term): Atom {
  const parts = argsOf(as, "__aliases__");
  const name = parts?.every((part) => part instanceof Atom) ? joinAlias(parts) : as;
  if (!(name instanceof Atom) || !isAlias(name))
    throw compileError(
      scope.env,
      node,
      `invalid value for option :as, expected an alias, got: ${toCode(as)}`,
    );
  if (aliasName(name).includes(".") && name !== module)
    throw compileError(
      scope.env,
      node,
      `invalid value for option :as, expected a simple alias, got nested alias: ${show(name)}`,
    );
  scope.env = withAlias(scope.env, name, module, keywordGet(meta, "counter"));
  return name;
}

export function expandAliasDirective(form: Form, scope: Scope): Task<Expr> {
  return expandDirective(form, scope, ["as", "warn"], (module, options): undefined => {
    const as = keywordGet(options, "as");
    noteDefinition(form, scope);
    if (as === undefined && !isAlias(module))
      throw compileError(
        scope.env,
        form.node,
        `alias cannot be inferred automatically for module: ${show(module)}, please use the :as option`,
      );
    const name = aliasAs(form, scope, module, as ?? alias(module.name.split(".").at(-1)!));
    const site = siteToWarnAt(form.node, options, scope.env);
    if (site && name !== module) directives(scope.env)?.addAlias(name, site);
  });
}
