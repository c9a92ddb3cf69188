// Holds a module to its `@behaviour` and `@impl` attributes. All that comes of it is warnings.

import { warn } from "../../../expand";
import { show } from "../../../print";
import {
  type Callback,
  type Module,
  type Task,
  callRemote,
  isReal,
  libraryModules,
  loadModule,
  refuseIfPackage,
} from "../../../runtime";
import { type Atom, FALSE, TRUE, atom, oneOrMany } from "../../../term";
import { callbackKey, isMacroCallback } from "../../support/callbacks";
import { asFunction } from "../attribute-rules";
import { type Draft, type Impl, type Local, isMacro, isPrivate, keyOfLocal } from "../draft";
import { withoutColumn } from "../origin";

type Behaviour = Pick<Module, "name" | "callbacks" | "protocol">;

/** From `@callback`, or from a `behaviour_info/1` that is written out. */
function* callbacksOf({ name, callbacks, functions }: Module): Task<Callback[]> {
  if (callbacks.length > 0 || !functions.has("behaviour_info/1")) return callbacks;
  const listed = oneOrMany(yield callRemote(name, "behaviour_info", atom("callbacks")));
  return listed.flatMap((pair) => asFunction(pair) ?? []).map((named) => ({ ...named, optional: false }));
}

export function* checkBehaviours(draft: Draft): Task<void> {
  const inModule = `(in module ${show(draft.name)})`;
  const complain = (message: string): void => warn(draft.origin.env, draft.origin.node, message);
  const behaviours: Behaviour[] = [];
  let knowsAll = true;
  for (const name of draft.attributes.all("behaviour") as Atom[]) {
    const behaviour = yield* loadModule(name);
    const callbacks = behaviour ? yield* callbacksOf(behaviour) : [];
    if (callbacks.length > 0) behaviours.push({ name, callbacks, protocol: behaviour!.protocol });
    else {
      knowsAll = false;
      refuseIfPackage(name);
      if (yield* isReal(name)) continue;
      if (!behaviour) complain(`@behaviour ${show(name)} does not exist ${inModule}`);
      else if (behaviour !== libraryModules.get(name))
        complain(`module ${show(name)} is not a behaviour ${inModule}`);
    }
  }
  const askers = new Map<string, Behaviour>();
  for (const behaviour of behaviours)
    for (const callback of behaviour.callbacks) {
      const key = callbackKey(callback);
      const earlier = askers.get(key);
      askers.set(key, behaviour);
      const problem = !earlier && problemWithCallback(draft, behaviour, callback);
      if (problem) complain(`${problem} ${inModule}`);
      const title = `${isMacroCallback(callback) ? "macro" : "function"} ${key}`;
      if (earlier === behaviour)
        complain(
          `the behaviour ${show(behaviour.name)} has been declared twice (conflict in ${title} in module ${show(draft.name)})`,
        );
      else if (earlier)
        complain(
          `conflicting behaviours found. Both ${show(earlier.name)} and ${show(behaviour.name)} ask for the ${title} ${inModule}.`,
        );
    }
  if (knowsAll) checkImpls(draft, behaviours);
}

function problemWithCallback(draft: Draft, behaviour: Behaviour, callback: Callback): string | undefined {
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

/** The keys of the arities that its defaults give it. */
const keysOf = ({ name, arity, defaults }: Local): string[] =>
  Array.from({ length: defaults + 1 }, (_, fewer) => keyOfLocal({ name, arity: arity - fewer }));

function checkImpls({ impls, locals }: Draft, behaviours: readonly Behaviour[]): void {
  const askersOf = (local: Local): Behaviour[] =>
    behaviours.filter(({ callbacks }) =>
      callbacks.some((callback) => keysOf(local).includes(callbackKey(callback))),
    );
  for (const impl of impls) {
    const problem = problemWithImpl(impl, behaviours, askersOf(impl.local));
    if (problem) warn(impl.origin.env, impl.origin.node, problem);
  }
  // What `use` has marked does not oblige the user's own definitions.
  if (!impls.some(({ local }) => local.isWritten)) return;
  const marked = new Set(impls.flatMap(({ local }) => keysOf(local)));
  for (const [key, local] of locals) {
    if (!local.isWritten || local.full || isPrivate(local.kind) || marked.has(key)) continue;
    const [asker] = askersOf(local);
    if (asker)
      warn(
        local.origin.env,
        withoutColumn(local.origin.node),
        `module attribute @impl was not set for ${titleOf(local)} callback (specified in ${show(asker.name)}). Once one callback has @impl, all should.`,
      );
  }
}

function problemWithImpl(
  { local, value: impl }: Impl,
  behaviours: readonly Behaviour[],
  askers: readonly Behaviour[],
): string | undefined {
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
    : `${got} ${show(impl)} does not specify such callback. ${known}`;
}
