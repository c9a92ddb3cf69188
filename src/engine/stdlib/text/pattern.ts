// What `String` and `:binary` search for: a binary, a list of them, or a compiled pattern.

import * as is from "../../runtime/checks";
import { type Binary, Handle, type Term, atom, isBinary, listItems, tuple, tupleItems } from "../../term";
import { slice } from "../binaries/utf8";

export type Found = readonly [start: number, end: number];

export class Pattern {
  private readonly alternatives: RegExp | undefined;

  /** No choice is empty. */
  constructor(readonly choices: readonly Binary[]) {
    const longestFirst = choices.toSorted((left, right) => right.length - left.length);
    if (choices.length > 1)
      this.alternatives = new RegExp(
        longestFirst.map((choice) => choice.replace(/[^\w]/g, "\\$&")).join("|"),
        "g",
      );
  }

  /** The leftmost match from `offset` on, and the longest there. */
  find(bytes: Binary, offset: number): Found | undefined {
    if (this.alternatives) {
      this.alternatives.lastIndex = offset;
      const match = this.alternatives.exec(bytes);
      return match ? [match.index, this.alternatives.lastIndex] : undefined;
    }
    const start = this.choices.length ? bytes.indexOf(this.choices[0], offset) : -1;
    return start < 0 ? undefined : [start, start + this.choices[0].length];
  }

  findAll(bytes: Binary, offset = 0, limit = Infinity): Found[] {
    const all: Found[] = [];
    for (let found; all.length < limit && (found = this.find(bytes, offset)); offset = found[1])
      all.push(found);
    return all;
  }

  compiled(): Term {
    return tuple(atom(this.choices.length === 1 ? "bm" : "ac"), new Handle(this));
  }
}

export const pattern = is.check("not a valid pattern", (term) => {
  const handle = tupleItems(term, 2)?.[1];
  if (handle instanceof Handle && handle.payload instanceof Pattern) return handle.payload;
  const choices = isBinary(term) ? [term] : listItems(term);
  return choices?.every(isBinary) && !choices.includes("" as Binary) ? new Pattern(choices) : undefined;
});

/** The parts around the matches: one more than there are matches. */
export function between(bytes: Binary, matches: readonly Found[]): Binary[] {
  const parts = matches.map(([start], index) => slice(bytes, index ? matches[index - 1][1] : 0, start));
  parts.push(slice(bytes, matches.at(-1)?.[1] ?? 0));
  return parts;
}
