// Takes apart what callbacks return, and fails as a match in Elixir would.

import { show } from "../../print";
import { badMatch, caseClause, runtimeError } from "../../runtime";
import { FALSE, TRUE, type Term, atom, tupleItems } from "../../term";

export function matchPair(term: Term, refuse = badMatch): readonly Term[] {
  const pair = tupleItems(term, 2);
  if (!pair) throw refuse(term);
  return pair;
}

/** Erlang's functions take only `true` and `false` from a predicate. */
export function matchBoolean(term: Term, refuse = caseClause): boolean {
  if (term !== TRUE && term !== FALSE) throw refuse(term);
  return term === TRUE;
}

export const POP = atom("pop");

/** The answer of a `get_and_update` callback: the pair, or `undefined` for `:pop`. */
export const matchUpdate = (answer: Term): readonly Term[] | undefined =>
  answer === POP
    ? undefined
    : matchPair(answer, () =>
        runtimeError(`the given function must return a two-element tuple or :pop, got: ${show(answer)}`),
      );
