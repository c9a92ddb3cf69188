import { Cons, Fun, type Term, TermMap, Tuple, atom } from "../term";

/** Stands for a part that was too large to keep. */
export const OMITTED = atom("…");

/** A term of this size is always kept. */
const SMALL = 100;
const BYTES_PER_NODE = 32;
const TUPLE_ITEMS_KEPT = 8;

/** The number of nodes in `term`, or some number above `limit`. */
function sizeOf(term: Term, limit: number): number {
  let size = 0;
  const pending = [term];
  for (let next; size <= limit && (next = pending.pop()) !== undefined; size++) {
    if (typeof next === "string") size += next.length / BYTES_PER_NODE;
    else if (typeof next === "bigint" && BigInt.asIntN(SMALL * BYTES_PER_NODE, next) !== next) size += limit;
    else if (next instanceof Cons) pending.push(next.tail, next.head);
    else if (next instanceof Fun) next.captured.forEach((part) => pending.push(part));
    else if (next instanceof Tuple || next instanceof TermMap) {
      if ((size += next instanceof Tuple ? next.items.length : next.size) > limit) break;
      for (const part of next instanceof Tuple ? next.items : next.entries().flat()) pending.push(part);
    }
  }
  return size;
}

/** Keeps terms for showing later, within a budget of nodes that also bounds the time spent on measuring them. */
export class Abridger {
  constructor(private room: number) {}

  /** The term itself, or one with `OMITTED` for its large parts. Tuples keep their shape for `depth` levels. */
  keep(term: Term, depth = 2): Term {
    if (this.room === Infinity) return term;
    const limit = Math.max(SMALL, this.room / 8);
    const size = sizeOf(term, limit);
    this.room -= Math.min(size, limit);
    if (size <= limit) return term;
    return term instanceof Tuple && depth > 0 && term.items.length <= TUPLE_ITEMS_KEPT
      ? new Tuple(term.items.map((item) => this.keep(item, depth - 1)))
      : OMITTED;
  }
}
