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

type Mode =
  | "flat"
  | "broken"
  /** Flat, and so is every group inside. */
  | "solid"
  /** Flat, in a group that fits only if its `next_break_fits` part breaks. */
  | "hugging"
  /** Flat, inside that part: its groups break without being measured. */
  | "opening"
  /** While measuring: under `next_break_fits(doc, :disabled)`. */
  | "staysFlat";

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

type Fit = "broken" | "flat" | "solid" | "hugging";

const needsBreak = (mode: Fit): boolean => mode === "broken" || mode === "hugging";

/** Where measuring goes back to, if the text after a `next_break_fits` does not fit flat. */
interface Retry {
  readonly width: number;
  readonly column: number;
  readonly passedBreak: boolean;
  readonly pending: Work;
  readonly earlier: Retry | undefined;
}

/** The mode in which `pending` fits. Text may overflow where no break before it could have helped. */
function fit(width: number, column: number, passedBreak: boolean, pending: Work | undefined): Fit {
  let verdict: Fit = "solid";
  let retry: Retry | undefined;
  let isRetrying = false;
  for (let isForced = false; ;) {
    if (isForced || (passedBreak && column > width)) {
      if (!retry) return "broken";
      ({ width, column, passedBreak, pending, earlier: retry } = retry);
      isForced = false;
      isRetrying = true;
    }
    if (!pending) return isRetrying ? "hugging" : verdict;
    const { indent, mode, doc }: Work = pending;
    pending = pending.next;
    const breaks = mode === "broken" || mode === "opening";
    if (typeof doc === "string") column += doc.length;
    else if (doc instanceof Atom) {
      if (doc !== LINE) continue;
      if (breaks) return isRetrying ? "hugging" : "flat";
      column = indent;
      passedBreak = false;
      verdict = "flat";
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
          if (breaks) return isRetrying ? "hugging" : "flat";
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
          isForced = mode !== "opening";
          pending = work(indent, mode, first, pending);
          break;
        case TAG.fits:
          verdict = "flat";
          if (second === DISABLED || mode === "staysFlat")
            pending = work(indent, "staysFlat", first, pending);
          else if (breaks) pending = work(indent, "opening", first, pending);
          else {
            retry = {
              width,
              column,
              passedBreak,
              pending: work(indent, "opening", first, pending),
              earlier: retry,
            };
            pending = work(indent, "flat", first, pending);
          }
          break;
        case TAG.collapse:
          column = indent;
          passedBreak = false;
          verdict = "flat";
          break;
        case TAG.limit:
          pending = work(indent, "flat", first, work(indent, mode, { end: "limit", width }, pending));
          width = widthOf(second);
          verdict = "flat";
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
interface MarkedChunks {
  readonly mark: string;
  readonly start: number;
  readonly end: number;
}

interface Layout {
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
          const isTaken =
            second === FLEX
              ? mode !== "flat" &&
                mode !== "solid" &&
                width !== Infinity &&
                needsBreak(fit(width, column + flat.length, true, pending))
              : mode === "broken";
          if (isTaken) newLine(indent);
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
          const isBroken = mode === "opening" || (mode === "broken" && second === INHERIT);
          const isFlat = mode === "solid" || width === Infinity;
          const inner = isBroken
            ? "broken"
            : isFlat
              ? mode === "solid"
                ? mode
                : "flat"
              : fit(width, column, false, work(indent, "flat", first, undefined));
          pending = work(indent, inner, first, pending);
          break;
        }
        case TAG.fits:
          pending = work(
            indent,
            mode === "hugging" && second !== DISABLED ? "opening" : mode,
            first,
            pending,
          );
          break;
        case TAG.force:
          pending = work(indent, mode === "opening" ? "flat" : mode, first, pending);
          break;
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

export const render = (doc: Doc, width: number): Binary => rawBinary(layOut(doc, width).chunks.join(""));
