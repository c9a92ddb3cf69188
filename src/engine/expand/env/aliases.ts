import { Atom, FALSE, NIL, type Term, alias, aliasName, atom, keywordGet, tuple } from "../../term";
import { directives } from "../messages/unused-directives";
import type { Env } from "./env";

const ROOT = atom("Elixir");

/** `Module.concat/1` for atoms. */
export function joinAlias(parts: readonly Atom[]): Atom {
  if (parts.length === 1 && parts[0] === ROOT) return ROOT;
  return alias(
    parts
      .filter((part, index) => part !== NIL && (index > 0 || part !== ROOT))
      .map(aliasName)
      .join("."),
  );
}

/** The module that `Foo.Bar` means, given its atoms and metadata. */
export function resolveAlias([first, ...rest]: readonly Atom[], meta: Term, env: Env): Atom {
  // Hygiene: a quoted alias remembers what it meant where it was quoted, or `false` for "just itself".
  const quoted = keywordGet(meta, "alias");
  if (quoted instanceof Atom && quoted !== FALSE) return quoted;
  const counter = keywordGet(meta, "counter");
  const own =
    counter === undefined
      ? undefined
      : (env.macroAliases.get(tuple(alias(first.name), counter)) as Atom | undefined);
  const target = own ?? (quoted === FALSE ? undefined : env.aliases.get(alias(first.name)));
  if (target) directives(env)?.useAlias(alias(first.name));
  return target && rest.length === 0 ? target : joinAlias([target ?? first, ...rest]);
}

/** The environment with `name`, such as `Elixir.Bar`, standing for `module`. */
export function withAlias(env: Env, name: Atom, module: Atom, counter?: Term): Env {
  const aliases = new Map(env.aliases);
  if (name === module) aliases.delete(name);
  else aliases.set(name, module);
  return {
    ...env,
    aliases,
    macroAliases:
      counter === undefined ? env.macroAliases : env.macroAliases.put(tuple(name, counter), module),
  };
}
