// Kino refuses a bad option with an `ArgumentError` that names it.

import { show } from "../../print";
import { type Raised, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL, type Term, field, keywordGet } from "../../term";

export const badOption = (name: string, expected: string, given: Term): Raised =>
  argumentError(`expected :${name} to be ${expected}, got: ${show(given)}`);

/** `undefined` for an option that is left out, or `nil`. */
export function option<Value>(
  options: Term,
  name: string,
  check: is.Check<Value>,
  expected: string,
): Value | undefined {
  const given = keywordGet(options, name) ?? NIL;
  if (given === NIL) return undefined;
  const value = check.accept(given);
  if (value === undefined) throw badOption(name, expected, given);
  return value;
}

/** A field of a kino's struct, if it passes the check. */
export const checkedField = <Value>(kino: Term, name: string, check: is.Check<Value>): Value | undefined =>
  check.accept(field(kino, name) ?? NIL);

/** A kino whose `ref` is of this class. */
export const holding = <Held>(type: abstract new (...args: never[]) => Held): is.Check<Held> =>
  is.check("not a kino", (kino) => {
    const held = field(kino, "ref");
    return held instanceof type ? held : undefined;
  });
