// What the older and the newer functions of `:string` share.

import * as is from "../../../runtime/checks";
import { atom } from "../../../term";

export const direction = <const Name extends string>(...names: Name[]): is.Check<Name> =>
  is.optional(is.oneOf(...names), atom(names[0]));

/** The runs of items between separators, without empty ones. */
export function runsBetween<Item>(items: readonly Item[], separators: ReadonlySet<Item>): Item[][] {
  const runs: Item[][] = [[]];
  for (const item of items)
    if (separators.has(item)) runs.push([]);
    else runs.at(-1)!.push(item);
  return runs.filter((run) => run.length > 0);
}
