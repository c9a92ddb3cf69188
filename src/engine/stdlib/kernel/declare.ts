// What the files that declare Kernel's functions and macros share.

import { type Env, macrosOf, quoteIn } from "../../expand";
import { argumentError, library } from "../../runtime";
import { metaOf, replaceNodes, withMeta } from "../../syntax";
import { Cons, TRUE, type Term, atom, tuple, tupleItems } from "../../term";

export const kernel = library("Kernel", "The functions, macros and operators that all code imports.");
export const defmacro = macrosOf(kernel);
export const quote = quoteIn("Kernel");

/** Run-time support for the expansions. */
export const utils = library("Kernel.Utils", "");

/** Like `quote`, with the option `generated: true`. */
export const generated = (template: TemplateStringsArray, ...holes: (Term | Term[])[]): Term =>
  markGenerated(quote(template, ...holes), holes.flat());

/** Gives each node `generated: true`, but for those in the trees `spared`. */
export function markGenerated(ast: Term, spared: readonly Term[]): Term {
  const untouched = new Set(spared);
  return replaceNodes(
    ast,
    (node) => (untouched.has(node) ? node : undefined),
    (node) =>
      tupleItems(node, 3) ? withMeta(node, new Cons(tuple(atom("generated"), TRUE), metaOf(node))) : node,
  );
}

export function refuseInPattern(env: Env, name: string): void {
  if (env.context === "match")
    throw argumentError(
      `invalid expression in match, ${name} is not allowed in patterns such as function clauses, case clauses or on the left side of the = operator`,
    );
}

export function refuseInPatternOrGuard(
  env: Env,
  name: string,
  hint = "Move it into the clause's body.",
): void {
  refuseInPattern(env, name);
  if (env.context === "guard")
    throw argumentError(`invalid expression in guard, ${name} is not allowed in guards. ${hint}`);
}
