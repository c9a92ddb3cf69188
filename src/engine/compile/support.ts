// Everything that generated code may name.

import { Raised, badMap, exception, raising, toRaised } from "../runtime";
import { type Atom, Handle, NIL, type Paused, type Term, TermMap, atom, indexOfAtom, tuple } from "../term";

export {
  add,
  appendBytes,
  badCall,
  badMatch,
  divide,
  landing,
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
  NIL,
  PAUSED,
  TRUE,
  TermMap,
  Tuple,
  compare,
  equals,
  list,
} from "../term";
export { divert } from "./routine";
export * from "./quick";
export * from "./segments";

export function passing(thrown: unknown, site: number): unknown {
  if (thrown instanceof Raised) thrown.passes(site);
  return thrown;
}

/** Where no `try` of the function waits, a thrown error goes on as a pause, which costs less than a `throw` in each caller. */
export function leaving(thrown: unknown, site: number): Paused {
  if (!(thrown instanceof Raised)) throw thrown;
  thrown.passes(site);
  return raising(thrown);
}

export function caught(thrown: unknown): Handle<Raised> {
  const error = toRaised(thrown);
  if (error.details.fatal) throw error;
  return new Handle(error);
}

/** Only `interpreted` code, outside a module, tells which map lacked the key. */
export function updateKey(map: Term, key: Term, value: Term, interpreted: boolean): TermMap {
  if (!(map instanceof TermMap)) throw badMap(map);
  const updated = map.put(key, value);
  if (updated.size === map.size) return updated;
  const missing = exception("KeyError", { key, term: interpreted ? map : NIL });
  throw new Raised("error", tuple(atom("badkey"), key), { exception: missing });
}

const MOST_FIELDS = 32;

/** `updateKey` for each field, with one copy of a small map in all. */
export function updateFields(
  map: Term,
  fields: readonly Atom[],
  values: readonly Term[],
  interpreted: boolean,
): Term {
  if (map instanceof TermMap && map.size <= MOST_FIELDS) {
    const keys = map.keys();
    const updated = map.values().slice();
    let found = 0;
    for (let place; found < fields.length && (place = indexOfAtom(keys, fields[found])) >= 0; found++)
      updated[place] = values[found];
    if (found === fields.length) return map.withValues(updated);
  }
  for (let index = 0; index < fields.length; index++)
    map = updateKey(map, fields[index], values[index], interpreted);
  return map;
}
