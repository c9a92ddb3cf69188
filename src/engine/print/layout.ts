// Turns a document into text.

import { functionClause } from "../runtime";
import type { NodeMark } from "../syntax/types";
import { type Binary, Cons, type Handle, type Term, Tuple, list, rawBinary } from "../term";
import {
  ALWAYS,
  type Doc,
  FLEX,
  INFINITY,
  INHERIT,
  LINE,
  MARK_END,
  NOTHING,
  OPTIMISTIC,
  TAG,
  docTerm,
} from "./algebra";
import { Ending, type Fit, type Work, measure, nesting, work } from "./measure";

/** A `collapse_lines`, which can be carried out only once the text after it is known. */
interface Collapse {
  readonly most: number;
  readonly indent: number;
}

/** Where a marked document starts, or, without a name, where it ends. */
interface MarkEdge {
  readonly mark: NodeMark | undefined;
}

const GROUP_END = new Ending("written");

/** The text of `root`, cut wherever a collapse or a mark stands. */
function write(root: Doc, lineWidth: number): (string | Collapse | MarkEdge)[] {
  const pieces: (string | Collapse | MarkEdge)[] = [];
  let [text, column, width] = ["", 0, lineWidth];
  const add = (bytes: string, size = bytes.length): void => {
    text += bytes;
    column += size;
  };
  const newLine = (indent: number): void => {
    text += "\n" + " ".repeat(indent);
    column = indent;
  };
  const cut = (piece: Collapse | MarkEdge): void => {
    pieces.push(text, piece);
    text = "";
  };
  const refusal = () =>
    functionClause("Inspect.Algebra", "format", [
      docTerm(root),
      lineWidth === Infinity ? INFINITY : lineWidth,
    ]);

  for (let pending: Work | undefined = work(0, "flat", root, undefined); pending;) {
    const { indent, mode, doc }: Work = pending;
    pending = pending.next;
    if (typeof doc === "string") add(doc);
    else if (doc instanceof Cons) {
      pending = work(indent, mode, doc.tail, pending);
      if (typeof doc.head === "string") add(doc.head);
      else pending = work(indent, mode, doc.head, pending);
    } else if (doc instanceof Ending) width = doc.before.width ?? width;
    else if (doc === LINE) newLine(indent);
    else if (doc instanceof Tuple) {
      const { 0: tag, 1: first, 2: second } = doc.items;
      switch (tag) {
        case TAG.break: {
          const flat = first as Binary;
          const isTaken =
            mode === "broken" &&
            (second !== FLEX || measure(width, column + flat.length, true, pending) === "broken");
          if (isTaken) newLine(indent);
          else add(flat);
          break;
        }
        case TAG.string:
          add(first as Binary, second as number);
          break;
        case TAG.nest: {
          const applies = doc.items[3] === ALWAYS || mode === "broken";
          pending = work(applies ? nesting(indent, column, second) : indent, mode, first, pending);
          break;
        }
        case TAG.group:
          if (mode === "solid" || width === Infinity || (mode === "broken" && second === INHERIT))
            pending = work(indent, mode, first, pending);
          else {
            // A flat parent trusted an optimistic group to break, so that group answers for the rest too.
            const rest = second === OPTIMISTIC && mode === "flat" ? pending : undefined;
            const fit: Fit = measure(width, column, false, work(indent, "flat", first, rest));
            pending = work(indent, fit, first, work(indent, mode, GROUP_END, pending));
          }
          break;
        case TAG.color:
          add(second as Binary, 0);
          pending = work(indent, mode, first, pending);
          break;
        case TAG.fits:
        case TAG.force:
          pending = work(indent, mode, first, pending);
          break;
        case TAG.collapse:
          cut({ most: first as number, indent });
          column = indent;
          break;
        case TAG.limit:
          pending = work(
            indent,
            "flat",
            first,
            work(indent, mode, new Ending("unlimited", { width }), pending),
          );
          width = Infinity;
          break;
        case TAG.mark:
          cut({ mark: doc === MARK_END ? undefined : (first as Handle<NodeMark>).payload });
          break;
        default:
          throw refusal();
      }
    } else if (doc !== NOTHING) throw refusal();
  }
  pieces.push(text);
  return pieces;
}

/** Goes from the end, since a collapse also takes in the line breaks that a later one left. */
function collapseLines(pieces: readonly (string | Collapse | MarkEdge)[]): (string | MarkEdge)[] {
  const later: (string | MarkEdge)[] = [];
  for (const piece of pieces.toReversed()) {
    if (typeof piece === "string" || "mark" in piece) {
      later.push(piece);
      continue;
    }
    let [lines, rest] = [0, ""];
    while (rest === "" && typeof later.at(-1) === "string") {
      const text = later.pop() as string;
      const [blank] = /^(?:\n[\n ]*)?/.exec(text)!;
      lines += blank.split("\n").length - 1;
      rest = text.slice(blank.length);
    }
    if (rest !== "") later.push(rest);
    later.push(" ".repeat(piece.indent), "\n".repeat(Math.min(lines, piece.most)));
  }
  return later.reverse();
}

/** A marked document's place among the chunks: from `start`, up to but not including `end`. */
interface MarkedChunks {
  readonly mark: NodeMark;
  readonly start: number;
  readonly end: number;
}

interface Layout {
  readonly chunks: Binary[];
  readonly marks: MarkedChunks[];
}

export function layOut(root: Doc, width: number): Layout {
  const { chunks, marks }: Layout = { chunks: [], marks: [] };
  const open: Omit<MarkedChunks, "end">[] = [];
  for (const piece of collapseLines(write(root, width))) {
    if (typeof piece === "string") chunks.push(rawBinary(piece));
    else if (piece.mark === undefined) marks.push({ ...open.pop()!, end: chunks.length });
    else open.push({ mark: piece.mark, start: chunks.length });
  }
  return { chunks, marks };
}

/** As `Inspect.Algebra.format/2`: one binary, or a list of them if lines were collapsed. */
export function formatDoc(root: Doc, width: number): Term {
  const { chunks } = layOut(root, width);
  return chunks.length === 1 ? chunks[0] : list(chunks);
}

export const render = (doc: Doc, width: number): Binary => rawBinary(layOut(doc, width).chunks.join(""));
