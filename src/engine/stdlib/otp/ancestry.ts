// What a server or a task notes in its dictionary about where it comes from.

import type { Process } from "../../runtime";
import { Cons, EMPTY, Fun, type Term, atom, tuple, tupleItems, unroll } from "../../term";
import { dictionaryPut } from "../processes/dictionary";

const ANCESTORS = atom("$ancestors");

export const nameOrPid = (subject: Process): Term => subject.name ?? subject;

export const ancestryFor = (parent: Process): Term =>
  new Cons(nameOrPid(parent), parent.dictionary.get(ANCESTORS) ?? EMPTY);

export function recordOrigin(ancestry: Term, initialCall: Term): void {
  dictionaryPut(ANCESTORS, ancestry);
  dictionaryPut(atom("$initial_call"), initialCall);
}

/** `{module, name, arity}` for a function or for `{module, name, args}`. */
export function initialCallOf(action: Term): Term {
  if (action instanceof Fun) return tuple(action.origin.module, action.origin.name, action.arity);
  const [module, name, args] = tupleItems(action, 3)!;
  return tuple(module, name, unroll(args).items.length);
}
