// What the files that declare Kernel's functions and macros share.

import { type Env, macrosOf, quoteIn } from "../../expand";
import { argumentError, library } from "../../runtime";
import { Cons, TRUE, type Term, Tuple, atom, list, listItems, tuple } from "../../term";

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
  const mark = (node: Term): Term => {
    if (untouched.has(node)) return node;
    if (node instanceof Cons) return list(listItems(node)!.map(mark));
    if (!(node instanceof Tuple)) return node;
    if (node.items.length === 2) return new Tuple(node.items.map(mark));
    const [head, meta, args] = node.items;
    return tuple(mark(head), new Cons(tuple(atom("generated"), TRUE), meta), mark(args));
  };
  return mark(ast);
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
