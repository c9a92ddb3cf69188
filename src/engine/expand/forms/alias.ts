import { type Expr, literal } from "../../compile";
import { show, toCode } from "../../print";
import type { Task } from "../../runtime";
import { Atom, type Term, alias, isAlias, keywordGet } from "../../term";
import { joinAlias, resolveAlias } from "../env/aliases";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { compileError } from "../messages/diagnostics";
import { directives, siteToWarnAt } from "../messages/unused-directives";
import { aliasAs, expandDirective, noteDefinition } from "./directive";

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
