import { type Expr, literal } from "../../compile";
import type { Task } from "../../runtime";
import { alias, aliasName } from "../../term";
import { areAtoms, invalidAlias, joinAlias, resolveAlias } from "../env/aliases";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError, warnIfWritten } from "../messages/diagnostics";
import { directives, siteToWarnAt } from "../messages/unused-directives";
import { aliasAs, expandDirective, noteDefinition } from "./directive";
import { constantOf } from "./options";

const LIKE_ATOMS = new Set(["True", "False", "Nil"].map(alias));

export function* expandAliasName({ node, meta, args }: Form, scope: Scope): Task<Expr> {
  if (args.length > 0 && areAtoms(args)) {
    const module = resolveAlias(args, meta, scope.env);
    const name = aliasName(module);
    if (LIKE_ATOMS.has(module))
      warnIfWritten(
        scope.env,
        node,
        `reserved alias "${name}" expands to the atom :"Elixir.${name}"\nYou may mean ${name.toLowerCase()}, with a small letter.`,
      );
    return literal(module);
  }
  const parts = args.length > 0 ? [yield* constantOf(args[0], scope), ...args.slice(1)] : undefined;
  if (parts && areAtoms(parts)) return literal(joinAlias(parts));
  throw compileError(scope.env, node, invalidAlias(node));
}

export function expandAliasDirective(form: Form, scope: Scope): Task<Expr> {
  return expandDirective(form, scope, ["as", "warn"], (module, options): undefined => {
    noteDefinition(form, scope);
    const name = aliasAs(form, scope, module, options.get("as"));
    const site = siteToWarnAt(form.node, options, scope.env);
    if (site && name !== module) directives(scope.env)?.addAlias(name, site);
  });
}
