import { macrosOf, quoteIn, verbatim } from "../../../expand";
import { library } from "../../../runtime";
import { metaOf, replaceNodes, withMeta } from "../../../syntax";
import { type Term, keywordEntries, list, tuple } from "../../../term";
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

const SHOWN_META = new Set(["line", "no_parens", "delimiter"]);

/** The code with only the metadata that a failure's `:expr` keeps. */
export const withoutDetails = (ast: Term): Term =>
  replaceNodes(
    ast,
    () => undefined,
    (node) => {
      const meta = keywordEntries(metaOf(node)) ?? [];
      const kept = meta.filter(([key]) => SHOWN_META.has(key.name));
      return kept.length === meta.length ? node : withMeta(node, list(kept.map((pair) => tuple(...pair))));
    },
  );
