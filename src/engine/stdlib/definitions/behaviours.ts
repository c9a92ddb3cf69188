// Holds a module to its `@behaviour` and `@impl` attributes. All that comes of it is warnings.

import { warn } from "../../expand";
import { show } from "../../print";
import { type Callback, type Module, type Task, keyOf, libraryModules, loadModule } from "../../runtime";
import { type Atom, FALSE, TRUE } from "../../term";
import { type Draft, type Local, isMacro, isPrivate, keyOfLocal } from "./draft";

const isMacroCallback = ({ name }: Callback): boolean => name.startsWith("MACRO-");

/** A macro's callback is listed as Erlang sees it: with a prefix, and the caller as one more argument. */
export const callbackKey = (callback: Callback): string =>
  isMacroCallback(callback)
    ? keyOf(callback.name.slice("MACRO-".length), callback.arity - 1)
    : keyOf(callback.name, callback.arity);

export function* checkBehaviours(draft: Draft): Task<void> {
  const inModule = `(in module ${show(draft.name)})`;
  const complain = (message: string): void => warn(draft.origin.env, draft.origin.node, message);
  const behaviours: Module[] = [];
  let knowsAll = true;
  for (const name of new Set(draft.attributes.all("behaviour") as Atom[])) {
    const behaviour = yield* loadModule(name);
    if (behaviour?.callbacks.length) behaviours.push(behaviour);
    else {
      knowsAll = false;
      if (!behaviour) complain(`@behaviour ${show(name)} does not exist ${inModule}`);
      else if (behaviour !== libraryModules.get(name))
        complain(`module ${show(name)} is not a behaviour ${inModule}`);
    }
  }
  for (const behaviour of behaviours)
    for (const callback of behaviour.callbacks) {
      const problem = problemWithCallback(draft, behaviour, callback);
      if (problem) complain(`${problem} ${inModule}`);
    }
  if (knowsAll) checkImpls(draft, behaviours);
}

function problemWithCallback(draft: Draft, behaviour: Module, callback: Callback): string | undefined {
  const key = callbackKey(callback);
  const [noun, expected] = isMacroCallback(callback) ? ["macro", "defmacro"] : ["function", "def"];
  const required = `${noun} ${key} required by ${behaviour.protocol ? "protocol" : "behaviour"} ${show(behaviour.name)}`;
  const local = draft.locals.get(key);
  if (!local)
    return callback.optional || draft.module.functions.has(key)
      ? undefined
      : `${required} is not implemented`;
  if (local.kind === expected || (callback.optional && isPrivate(local.kind))) return undefined;
  return `${required} was implemented as "${local.kind}" but should have been "${expected}"`;
}

const titleOf = (local: Local): string =>
  `${isMacro(local.kind) ? "macro" : "function"} ${keyOfLocal(local)}`;

function checkImpls(draft: Draft, behaviours: readonly Module[]): void {
  const written = [...draft.locals.values()].filter((local) => local.isWritten && !local.full);
  const askersOf = (local: Local): Module[] =>
    behaviours.filter(({ callbacks }) =>
      callbacks.some((callback) => {
        const callee = draft.locals.get(callbackKey(callback));
        return callee === local || callee?.full === local;
      }),
    );
  const annotated = new Set(
    written.filter(({ impl }) => impl !== undefined && impl !== FALSE).flatMap(askersOf),
  );
  for (const local of written) {
    const askers = askersOf(local);
    const forgotten =
      local.impl === undefined && !isPrivate(local.kind) && askers.find((each) => annotated.has(each));
    const problem = forgotten
      ? `module attribute @impl was not set for ${titleOf(local)} callback (specified in ${show(forgotten.name)}). Once one callback has @impl, all should.`
      : problemWithImpl(local, behaviours, askers);
    if (problem) warn(local.origin.env, local.origin.node, problem);
  }
}

function problemWithImpl(
  local: Local,
  behaviours: readonly Module[],
  askers: readonly Module[],
): string | undefined {
  const { impl } = local;
  if (impl === undefined) return undefined;
  if (isPrivate(local.kind))
    return `${titleOf(local)} is private, @impl attribute is always discarded for private functions/macros`;
  const got = `got "@impl ${show(impl)}" for ${titleOf(local)} but`;
  if (impl === FALSE) return askers[0] && `${got} it is a callback specified in ${show(askers[0].name)}`;
  if (behaviours.length === 0) return `${got} no behaviour was declared`;
  const known = `The callbacks are ${behaviours.flatMap(({ callbacks }) => callbacks.map(callbackKey)).join(", ")}.`;
  if (impl === TRUE)
    return askers.length > 0 ? undefined : `${got} no behaviour specifies such callback. ${known}`;
  if (!behaviours.some(({ name }) => name === impl))
    return `${got} this behaviour was not declared with @behaviour`;
  return askers.some(({ name }) => name === impl)
    ? undefined
    : `${got} this behaviour does not specify such callback. ${known}`;
}
