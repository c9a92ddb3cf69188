import { type Expr, literal } from "../../compile";
import { toCode } from "../../print";
import type { Task } from "../../runtime";
import { argsOf, asRemoteCall } from "../../syntax";
import { Atom, EMPTY, type Term, keywordGet, list } from "../../term";
import { aliasFor, areAtoms, invalidAlias, joinAlias, withAlias } from "../env/aliases";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError } from "../messages/diagnostics";
import { requireExpression } from "./context";
import { constantOf, readOptions } from "./options";

export type Options = ReadonlyMap<string, Term>;

/** What `alias`, `require` and `import` share: one module or `Base.{A, B}`, and options that are known by now. */
export function* expandDirective(
  form: Form,
  scope: Scope,
  allowed: readonly string[],
  apply: (module: Atom, options: Options) => Task<void> | undefined,
): Task<Expr> {
  const directive = (form.head as Atom).name;
  requireExpression(form, scope, directive);
  const refuse = (message: string) => compileError(scope.env, form.node, message);
  const noModule = (node: Term) =>
    refuse(`invalid argument for ${directive}, expected a compile time atom or alias, got: ${toCode(node)}`);
  const [target, written = EMPTY] = form.args;
  const remote = asRemoteCall(target);
  const several = remote?.name.name === "{}" ? remote : undefined;
  const base = yield* constantOf(several?.receiver ?? target, scope);
  if (!(base instanceof Atom)) throw several ? refuse(invalidAlias(base)) : noModule(target);

  const options = yield* readOptions(form, written, allowed, scope);
  if (several && options.has("as")) throw refuse(":as option is not supported by multi-alias call");
  for (const [name, value] of options) {
    // The name after `as:` is a new one, whatever it stands for so far.
    const parts = name === "as" ? argsOf(value, "__aliases__") : undefined;
    options.set(name, parts && areAtoms(parts) ? joinAlias(parts) : yield* constantOf(value, scope));
  }
  const modules = several?.args.map((node) => {
    const parts = argsOf(node, "__aliases__") ?? [node];
    if (!areAtoms(parts)) throw noModule(node);
    return joinAlias([base, ...parts]);
  });
  for (const module of modules ?? [base]) yield* apply(module, options) ?? [];
  return literal(modules ? list(modules) : base);
}

/** `defmodule` announces its module with `defined:` in the metadata of a directive. */
export function noteDefinition({ meta }: Form, scope: Scope): boolean {
  const defined = keywordGet(meta, "defined");
  if (defined instanceof Atom)
    scope.env = { ...scope.env, contextModules: [defined, ...scope.env.contextModules] };
  return defined instanceof Atom;
}

/** Sets up an alias for `module`, and gives its name. */
export function aliasAs({ node, meta }: Form, scope: Scope, module: Atom, as: Term | undefined): Atom {
  const name = aliasFor(module, as);
  if (!(name instanceof Atom)) throw compileError(scope.env, node, name.problem);
  scope.env = withAlias(scope.env, name, module, keywordGet(meta, "counter"));
  return name;
}
