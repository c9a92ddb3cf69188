// `defoverridable` sets a definition aside. It comes back at the module's end unless another took its place.

import { compileError } from "../../expand";
import { show } from "../../print";
import { type Task, argumentError, functionClause, loadModule } from "../../runtime";
import { Atom, OK, type Term, listItems } from "../../term";
import { callbackKey } from "../support/callbacks";
import { asFunction } from "./attribute-rules";
import { type Draft, type Local, isMacro, keyOfLocal } from "./draft";

/** `which` is a keyword list of names and arities, or a behaviour. */
export function* makeOverridable(draft: Draft, which: Term): Task {
  const keys =
    which instanceof Atom ? yield* definedCallbacks(draft, which) : listItems(which)?.map(keyOfPair);
  if (!keys) throw functionClause("Module", "make_overridable", [draft.name, which]);
  for (const key of keys) {
    const local = draft.locals.get(key);
    if (!local) throw argumentError(`cannot make function ${key} overridable because it was not defined`);
    refuseOtherSort(draft, draft.overridables.get(key)?.local ?? local, local);
    draft.locals.delete(key);
    draft.overridables.set(key, { local, generation: (draft.overridables.get(key)?.generation ?? 0) + 1 });
  }
  return OK;
}

function keyOfPair(pair: Term): string {
  const named = asFunction(pair);
  if (named) return keyOfLocal(named);
  throw argumentError(
    `each element in tuple list has to be a {function_name :: atom, arity :: 0..255} tuple, got: ${show(pair)}`,
  );
}

function* definedCallbacks(draft: Draft, name: Atom): Task<string[]> {
  const refuse = (reason: string) =>
    argumentError(`cannot pass module ${show(name)} as argument to defoverridable/1 because ${reason}`);
  const behaviour = yield* loadModule(name);
  if (!behaviour) throw refuse("it was not defined");
  if (behaviour.callbacks.length === 0) throw refuse("it does not define any callbacks");
  if (!draft.attributes.all("behaviour").includes(name))
    throw refuse(`its corresponding behaviour is missing. Put @behaviour ${show(name)} above it.`);
  return behaviour.callbacks.map(callbackKey).filter((key) => draft.locals.has(key));
}

export function restoreOverridables(draft: Draft): void {
  for (const [key, { local }] of draft.overridables) {
    const successor = draft.locals.get(key);
    if (!successor) draft.locals.set(key, local);
    else refuseOtherSort(draft, local, successor);
  }
}

/** A macro cannot take a function's place, nor a function a macro's. */
function refuseOtherSort(draft: Draft, overridden: Local, successor: Local): void {
  const [was, is] = [overridden, successor].map(({ kind }) =>
    isMacro(kind) ? "macro (defmacro, defmacrop)" : "function (def, defp)",
  );
  const { env, node } = successor.origin;
  if (was !== is)
    throw compileError(
      env,
      node,
      `cannot override ${was} ${keyOfLocal(successor)} in module ${show(draft.name)} as a ${is}`,
    );
}
