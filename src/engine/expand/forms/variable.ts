import { type Expr, WILDCARD, bind, variable } from "../../compile";
import { show } from "../../print";
import { type Variable, metaOf } from "../../syntax";
import { NIL, type Term, atom, keywordGet, tuple } from "../../term";
import { Binding, type Env, contextOf, findBinding, isGenerated } from "../env/env";
import type { Scope } from "../env/scope";
import { warn, warnIfWritten } from "../messages/diagnostics";
import { variableHint } from "../messages/hints";
import { failed } from "./context";

const isUnderscored = ({ name, context }: Binding): boolean => context === NIL && name.name.startsWith("_");

/** What was in scope where each binding was made. */
const origins = new WeakMap<Binding, Env>();

/** A use of the variable at `node`. */
export function read(binding: Binding, node: Term, env: Env): Expr {
  if (isUnderscored(binding))
    warnIfWritten(
      env,
      node,
      `the underscored variable "${binding.name.name}" is used after being set\nThe underscore says that it will not be, so take it off.`,
    );
  binding.used = true;
  return variable(binding);
}

/** A macro may ask for a name that is no variable to be called instead. */
export const callsIfUndefined = (found: Variable, env: Env): boolean =>
  keywordGet(found.meta, "if_undefined") === atom("apply") &&
  env.context !== "match" &&
  !findBinding(env.variables, found);

export function expandVariable(found: Variable, node: Term, scope: Scope): Expr {
  const { env, matching } = scope;
  if (env.context !== "match") {
    const binding = findBinding(env.variables, found);
    if (!binding) return failed(env, node, undefinedVariable(found, node, env));
    if (scope.isInSize && binding === findBinding(matching!.outer, found))
      warnIfWritten(
        env,
        node,
        `the variable "${found.name.name}" is accessed inside size(...) of a bitstring but it was defined outside of the match\nPin it: ^${found.name.name}`,
      );
    return read(binding, node, env);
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
    (matching!.repeated ??= new Set()).add(repeated);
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

function undefinedVariable(found: Variable, node: Term, env: Env): string {
  const { name } = found.name;
  return name === "_"
    ? "invalid use of _\nIt stands for a value to ignore in a pattern, and cannot be read."
    : `undefined variable "${name}"${contextNote(found)}${variableHint(found, node, env)}`;
}

function unusedWarning({ name: { name }, context }: Binding, env: Env): string | undefined {
  if (/^__[A-Z_]+__$/.test(name))
    return `unknown compiler variable "${name}" (expected one of __MODULE__, __ENV__, __DIR__, __CALLER__, __STACKTRACE__)`;
  if (name.startsWith("_")) return undefined;
  const hint = env.variables.has(tuple(atom(name), context))
    ? `This makes a new ${name} that ends with its block, and leaves the earlier one as it was. Bind the block's result to keep a value, or write ^${name} to compare with it.`
    : `If that is on purpose, call it _${name}.`;
  return `variable "${name}" is unused\n${hint}`;
}

/** Call when a scope ends. */
export function warnOfUnused({ bindings }: Scope): void {
  for (const binding of bindings) {
    if (binding.used || binding.context !== NIL || isGenerated(metaOf(binding.node))) continue;
    const env = origins.get(binding)!;
    const message = unusedWarning(binding, env);
    if (message) warn(env, binding.node, message);
  }
}
