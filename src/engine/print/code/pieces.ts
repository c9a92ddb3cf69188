// Small layouts that several forms share.

import { Cons, Tuple } from "../../term";
import {
  CURSOR,
  DISABLED,
  type Doc,
  MARK_END,
  NOTHING,
  ON_BREAK,
  TAG,
  concat,
  cons,
  forceUnfit,
  glue,
  group,
  line,
  marked,
  nest,
  nextBreakFits,
} from "../algebra";
import { render } from "../layout";
import type { Code } from "./tree";

export const inParens = (doc: Doc): Doc => concat("(", nest(doc, CURSOR), ")");

export const withMarks = (doc: Doc, { marks }: Pick<Code, "marks">): Doc => marks.reduce(marked, doc);

export const flatText = (doc: Doc): string => render(doc, Infinity);

export const joined = (docs: readonly Doc[], join: (left: Doc, right: Doc) => Doc): Doc =>
  docs.length === 0 ? NOTHING : docs.reduce((left, right) => join(left, right));

export const onePerLine = (docs: readonly Doc[]): Doc => forceUnfit(joined(docs, line));

/** On one line, or with the brackets on lines of their own. */
export const surrounded = (open: Doc, doc: Doc, close: Doc): Doc =>
  doc === NOTHING ? cons(open, close) : group(glue(nest(glue(open, doc, ""), 2, ON_BREAK), close, ""));

/** Puts `suffix` inside the document's last group, so that the group makes room for it. */
export function appendInside(doc: Doc, suffix: Doc): Doc {
  const heads: Doc[] = [];
  let last = doc;
  while (last instanceof Cons) {
    const [left, right] = [last.head, last.tail] as Doc[];
    if (right === MARK_END) [last, suffix] = [left, cons(right, suffix)];
    else {
      heads.push(left);
      last = right;
    }
  }
  const isGroup = last instanceof Tuple && last.items[0] === TAG.group;
  const [, inner, mode] = isGroup ? (last as Tuple).items : [];
  const end = isGroup ? group(cons(inner as Doc, suffix), mode as typeof CURSOR) : cons(last, suffix);
  return heads.reduceRight((right, left) => cons(left, right), end);
}

export const ungrouped = (doc: Doc): Doc =>
  doc instanceof Tuple && doc.items[0] === TAG.group ? (doc.items[1] as Doc) : doc;

/**
 * `left operator right`, with `right` on the next line if need be. If it `hugs`, it rather starts on the
 * same line and breaks inside its own brackets.
 */
export function hanging(left: Doc, operator: Doc, right: Doc, indent: number, hugs: boolean): Doc {
  const value = hugs ? nextBreakFits(group(right)) : group(right);
  const whole = cons(group(left), group(nest(glue(operator, value), indent, ON_BREAK)));
  return hugs ? nextBreakFits(group(whole), DISABLED) : whole;
}

/** Whether each of several items had a line of its own in the source. */
export const hadOwnLines = (items: readonly Code[]): boolean =>
  items.length > 1 &&
  items.every(({ line }) => line !== undefined) &&
  new Set(items.map(({ line }) => line)).size === items.length;
