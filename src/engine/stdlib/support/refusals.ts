// Checks that refuse with the very error that Elixir gives, which often comes from an inner function.

import { Raised, exception, functionClause, moduleAtom, plainBadArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Term, atom } from "../../term";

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

/** Like `checkedBy`, with the inner function's arguments listed in the error. */
export const refusedBy = <Value>(
  module: string,
  name: string,
  inner: is.Check<Value>,
  ...otherArgs: Term[]
): is.Check<Value> => refusing(inner, (term) => functionClause(module, name, [term, ...otherArgs]));

/** A check whose `ArgumentError` does not say which argument was wrong, as for an operator. */
export const unexplained = <Value>(inner: is.Check<Value>): is.Check<Value> =>
  refusing(inner, plainBadArgument);

/** A check whose `ArgumentError` has other words for the problem. */
export const worded = <Value>(problem: string, inner: is.Check<Value>): is.Check<Value> => ({
  ...inner,
  problem,
});
