import { macrosOf, quoteIn, verbatim } from "../../../expand";
import { library } from "../../../runtime";
import type { Term } from "../../../term";
import "../ExUnit.AssertionError.lazy";

export const assertions = library(
  "ExUnit.Assertions",
  "Checks for tests. One that fails raises an error that shows the code and its values.",
);
export const { def } = assertions;
export const defmacro = macrosOf(assertions);
export const quote = quoteIn("ExUnit.Assertions");

/** Code that evaluates to the tree `ast`, for a failure to show. */
export const asData = (ast: Term): Term => verbatim(ast, { unquote: false });
