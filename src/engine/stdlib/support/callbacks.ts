// What a module asks for as a behaviour.

import { type Callback, type Module, functionClause, keyOf } from "../../runtime";
import { type Term, atom, list, tuple } from "../../term";

export const isMacroCallback = ({ name }: Callback): boolean => name.startsWith("MACRO-");

/** A macro's callback is listed as Erlang sees it: with a prefix, and the caller as one more argument. */
export const callbackKey = (callback: Callback): string =>
  isMacroCallback(callback)
    ? keyOf(callback.name.slice("MACRO-".length), callback.arity - 1)
    : keyOf(callback.name, callback.arity);

export function addBehaviourInfo(module: Module): void {
  const { callbacks } = module;
  const code = (which: Term): Term => {
    if (which !== atom("callbacks") && which !== atom("optional_callbacks"))
      throw functionClause(module.name, "behaviour_info", [which]);
    const listed = callbacks.filter((callback) => callback.optional || which === atom("callbacks"));
    return list(listed.toReversed().map(({ name, arity }) => tuple(atom(name), arity)));
  };
  module.addFunction({ name: "behaviour_info", arity: 1, code, doc: "" });
}
/** Declares callbacks given as `"name/arity"`, with `?` after the optional ones. */

export function declareCallbacks(module: Module, callbacks: string): void {
  for (const callback of callbacks.split(" ")) {
    const [name, arity] = callback.split("/");
    module.callbacks.push({ name, arity: parseInt(arity), optional: arity.endsWith("?") });
  }
  addBehaviourInfo(module);
}
