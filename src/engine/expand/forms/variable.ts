import { type Expr, WILDCARD, bind, variable } from "../../compile";
import { show } from "../../print";
import { type Variable, metaOf } from "../../syntax";
import { NIL, TRUE, type Term, keywordGet, tuple } from "../../term";
import { Binding, type Env, contextOf, findBinding } from "../env/env";
import type { Scope } from "../env/scope";
import { compileError, warn, warnIfWritten } from "../messages/diagnostics";
import { variableHint } from "../messages/hints";

export function read(binding: Binding): Expr {
  binding.used = true;
  return variable(binding);
}

const isUnderscored = ({ name, context }: Binding): boolean =>
  context === NIL && /^_(?!_.*__$)/.test(name.name);

/** What was in scope where each binding was made. */
const origins = new WeakMap<Binding, Env>();

export function expandVariable(found: Variable, node: Term, scope: Scope): Expr {
  const { env, matching } = scope;
  if (env.context !== "match") {
    const binding = findBinding(env.variables, found);
    if (!binding) throw undefinedVariable(found, node, env);
    if (env.function && isUnderscored(binding))
      warnIfWritten(
        env,
        node,
        `the underscored variable "${found.name.name}" is used after being set\nThe underscore says that it will not be, so take it off.`,
      );
    return read(binding);
  }
  if (found.name.name === "_") return WILDCARD;
  const repeated = findBinding(matching!.bound, found);
  if (repeated) {
    if (isUnderscored(repeated))
      warnIfWritten(
        env,
        node,
        `the underscored variable "${found.name.name}" appears more than once in a match\nIt still has to be the same value in each place. Only _ by itself matches anything.`,
      );
    repeated.used = true;
    return bind(repeated);
  }
  const binding = new Binding(found.name, contextOf(found), node);
  origins.set(binding, env);
  matching!.bound = matching!.bound.put(tuple(binding.name, binding.context), binding);
  scope.add(binding);
  return bind(binding);
}

export const contextNote = ({ context }: Variable): string =>
  context === NIL ? "" : ` (context ${show(context)})`;

function undefinedVariable(found: Variable, node: Term, env: Env) {
  const { name } = found.name;
  if (name === "_")
    return compileError(
      env,
      node,
      "invalid use of _\nIt stands for a value to ignore in a pattern, and cannot be read.",
    );
  return compileError(
    env,
    node,
    `undefined variable "${name}"${contextNote(found)}${variableHint(found, node, env)}`,
  );
}

/** Call when a scope ends. */
export function warnOfUnused({ bindings }: Scope): void {
  for (const binding of bindings) {
    const { name, context, node, used } = binding;
    if (
      used ||
      context !== NIL ||
      name.name.startsWith("_") ||
      keywordGet(metaOf(node), "generated") === TRUE
    )
      continue;
    const env = origins.get(binding)!;
    const hint = env.variables.has(tuple(name, context))
      ? `This makes a new ${name.name} that ends with its block, and leaves the earlier one as it was. Bind the block's result to keep a value, or write ^${name.name} to compare with it.`
      : `If that is on purpose, call it _${name.name}.`;
    warn(env, node, `variable "${name.name}" is unused\n${hint}`);
  }
}
