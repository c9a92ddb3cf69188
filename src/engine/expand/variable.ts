import { type Expr, WILDCARD, bind, variable } from "../compile";
import { blockWordHint } from "../desugar/confusions";
import { didYouMean, show, similar } from "../print";
import { type Variable, metaOf } from "../syntax";
import { NIL, TRUE, type Term, type TermMap, Tuple, keywordGet, tuple } from "../term";
import { compileError, warn } from "./diagnostics";
import { Binding, type Env, bindingsOf } from "./env";
import type { Scope } from "./scope";

/** Hygiene: a variable from a macro is known by that expansion's counter, and others by their context. */
const contextOf = ({ meta, context }: Variable): Term => keywordGet(meta, "counter") ?? context;

export const findBinding = (variables: TermMap, found: Variable): Binding | undefined =>
  variables.get(tuple(found.name, contextOf(found))) as Binding | undefined;

export function read(binding: Binding): Expr {
  binding.used = true;
  return variable(binding);
}

export function expandVariable(found: Variable, node: Term, scope: Scope): Expr {
  const { env, matching } = scope;
  if (env.context !== "match") {
    const binding = findBinding(env.variables, found);
    if (!binding) throw undefinedVariable(found, node, env);
    return read(binding);
  }
  if (found.name.name === "_") return WILDCARD;
  const repeated = findBinding(matching!.bound, found);
  if (repeated) {
    repeated.used = true;
    return bind(repeated);
  }
  const binding = new Binding(found.name, contextOf(found), node);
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
  const visible = bindingsOf(env);
  const hint =
    (env.source && node instanceof Tuple && blockWordHint(env.source.parsed, node)) ||
    (visible.some((binding) => binding.name === found.name)
      ? `There is another ${name} here, but hygiene keeps a macro's variables apart from its caller's. var!(${name}) inside the quote reaches the caller's.`
      : didYouMean(
          similar(
            name,
            visible.flatMap((binding) => (binding.context === NIL ? [binding.name.name] : [])),
            String,
          ),
        ));
  return compileError(
    env,
    node,
    `undefined variable "${name}"${contextNote(found)}${hint ? `\n${hint}` : ""}`,
  );
}

/** Call when a scope ends. */
export function warnOfUnused({ bindings, env }: Scope): void {
  for (const { name, context, node, used } of bindings)
    if (
      !used &&
      context === NIL &&
      !name.name.startsWith("_") &&
      keywordGet(metaOf(node), "generated") !== TRUE
    )
      warn(env, node, `variable "${name.name}" is unused\nIf that is on purpose, call it _${name.name}.`);
}
