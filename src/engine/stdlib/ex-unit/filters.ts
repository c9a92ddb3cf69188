// Which tests run.

import { type Task, callRemote } from "../../runtime";
import {
  Atom,
  FALSE,
  type Term,
  type TermMap,
  alias,
  atom,
  equals,
  isBinary,
  isInteger,
  isTruthy,
  oneOrMany,
  structName,
  tupleItems,
} from "../../term";
import { toBinary } from "../text/chardata";
import { setting } from "./settings";

const SKIP = atom("skip");

const isWord = (term: Term): boolean => term instanceof Atom || isBinary(term) || isInteger(term);

/** A filter is a tag's name, or its name with a value, that value as text, or a regex. */
function* fits(filter: Term, tags: TermMap): Task<boolean> {
  const [key, wanted] = tupleItems(filter, 2) ?? [filter];
  const value = tags.get(key);
  if (value === undefined) return false;
  if (wanted === undefined || equals(value, wanted)) return true;
  if (!isWord(value)) return false;
  const text = yield* toBinary(value);
  if (structName(wanted) === alias("Regex"))
    return isTruthy(yield callRemote("Regex", "match?", wanted, text));
  return isWord(wanted) && text === (yield* toBinary(wanted));
}

function* fitsAny(filters: readonly Term[], tags: TermMap): Task<boolean> {
  for (const filter of filters) if (yield* fits(filter, tags)) return true;
  return false;
}

export const filtersOf = (name: "include" | "exclude"): Term[] => oneOrMany(setting(name));

/** Why a test with these tags does not run, if it does not. */
export function* reasonToPassOver(tags: TermMap): Task<"excluded" | "skipped" | undefined> {
  const include = filtersOf("include");
  if ((yield* fitsAny(filtersOf("exclude"), tags)) && !(yield* fitsAny(include, tags))) return "excluded";
  if (!isTruthy(tags.get(SKIP) ?? FALSE)) return undefined;
  const onSkip = include.filter((filter) => (tupleItems(filter, 2)?.[0] ?? filter) === SKIP);
  return (yield* fitsAny(onSkip, tags)) ? undefined : "skipped";
}
