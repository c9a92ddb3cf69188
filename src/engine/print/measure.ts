// Whether a document fits on its line. The work still to do is a linked list, so depth costs no native stack.

import { type Binary, Cons, type Term, Tuple } from "../term";
import { CURSOR, DISABLED, type Doc, LINE, ON_BREAK, OPTIMISTIC, PESSIMISTIC, RESET, TAG } from "./algebra";

/** What was decided for a group. In a `solid` one, every group inside is known to fit too. */
export type Fit = "broken" | "flat" | "solid";

/** While measuring, also: inside an optimistic group, or inside a pessimistic one. */
type Mode = Fit | "hopeful" | "wary";

/** Stands in the list where a document ends. */
export class Ending {
  constructor(
    /** A group that is being written, a group that is being measured, or a `no_limit`. */
    readonly of: "written" | "measured" | "unlimited",
    /** What held before the document began. */
    readonly before: { readonly passedBreak?: boolean; readonly width?: number } = {},
  ) {}
}

export interface Work {
  readonly indent: number;
  readonly mode: Mode;
  readonly doc: Doc | Ending;
  readonly next: Work | undefined;
}

export const work = (indent: number, mode: Mode, doc: Doc | Term | Ending, next: Work | undefined): Work => ({
  indent,
  mode,
  doc: doc as Doc,
  next,
});

export const nesting = (indent: number, column: number, level: Term): number =>
  level === CURSOR ? column : level === RESET ? 0 : indent + (level as number);

const AFTER_BREAK = new Ending("measured", { passedBreak: true });
const BEFORE_BREAK = new Ending("measured", { passedBreak: false });

/**
 * How `pending` fits, looking no further than the end of the group that is being written. Text may overflow
 * where no break before it could have helped.
 */
export function measure(width: number, column: number, passedBreak: boolean, pending: Work | undefined): Fit {
  let verdict: Fit = "solid";
  while (!passedBreak || column <= width) {
    if (!pending) return verdict;
    const { indent, mode, doc }: Work = pending;
    pending = pending.next;
    const takesBreaks = mode === "broken" || mode === "hopeful";
    if (typeof doc === "string") column += doc.length;
    else if (doc instanceof Cons) {
      pending = work(indent, mode, doc.tail, pending);
      if (typeof doc.head === "string") column += doc.head.length;
      else pending = work(indent, mode, doc.head, pending);
    } else if (doc === LINE) {
      if (takesBreaks) return "flat";
      column = indent;
      passedBreak = false;
      verdict = "flat";
    } else if (doc instanceof Ending) {
      if (doc.of === "written") return passedBreak ? "flat" : "broken";
      passedBreak = doc.before.passedBreak ?? passedBreak;
      width = doc.before.width ?? width;
    } else if (doc instanceof Tuple) {
      const { 0: tag, 1: first, 2: second } = doc.items;
      switch (tag) {
        case TAG.break:
          if (takesBreaks) return "flat";
          column += (first as Binary).length;
          passedBreak = true;
          break;
        case TAG.string:
          column += second as number;
          break;
        case TAG.nest: {
          const inner = doc.items[3] === ON_BREAK ? indent : nesting(indent, column, second);
          pending = work(inner, mode, first, pending);
          break;
        }
        case TAG.group:
        case TAG.fits:
          if (mode === "wary" || second === PESSIMISTIC || second === DISABLED) {
            pending = work(indent, "wary", first, pending);
            verdict = "flat";
          } else if (second === OPTIMISTIC || tag === TAG.fits) {
            pending = work(indent, "hopeful", first, pending);
            verdict = "flat";
          } else {
            pending = work(indent, mode, passedBreak ? AFTER_BREAK : BEFORE_BREAK, pending);
            pending = work(indent, mode === "hopeful" ? mode : "flat", first, pending);
          }
          break;
        case TAG.force:
          if (mode !== "hopeful") return "broken";
          pending = work(indent, mode, first, pending);
          break;
        case TAG.collapse:
          column = indent;
          verdict = "flat";
          break;
        case TAG.limit:
          if (width !== Infinity) pending = work(indent, mode, new Ending("unlimited", { width }), pending);
          pending = work(indent, width === Infinity ? mode : "flat", first, pending);
          width = Infinity;
          verdict = "flat";
          break;
        case TAG.color:
          pending = work(indent, mode, first, pending);
      }
    }
  }
  return "broken";
}
