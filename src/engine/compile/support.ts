// Everything that generated code may name.

import { type Raised, badKey, badMap, erlangError, toRaised } from "../runtime";
import { Handle, type Term, TermMap } from "../term";

export {
  add,
  badCall,
  divide,
  machine,
  multiply,
  negate,
  postpone,
  quotient,
  remainder,
  save,
  subtract,
} from "../runtime";
export {
  Atom,
  Bitstring,
  Cons,
  EMPTY,
  FALSE,
  Float,
  Fun,
  PAUSED,
  TRUE,
  TermMap,
  Tuple,
  compare,
  equals,
  list,
} from "../term";
export * from "./segments";

export const badMatch = (value: Term): Raised => erlangError("badmatch", value);

export function caught(thrown: unknown): Handle<Raised> {
  const error = toRaised(thrown);
  if (error.details.fatal) throw error;
  return new Handle(error);
}

export function updateKey(map: Term, key: Term, value: Term): TermMap {
  if (!(map instanceof TermMap)) throw badMap(map);
  const updated = map.put(key, value);
  if (updated.size !== map.size) throw badKey(key, map);
  return updated;
}
