// Takes apart what callbacks return, and fails as a match in Elixir would.

import { show } from "../../print";
import {
  type Answer,
  Raised,
  badArgumentSaying,
  erlangError,
  exception,
  moduleAtom,
  nativeFun,
  runtimeError,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { FALSE, Fun, TRUE, type Term, atom, funOrigin, tupleItems } from "../../term";

export const caseClause = (term: Term): Raised => erlangError("case_clause", term);

export function matchPair(
  term: Term,
  refuse = (term: Term) => erlangError("badmatch", term),
): readonly Term[] {
  const pair = tupleItems(term, 2);
  if (!pair) throw refuse(term);
  return pair;
}

/** Erlang's functions take only `true` and `false` from a predicate. */
export function matchBoolean(term: Term, refuse = caseClause): boolean {
  if (term !== TRUE && term !== FALSE) throw refuse(term);
  return term === TRUE;
}

/** The error of a private function, whose arguments would mean nothing to the caller. */
export const innerClause = (module: string, name: string, arity: number): Raised =>
  new Raised("error", atom("function_clause"), {
    exception: exception("FunctionClauseError", { module: moduleAtom(module), function: atom(name), arity }),
  });

/** A check whose refusal is another error than the declared function's own. */
export const refusing = <Value>(inner: is.Check<Value>, refuse: (term: Term) => Raised): is.Check<Value> =>
  is.check(inner.problem, (term) => {
    const value = inner.accept(term);
    if (value === undefined) throw refuse(term);
    return value;
  });

/** A check that another function makes: `checkedBy("Enum.chunk_every/4", is.positive)`. */
export function checkedBy<Value>(owner: string, inner: is.Check<Value>): is.Check<Value> {
  const [, module, name, arity] = /^:?(.+)\.(.+)\/(\d+)$/.exec(owner)!;
  return refusing(inner, () => innerClause(module, name, Number(arity)));
}

export const plainBadArgument = (): Raised => badArgumentSaying("argument error");

export const POP = atom("pop");

/** The answer of a `get_and_update` callback: the pair, or `undefined` for `:pop`. */
export const matchUpdate = (answer: Term): readonly Term[] | undefined =>
  answer === POP
    ? undefined
    : matchPair(answer, () =>
        runtimeError(`the given function must return a two-element tuple or :pop, got: ${show(answer)}`),
      );

export const IDENTITY = nativeFun(1, (item) => item);

/** An anonymous function that shows where it was made, as in `#Function<... in Stream.map/2>`. */
export const closureIn = (
  module: string,
  maker: string,
  arity: number,
  body: (...args: Term[]) => Answer,
): Fun =>
  new Fun(
    arity,
    nativeFun(arity, body).code,
    funOrigin("local", moduleAtom(module), atom(`-${maker}-fun-0-`)),
    [],
  );
