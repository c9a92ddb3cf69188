// What a server or a task notes in its dictionary about where it comes from.

import { type Process, plainBadArgument } from "../../runtime";
import { Cons, EMPTY, Fun, type Result, type Term, atom, tuple, tupleItems, unroll } from "../../term";
import { isMonitorOption, spawnOptions, spawnWith } from "../processes/spawning";
import { dictionaryGet, dictionaryPut } from "../signals/dictionary";

const ANCESTORS = atom("$ancestors");
export const INITIAL_CALL = atom("$initial_call");

export const nameOrPid = (subject: Process): Term => subject.name ?? subject;

export const ancestryFor = (parent: Process): Term =>
  new Cons(nameOrPid(parent), parent.dictionary.get(ANCESTORS) ?? EMPTY);

export function recordOrigin(ancestry: Term, initialCall: Term): void {
  dictionaryPut(ANCESTORS, ancestry);
  dictionaryPut(INITIAL_CALL, initialCall);
}

/** `{module, name, arity}` for a function or for `{module, name, args}`. */
export function initialCallOf(action: Term): Term {
  if (action instanceof Fun) return tuple(action.origin.module, action.origin.name, action.arity);
  const [module, name, args] = tupleItems(action, 3)!;
  return tuple(module, name, unroll(args).items.length);
}

/** Who started the running process, if it is one that OTP knows. */
export function firstAncestor(): Term | undefined {
  const ancestors = dictionaryGet(ANCESTORS);
  return ancestors instanceof Cons ? ancestors.head : undefined;
}

/** Spawns for a starter that does its own monitoring, so `options` must not ask for that. */
export function spawnUnwatched(start: () => Result, linked: boolean, options: Term): Process {
  const checked = spawnOptions.accept(options);
  if (!checked || checked.some(isMonitorOption)) throw plainBadArgument();
  return spawnWith(start, linked ? [atom("link"), ...checked] : checked) as Process;
}
