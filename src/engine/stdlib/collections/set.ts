import * as is from "../../runtime/checks";
import { EMPTY, STRUCT_KEY, type Term, TermMap, alias, atom, struct } from "../../term";

const MAP_SET = alias("MapSet");
const MAP = atom("map");
const TEMPLATE = struct(MAP_SET, { map: TermMap.empty });

/** `members` has the set's items as keys, each with the value `[]`. */
export const makeSet = (members: TermMap): TermMap => TEMPLATE.withValues([MAP_SET, members]);

/** `undefined` for anything but a `MapSet`. */
export function membersOf(term: Term): TermMap | undefined {
  const members = term instanceof TermMap && term.get(STRUCT_KEY) === MAP_SET ? term.get(MAP) : undefined;
  return members instanceof TermMap ? members : undefined;
}

export const membersFrom = (items: readonly Term[]): TermMap =>
  TermMap.of(
    items,
    items.map(() => EMPTY),
  );

export const isSet = is.check("not a set", membersOf);
