// What a `generated: true` call expands to is generated too, but not the code that the call was given. So a
// macro's arguments carry `stop_generated: true`, until they come back in its result.

import { metaOf, withMeta } from "../../syntax";
import {
  Cons,
  NIL,
  TRUE,
  type Term,
  type Tuple,
  atom,
  isList,
  keywordDelete,
  keywordGet,
  tuple,
  tupleItems,
} from "../../term";

const STOP = "stop_generated";

const originals = new WeakMap<Tuple, Tuple>();

export function withStop(argument: Term): Term {
  if (!isList(tupleItems(argument, 3)?.[1] ?? NIL)) return argument;
  const stopped = withMeta(argument, new Cons(tuple(atom(STOP), TRUE), metaOf(argument)));
  originals.set(stopped, argument as Tuple);
  return stopped;
}

export const hasStop = (node: Term): boolean => keywordGet(metaOf(node), STOP) === TRUE;

/** Takes off one stop. An argument that the macro left alone is the same object again, and so keeps its span. */
export function withoutStop(node: Tuple): Tuple {
  const meta = metaOf(node) as Cons;
  const isFirst = tupleItems(meta.head, 2)?.[0] === atom(STOP);
  return originals.get(node) ?? withMeta(node, isFirst ? meta.tail : keywordDelete(meta, STOP));
}
