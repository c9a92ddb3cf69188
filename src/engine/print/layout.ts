// Turns a document into lines. The work still to do is a linked list, so depth costs no native stack.

import { Atom, type Binary, type Handle, type Term, Tuple, rawBinary } from "../term";
import {
  ALWAYS,
  CURSOR,
  DISABLED,
  type Doc,
  FLEX,
  INFINITY,
  INHERIT,
  LINE,
  MARK_END,
  ON_BREAK,
  RESET,
  TAG,
} from "./algebra";

/**
 * `solid` is flat, and so is every group inside. The last two arise only while measuring: `staysFlat` under
 * `next_break_fits(doc, :disabled)`, and `breaksEarly` under `next_break_fits(doc)`.
 */
type Mode = "flat" | "broken" | "solid" | "staysFlat" | "breaksEarly";

/** Stands in the list where a document ends, to undo what its start did. */
type Ending =
  | { readonly end: "group"; readonly passedBreak: boolean }
  | { readonly end: "limit"; readonly width: number };

interface Work {
  readonly indent: number;
  readonly mode: Mode;
  readonly doc: Doc | Ending;
  readonly next: Work | undefined;
}

const work = (indent: number, mode: Mode, doc: Doc | Term | Ending, next: Work | undefined): Work => ({
  indent,
  mode,
  doc: doc as Doc,
  next,
});

const nesting = (indent: number, column: number, level: Term): number =>
  level === CURSOR ? column : level === RESET ? 0 : indent + (level as number);

const widthOf = (limit: Term): number => (limit === INFINITY ? Infinity : (limit as number));

type Fit = "no" | "yes" | "solid";

/** Text may overflow where no break before it could have helped. */
function fit(width: number, column: number, passedBreak: boolean, pending: Work | undefined): Fit {
  let verdict: Fit = "solid";
  for (;;) {
    if (passedBreak && column > width) return "no";
    if (!pending) return verdict;
    const { indent, mode, doc }: Work = pending;
    pending = pending.next;
    const breaks = mode === "broken" || mode === "breaksEarly";
    if (typeof doc === "string") column += doc.length;
    else if (doc instanceof Atom) {
      if (doc !== LINE) continue;
      if (breaks) return "yes";
      column = indent;
      passedBreak = false;
      verdict = "yes";
    } else if (!(doc instanceof Tuple)) {
      if (doc.end === "group") passedBreak = doc.passedBreak;
      else if (doc.end === "limit") width = doc.width;
    } else {
      const { 0: tag, 1: first, 2: second } = doc.items;
      switch (tag) {
        case TAG.cons:
          pending = work(indent, mode, second, pending);
          if (typeof first === "string") column += first.length;
          else pending = work(indent, mode, first, pending);
          break;
        case TAG.break:
          if (breaks) return "yes";
          column += (first as Binary).length;
          passedBreak = true;
          break;
        case TAG.string:
          column += second as number;
          break;
        case TAG.nest:
          pending = work(
            doc.items[3] === ON_BREAK ? indent : nesting(indent, column, second),
            mode,
            first,
            pending,
          );
          break;
        case TAG.group:
          pending = work(indent, mode, { end: "group", passedBreak }, pending);
          pending = work(indent, mode === "broken" ? "flat" : mode, first, pending);
          break;
        case TAG.force:
          if (mode !== "breaksEarly") return "no";
          pending = work(indent, mode, first, pending);
          break;
        case TAG.fits: {
          const inner = second === DISABLED || mode === "staysFlat" ? "staysFlat" : "breaksEarly";
          pending = work(indent, inner, first, pending);
          verdict = "yes";
          break;
        }
        case TAG.collapse:
          column = indent;
          passedBreak = false;
          verdict = "yes";
          break;
        case TAG.limit:
          pending = work(indent, "flat", first, work(indent, mode, { end: "limit", width }, pending));
          width = widthOf(second);
          verdict = "yes";
          break;
        case TAG.mark:
          break;
        default:
          pending = work(indent, mode, first, pending);
      }
    }
  }
}

/** A marked document's place among the chunks: from `start`, up to but not including `end`. */
export interface MarkedChunks {
  readonly mark: string;
  readonly start: number;
  readonly end: number;
}

export interface Layout {
  readonly chunks: Binary[];
  readonly marks: MarkedChunks[];
}

export function layOut(root: Doc, width: number): Layout {
  const chunks: string[] = [];
  const marks: MarkedChunks[] = [];
  const openMarks: Omit<MarkedChunks, "end">[] = [];
  let column = 0;
  /** Set from a `collapse_lines` until the next text. */
  let collapsing: { most: number; indent: number; lines: number } | undefined;

  const write = (chunk: string, size: number): void => {
    if (collapsing && chunk !== "") endCollapse();
    if (!collapsing) chunks.push(chunk);
    column += size;
  };
  const endCollapse = (): void => {
    const { most, indent, lines } = collapsing!;
    collapsing = undefined;
    chunks.push("\n".repeat(Math.min(most, lines)) + " ".repeat(indent));
  };
  const newLine = (indent: number): void => {
    if (collapsing) collapsing.lines++;
    else chunks.push("\n" + " ".repeat(indent));
    column = indent;
  };

  for (let pending: Work | undefined = work(0, "flat", root, undefined); pending;) {
    const { indent, mode, doc }: Work = pending;
    pending = pending.next;
    if (typeof doc === "string") write(doc, doc.length);
    else if (doc instanceof Atom) {
      if (doc === LINE) newLine(indent);
    } else if (!(doc instanceof Tuple)) {
      if (doc.end === "limit") width = doc.width;
    } else {
      const { 0: tag, 1: first, 2: second } = doc.items;
      switch (tag) {
        case TAG.cons:
          pending = work(indent, mode, second, pending);
          if (typeof first === "string") write(first, first.length);
          else pending = work(indent, mode, first, pending);
          break;
        case TAG.break: {
          const flat = first as Binary;
          const needsRoom = second === FLEX && width !== Infinity;
          if (mode === "broken" && (!needsRoom || fit(width, column + flat.length, true, pending) === "no"))
            newLine(indent);
          else write(flat, flat.length);
          break;
        }
        case TAG.string:
          write(first as Binary, second as number);
          break;
        case TAG.nest: {
          const applies = doc.items[3] === ALWAYS || mode === "broken";
          pending = work(applies ? nesting(indent, column, second) : indent, mode, first, pending);
          break;
        }
        case TAG.group: {
          const inherits = mode === "solid" || (mode === "broken" && second === INHERIT);
          const inner = inherits ? mode : groupMode(width, column, work(indent, "flat", first, undefined));
          pending = work(indent, inner, first, pending);
          break;
        }
        case TAG.color:
          write(second as Binary, 0);
          pending = work(indent, mode, first, pending);
          break;
        case TAG.collapse:
          if (collapsing) collapsing.most = Math.min(collapsing.most, first as number);
          else collapsing = { most: first as number, indent, lines: 0 };
          column = indent;
          break;
        case TAG.limit:
          pending = work(indent, "flat", first, work(indent, mode, { end: "limit", width }, pending));
          width = widthOf(second);
          break;
        case TAG.mark:
          if (collapsing) endCollapse();
          if (doc === MARK_END) marks.push({ ...openMarks.pop()!, end: chunks.length });
          else openMarks.push({ mark: (first as Handle<string>).payload, start: chunks.length });
          break;
        default:
          pending = work(indent, mode, first, pending);
      }
    }
  }
  if (collapsing) endCollapse();
  return { chunks: chunks as Binary[], marks };
}

const MODES: Record<Fit, Mode> = { no: "broken", yes: "flat", solid: "solid" };

const groupMode = (width: number, column: number, content: Work): Mode =>
  width === Infinity ? "flat" : MODES[fit(width, column, false, content)];

export const render = (doc: Doc, width: number): Binary => rawBinary(layOut(doc, width).chunks.join(""));
