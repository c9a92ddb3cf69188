import * as is from "../../runtime/checks";
import { EMPTY, type Term, atom, isTruthy, keywordGet } from "../../term";

export const INFINITY = atom("infinity");

/** A trailing keyword list that may be left out. */
export const options = is.optional(is.list, EMPTY);

export function flag(options: Term, key: string, fallback = false): boolean {
  const value = keywordGet(options, key);
  return value === undefined ? fallback : isTruthy(value);
}

/** The option `:parts` of a split; `undefined` if it is invalid. */
export function partsLimit(options: Term): number | undefined {
  const parts = keywordGet(options, "parts") ?? INFINITY;
  return parts === INFINITY ? Infinity : is.positive.accept(parts);
}
