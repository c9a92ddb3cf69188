import { show, toCode } from "../../print";
import { Atom, FALSE, NIL, type Term, alias, aliasName, atom, isAlias, keywordGet, tuple } from "../../term";
import { directives } from "../messages/unused-directives";
import type { Env } from "./env";

const ROOT = atom("Elixir");

/** Why a directive is refused, for the compiler to raise or `Macro.Env` to return. */
export interface Problem {
  readonly problem: string;
}

export const areAtoms = (parts: readonly Term[]): parts is readonly Atom[] =>
  parts.every((part) => part instanceof Atom);

export const invalidAlias = (node: Term): string =>
  `invalid alias: "${toCode(node)}"\nAn alias is put together while compiling. Module.concat/2 does it while running.`;

/** `Module.concat/1` for atoms. */
export function joinAlias(parts: readonly Atom[]): Atom {
  const named = parts.filter((part, index) => part !== NIL && (index > 0 || part !== ROOT));
  return named.length === 0 ? ROOT : alias(named.map(aliasName).join("."));
}

/** The module that `Foo.Bar` means, given its atoms and metadata. */
export function resolveAlias([first, ...rest]: readonly Atom[], meta: Term, env: Env): Atom {
  // Hygiene: a quoted alias remembers what it meant where it was quoted, or `false` for "just itself".
  const quoted = keywordGet(meta, "alias");
  if (quoted instanceof Atom && quoted !== FALSE) return quoted;
  if (first === ROOT) return joinAlias([first, ...rest]);
  const counter = keywordGet(meta, "counter");
  const own =
    counter === undefined
      ? undefined
      : (env.macroAliases.get(tuple(alias(first.name), counter)) as Atom | undefined);
  const target = own ?? (quoted === FALSE ? undefined : env.aliases.get(alias(first.name)));
  if (target) directives(env)?.useAlias(alias(first.name));
  return target && rest.length === 0 ? target : joinAlias([target ?? first, ...rest]);
}

/** The name that `alias module, as: as` sets up. */
export function aliasFor(module: Atom, as: Term | undefined): Atom | Problem {
  if (as === undefined)
    return /^Elixir\.[A-Z]/.test(module.name)
      ? alias(module.name.split(".").at(-1)!)
      : {
          problem: `alias cannot be inferred automatically for module: ${show(module)}, please use the :as option`,
        };
  if (!(as instanceof Atom) || !isAlias(as))
    return { problem: `invalid value for option :as, expected an alias, got: ${toCode(as)}` };
  return aliasName(as).includes(".")
    ? { problem: `invalid value for option :as, expected a simple alias, got nested alias: ${show(as)}` }
    : as;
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
