import { show } from "../../print";
import { argumentError } from "../../runtime";
import { Atom, tupleItems } from "../../term";
import type { Draft } from "./draft";

type HookName = "before_compile" | "after_compile" | "after_verify" | "on_definition";

/** The functions or macros that an attribute asks to be called, in the order of asking. */
export const hooksOf = (draft: Draft, name: HookName): [module: Atom, name: Atom][] =>
  draft.attributes.all(name).map((value) => {
    const [module, hook] = tupleItems(value, 2) ?? [];
    if (module instanceof Atom && hook instanceof Atom) return [module, hook];
    throw argumentError(`@${name} expects a module or {module, name}, got: ${show(value)}`);
  });
