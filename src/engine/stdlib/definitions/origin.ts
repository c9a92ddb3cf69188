import type { Env } from "../../expand";
import { metaOf, withMeta } from "../../syntax";
import { type Term, keywordDelete, keywordGet } from "../../term";

/** A node of the user's code with its surroundings: where a warning or an error points. */
export interface Origin {
  readonly env: Env;
  readonly node: Term;
}

/** For what Elixir reports by its line alone. A cell's nodes have no columns, so they stay as they are. */
export const withoutColumn = (node: Term): Term =>
  keywordGet(metaOf(node), "column") === undefined
    ? node
    : withMeta(node, keywordDelete(metaOf(node), "column"));

/** False for the head of a definition or an attribute that comes from a `quote`. Such code gets fewer warnings. */
export const isWrittenOut = (node: Term): boolean =>
  !keywordGet(metaOf(node), "context") && !keywordGet(metaOf(node), "generated");
