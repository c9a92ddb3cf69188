import * as is from "../../runtime/checks";
import { INFINITY, type Term, keywordGet } from "../../term";

/** The option `:parts` of a split; `undefined` if it is invalid. */
export function partsLimit(options: Term): number | undefined {
  const parts = keywordGet(options, "parts") ?? INFINITY;
  return parts === INFINITY ? Infinity : is.positive.accept(parts);
}
