// Documents for the pretty printer. They are the very terms of `Inspect.Algebra`, so users' documents and
// ours mix without conversion. A string in a document holds bytes: pass non-ASCII text through `binary`.

import type { NodeMark } from "../syntax/types";
import {
  type Atom,
  type Binary,
  Cons,
  EMPTY,
  Handle,
  type List,
  type Term,
  Tuple,
  atom,
  binary,
  isAscii,
  isList,
  textOf,
} from "../term";

/** A list cell is its head and then its tail. */
export type Doc = string | Atom | Tuple | List;

export const NOTHING: List = EMPTY;
/** A line break that is always taken. */
export const LINE = atom("doc_line");

export const TAG = {
  break: atom("doc_break"),
  collapse: atom("doc_collapse"),
  color: atom("doc_color"),
  fits: atom("doc_fits"),
  force: atom("doc_force"),
  group: atom("doc_group"),
  limit: atom("doc_limit"),
  nest: atom("doc_nest"),
  string: atom("doc_string"),
  /** Ours alone: notes where a marked document starts or ends. */
  mark: atom("doc_mark"),
} as const;

export const [STRICT, FLEX, ALWAYS, ON_BREAK, CURSOR, RESET, INFINITY] =
  "strict flex always break cursor reset infinity".split(" ").map(atom);
export const [NORMAL, OPTIMISTIC, PESSIMISTIC, INHERIT, ENABLED, DISABLED] =
  "normal optimistic pessimistic inherit enabled disabled".split(" ").map(atom);

const TAGS = new Set<Term>(Object.values(TAG));

export const isDoc = (term: Term): boolean =>
  typeof term === "string" ||
  isList(term) ||
  term === LINE ||
  (term instanceof Tuple && TAGS.has(term.items[0]));

export const docTerm = (doc: Doc): Term => doc as Term;

const node = (...items: (Doc | Term)[]): Tuple => new Tuple(items as Term[]);

/** Joins documents from the right. */
export function fold(docs: readonly Doc[], join: (left: Doc, right: Doc) => Doc): Doc {
  return docs.length === 0 ? NOTHING : docs.reduceRight((right, left) => join(left, right));
}

export const cons = (left: Doc, right: Doc): Doc => new Cons(left as Term, right as Term);
export const concat = (...docs: Doc[]): Doc => fold(docs, cons);

/** A space, or a line break if its group does not fit. */
export const softBreak = (flat = " "): Doc => node(TAG.break, flat, STRICT);
/** A space, or a line break if what follows, up to the next break, does not fit. */
export const flexBreak = (flat = " "): Doc => node(TAG.break, flat, FLEX);

export const glue = (left: Doc, right: Doc, flat = " "): Doc => cons(left, cons(softBreak(flat), right));
export const flexGlue = (left: Doc, right: Doc, flat = " "): Doc => cons(left, cons(flexBreak(flat), right));
export const space = (left: Doc, right: Doc): Doc => concat(left, " ", right);
export const line = (left: Doc, right: Doc): Doc => concat(left, LINE, right);

/** `level` is a number of columns, `CURSOR` or `RESET`. With `ON_BREAK` it counts only in a broken group. */
export const nest = (doc: Doc, level: number | Atom, mode = ALWAYS): Doc =>
  level === 0 ? doc : node(TAG.nest, doc, level, mode);

/**
 * Takes all of its own breaks, or none. To the groups around it, an `OPTIMISTIC` one fits if its text up
 * to the first break does, unless a `PESSIMISTIC` one lies between. `INHERIT` breaks when its parent does.
 */
export const group = (doc: Doc, mode = NORMAL): Doc => node(TAG.group, doc, mode);
export const forceUnfit = (doc: Doc): Doc => node(TAG.force, doc);
/** Counts as an optimistic (`ENABLED`) or a pessimistic group when measured, but is no group itself. */
export const measuredAs = (doc: Doc, mode: Atom): Doc => node(TAG.fits, doc, mode);
export const collapseLines = (most: number): Doc => node(TAG.collapse, most);
export const noLimit = (doc: Doc): Doc => node(TAG.limit, doc, INFINITY);
export const colored = (doc: Doc, sequence: string): Doc => node(TAG.color, doc, sequence);

export const MARK_END = node(TAG.mark);
export const markStart = (mark: NodeMark): Doc => node(TAG.mark, new Handle(mark));

let graphemes: Intl.Segmenter | undefined;

function displayWidth(text: string): number {
  if (isAscii(text)) return text.length;
  graphemes ??= new Intl.Segmenter("en");
  return Array.from(graphemes.segment(text)).length;
}

/** Bytes that are as wide as their graphemes. A bare string is as wide as its bytes. */
export const measured = (bytes: Binary): Doc => node(TAG.string, bytes, displayWidth(textOf(bytes)));
export const text = (content: string): Doc => (isAscii(content) ? content : measured(binary(content)));
