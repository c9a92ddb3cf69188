import { functionClause } from "../../runtime";
import * as is from "../../runtime/checks";
import type { Term } from "../../term";

/** For an argument that Elixir hands on unchecked, so that its error names the inner function that refuses it. */
export const refusedBy = <Value>(
  module: string,
  name: string,
  inner: is.Check<Value>,
  ...otherArgs: Term[]
): is.Check<Value> =>
  is.check(inner.problem, (term) => {
    const value = inner.accept(term);
    if (value === undefined) throw functionClause(module, name, [term, ...otherArgs]);
    return value;
  });
