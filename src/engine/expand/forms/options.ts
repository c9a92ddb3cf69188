// The options of `quote` and of the directives. A macro may give any of them, or the whole list.

import { toCode } from "../../print";
import type { Task } from "../../runtime";
import { Atom, type Term, listItems, tupleItems } from "../../term";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { expandFully } from "../macros/expand-once";
import { compileError } from "../messages/diagnostics";
import { escape } from "../quoting/escape";

/** The first value under each name. Items that are no pairs are passed over, as in Elixir. */
export function* readOptions(
  { node, head }: Form,
  written: Term,
  allowed: readonly string[],
  { env }: Scope,
): Task<Map<string, Term>> {
  const construct = (head as Atom).name;
  const items = listItems(yield* expandFully(written, env));
  if (!items)
    throw compileError(
      env,
      node,
      `invalid options for ${construct}, expected a keyword list, got: ${toCode(written)}`,
    );
  const options = new Map<string, Term>();
  for (const item of items) {
    const [key, value] = tupleItems(yield* expandFully(item, env), 2) ?? [];
    if (key === undefined) continue;
    if (!(key instanceof Atom && allowed.includes(key.name)))
      throw compileError(env, node, `unsupported option ${toCode(key)} given to ${construct}`);
    if (!options.has(key.name)) options.set(key.name, value);
  }
  return options;
}

/** The code of what `node` expands to if that is known while compiling, or else `node` itself. */
export function* constantOf(node: Term, scope: Scope): Task {
  const expr = yield* expand(node, scope);
  return expr.kind === "literal" ? escape(expr.value) : node;
}
