// A map as `{key, value}` tuples, and back.

import { plainBadArgument } from "../../../runtime";
import { type Term, TermMap, Tuple, list } from "../../../term";
import { matchPair } from "../../support/matching";

export const pairsOf = (map: TermMap): Term[] => map.entries().map((entry) => new Tuple(entry));

export const pairList = (map: TermMap): Term => list(pairsOf(map));

/** As `:maps.from_list/1`. */
export const mapOfPairs = (pairs: readonly Term[]): TermMap =>
  TermMap.from(pairs.map((pair) => matchPair(pair, plainBadArgument) as [Term, Term]));
