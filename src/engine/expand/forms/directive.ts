import { type Expr, listExpr, literal } from "../../compile";
import { show, toCode } from "../../print";
import type { Task } from "../../runtime";
import { argsOf, asRemoteCall } from "../../syntax";
import { Atom, EMPTY, type Term, aliasName, isAlias, keywordEntries, keywordGet } from "../../term";
import { joinAlias, withAlias } from "../env/aliases";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { compileError } from "../messages/diagnostics";
import { requireExpression } from "./context";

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
