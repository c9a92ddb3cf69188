// Shapes that several forms share.

import type { NodeMark } from "../../../syntax/types";
import { Tuple } from "../../../term";
import {
  type Doc,
  MARK_END,
  NORMAL,
  NOTHING,
  ON_BREAK,
  TAG,
  OPTIMISTIC,
  PESSIMISTIC,
  concat,
  cons,
  forceUnfit,
  glue,
  group,
  markStart,
  nest,
  softBreak,
} from "../../algebra";
import { type Code, isHeredoc } from "../tree";

const contentOfGroup = (doc: Doc): Doc | undefined =>
  doc instanceof Tuple && doc.items[0] === TAG.group && doc.items[2] === NORMAL
    ? (doc.items[1] as Doc)
    : undefined;

/** A group stays a group, so that marks never change the layout. */
export function startingMarks(doc: Doc, marks: readonly NodeMark[]): Doc {
  if (marks.length === 0) return doc;
  const content = contentOfGroup(doc);
  const marked = concat(...marks.toReversed().map(markStart), content ?? doc);
  return content === undefined ? marked : group(marked);
}

export const endingMarks = (marks: readonly NodeMark[], tail: Doc): Doc =>
  marks.reduce<Doc>((rest) => cons(MARK_END, rest), tail);

export const withMarks = (doc: Doc, { marks }: Pick<Code, "marks">): Doc =>
  marks.length === 0 ? doc : startingMarks(cons(doc, endingMarks(marks, NOTHING)), marks);

export const joined = (docs: readonly Doc[], join: (left: Doc, right: Doc) => Doc): Doc =>
  docs.length === 0 ? NOTHING : docs.reduce((left, right) => join(left, right));

export const brokenIf = (isBroken: boolean | undefined, doc: Doc): Doc => (isBroken ? forceUnfit(doc) : doc);

/** On one line, or with the brackets on lines of their own. */
export const bracketed = (open: Doc, doc: Doc, close: Doc): Doc =>
  doc === NOTHING ? cons(open, close) : group(glue(nest(glue(open, doc, ""), 2, ON_BREAK), close, ""));

export const hasComments = (code: Code, items: readonly Code[]): boolean =>
  !!code.closingComments?.length || items.some((item) => item.commentsAbove?.length);

/** Whether it may start on a line that it does not fit on, and break inside its own brackets. */
export function hugs(code: Code): boolean {
  switch (code.kind) {
    case "tuple":
    case "bits":
      return code.hasNewline === true;
    case "map":
      return code.items.length > 0 || code.name !== undefined;
    case "list":
    case "fn":
    case "arrows":
    case "aliases":
      return true;
    default:
      return isHeredoc(code);
  }
}

/** Breaks before the groups around it do, up to the nearest `hugger`. */
export const hugged = (doc: Doc): Doc => group(contentOfGroup(doc) ?? doc, OPTIMISTIC);
export const hugger = (doc: Doc): Doc => group(doc, PESSIMISTIC);

/** What follows an operator or a key: on the next line if need be, unless it hugs. */
export function hanging(value: Doc, indent: number, isHugged: boolean, tail: Doc = NOTHING): Doc {
  const doc = cons(
    nest(cons(softBreak(), isHugged ? group(value, OPTIMISTIC) : group(value)), indent, ON_BREAK),
    tail,
  );
  return isHugged ? hugger(doc) : group(doc);
}
