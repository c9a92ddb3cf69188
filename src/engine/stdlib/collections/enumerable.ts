// The vocabulary of the `Enumerable` protocol.

import { call, dispatcher, erlangError } from "../../runtime";
import {
  Fun,
  type List,
  type Result,
  type Term,
  TermMap,
  Tuple,
  alias,
  atom,
  list,
  structName,
} from "../../term";
import { pairList } from "./map/pairs";
import { membersOf } from "./set";

export const ENUMERABLE = alias("Enumerable");
export const [CONT, HALT, SUSPEND, DONE, HALTED, SUSPENDED] = [
  "cont",
  "halt",
  "suspend",
  "done",
  "halted",
  "suspended",
].map(atom);

export const goOnWith = (accumulator: Term): Term => new Tuple([CONT, accumulator]);

export const isPlainMap = (term: Term): term is TermMap => term instanceof TermMap && !structName(term);

/** The items of a map or a set. */
export function storedItems(term: Term): List | undefined {
  if (isPlainMap(term)) return pairList(term);
  const members = membersOf(term);
  return members && list(members.keys());
}

/** The size of a map or a set. */
export const storedSize = (term: Term): number | undefined =>
  (isPlainMap(term) ? term : membersOf(term))?.size;

const reduce = dispatcher(ENUMERABLE, "reduce");

/** `Enumerable.reduce/3`, whose `reducer` answers with commands. */
export const reduceWith = (enumerable: Term, command: Term, reducer: Term): Result =>
  enumerable instanceof Fun && enumerable.arity === 2
    ? call(enumerable, command, reducer)
    : reduce(enumerable, command, reducer);

/** The accumulator in what `Enumerable.reduce/3` returned. */
export function accumulatorOf(result: Term): Term {
  if (result instanceof Tuple && result.items.length > 1) return result.items[1];
  throw erlangError("badarg");
}
