// Everything that generated code may name.

import { Raised, badMap, exception, raising, toRaised } from "../runtime";
import { Handle, NIL, type Paused, type Term, TermMap, atom, tuple } from "../term";

export {
  add,
  appendBytes,
  badCall,
  badMatch,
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
