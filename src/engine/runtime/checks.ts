// Argument checks for library functions. Import as a namespace: `import * as is from ".../runtime/checks"`.

import {
  Atom,
  type Binary,
  type Bits,
  Cons,
  EMPTY,
  FALSE,
  Float,
  Fun,
  type Integer,
  type List,
  NIL,
  type Numeric,
  Pid,
  Reference,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  alias,
  isBinary,
  isBits,
  isInteger,
  isList,
  isNumeric,
  keywordEntries,
  listItems,
  structName,
  textOf,
} from "../term";
import { badMap } from "./errors";

export interface Check<Value> {
  /** The argument as the body wants it, or `undefined` to refuse it. May throw a more exact error. */
  readonly accept: (term: Term) => Value | undefined;
  /** How a built-in function words the refusal. */
  readonly problem: string;
  /** The value of an argument that may be left out. */
  readonly fallback?: Term;
}

export const check = <Value>(problem: string, accept: Check<Value>["accept"]): Check<Value> => ({
  accept,
  problem,
});

/** An argument with a default, which gives the function one more arity. It may stand anywhere. */
export const optional = <Value>(inner: Check<Value>, fallback: Term): Check<Value> => ({
  ...inner,
  fallback,
});

export const where = <Value>(inner: Check<Value>, holds: (value: Value) => boolean): Check<Value> =>
  check(inner.problem, (term) => {
    const value = inner.accept(term);
    return value !== undefined && holds(value) ? value : undefined;
  });

export const either = <A, B>(first: Check<A>, second: Check<B>): Check<A | B> =>
  check<A | B>(first.problem, (term) => first.accept(term) ?? second.accept(term));

export const term = check<Term>("", (term) => term);
export const integer = check<Integer>("not an integer", (term) => (isInteger(term) ? term : undefined));
/** An integer used as an index or a count, as a JavaScript number. */
export const index = check<number>("not an integer", (term) => (isInteger(term) ? Number(term) : undefined));
export const count = where(index, (value) => value >= 0);
export const positive = where(index, (value) => value > 0);
export const number = check<Numeric>("not a number", (term) => (isNumeric(term) ? term : undefined));
export const float = check<number>("not a float", (term) => (term instanceof Float ? term.value : undefined));
export const atom = check<Atom>("not an atom", (term) => (term instanceof Atom ? term : undefined));
export const boolean = check<boolean>("not a boolean", (term) =>
  term === TRUE ? true : term === FALSE ? false : undefined,
);
export const binary = check<Binary>("not a binary", (term) => (isBinary(term) ? term : undefined));
/** A binary, decoded. Invalid UTF-8 does not survive, so `String` itself works on `binary`. */
export const text = check<string>("not a binary", (term) => (isBinary(term) ? textOf(term) : undefined));
export const bits = check<Bits>("not a bitstring", (term) => (isBits(term) ? term : undefined));
/** Any list, improper ones too, as it is. */
export const list = check<List>("not a list", (term) => (isList(term) ? term : undefined));
/** A proper list, as a fresh array. */
export const items = check<Term[]>("not a list", listItems);
export const cons = check<Cons>("not a nonempty list", (term) => (term instanceof Cons ? term : undefined));
/** The pairs of a keyword list. */
export const keywords = check("not a keyword list", keywordEntries);
/** A trailing list of options that may be left out. */
export const options = optional(list, EMPTY);
/** Any term, and `nil` if it is left out. */
export const orNil = optional(term, NIL);
export const tuple = check<Tuple>("not a tuple", (term) => (term instanceof Tuple ? term : undefined));
export const pid = check<Pid>("not a pid", (term) => (term instanceof Pid ? term : undefined));
export const reference = check<Reference>("not a reference", (term) =>
  term instanceof Reference ? term : undefined,
);
/** A map in a guard's sense. `map` is the one that raises `BadMapError`. */
export const guardedMap = check<TermMap>("not a map", (term) => (term instanceof TermMap ? term : undefined));
export const map = check<TermMap>("not a map", (term) => {
  if (term instanceof TermMap) return term;
  throw badMap(term);
});

export const fun = (arity?: number): Check<Fun> =>
  check("not a fun", (term) =>
    term instanceof Fun && (arity === undefined || term.arity === arity) ? term : undefined,
  );

export function struct(name: string): Check<TermMap> {
  const module = alias(name);
  return check("not a map", (term) => (structName(term) === module ? (term as TermMap) : undefined));
}

/** One of these atoms, as its text. */
export const oneOf = <const Name extends string>(...names: Name[]): Check<Name> =>
  check("invalid option", (term) =>
    term instanceof Atom ? names.find((name) => name === term.name) : undefined,
  );

/** An integer from 0 to `most`. */
export const upTo = (most: number): Check<number> => where(count, (value) => value <= most);
