// Argument checks that several folders of the library share.

import { libraryModules } from "../../runtime";
import * as is from "../../runtime/checks";
import { Handle, type Term, TermMap, alias, listItems, tupleItems } from "../../term";

function acceptEach<Value>(items: readonly Term[] | undefined, item: is.Check<Value>): Value[] | undefined {
  const values = items?.map((term) => item.accept(term));
  return values?.every((value) => value !== undefined) ? values : undefined;
}

/** A proper list whose items all pass `item`. */
export const listOf = <Value>(item: is.Check<Value>): is.Check<Value[]> =>
  is.check("not a list", (term) => acceptEach(listItems(term), item));

/** Three integers, as in Erlang's dates, times and timestamps. */
export const integerTriple = is.check("", (term) => acceptEach(tupleItems(term, 3), is.index));

/** What a `Handle` carries. */
export const payload = <Payload>(): is.Check<Payload> =>
  is.check("not a handle", (term) => (term instanceof Handle ? (term.payload as Payload) : undefined));

/** A struct of a library module that still has all its fields, so that they can be read without a check. */
export const completeStruct = (name: string): is.Check<TermMap> =>
  is.where(is.struct(name), (term) =>
    libraryModules.get(alias(name))!.struct!.fields.every((key) => term.has(key)),
  );
