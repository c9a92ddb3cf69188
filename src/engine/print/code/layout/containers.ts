// Lists, tuples, maps, bitstrings, and the pairs in them.

import { type Style, layout } from ".";
import { type Doc, NOTHING, concat, cons, glue, group, nest } from "../../algebra";
import { type Code, type CodeOf, spread } from "../tree";
import { flowed, withComments } from "./rows";
import {
  bracketed,
  endingMarks,
  hanging,
  hasComments,
  hugs,
  joined,
  startingMarks,
  withMarks,
} from "./shapes";

/** Each item with its comma, and the last with `tail`. */
export const commaDocs = (items: readonly Code[], style: Style, tail: Doc = NOTHING): Doc[] =>
  items.map((item, index) => layout(item, style, index < items.length - 1 ? "," : tail));

/** The documents of `spread(items)`. */
export function spreadDocs(items: readonly Code[], style: Style): Doc[] {
  const last = items.at(-1);
  if (last?.kind !== "keywords") return commaDocs(items, style);
  const [first, ...rest] = commaDocs(last.items, style, endingMarks(last.marks, NOTHING));
  return [...commaDocs(items.slice(0, -1), style, ","), startingMarks(first, last.marks), ...rest];
}

const BRACKETS = {
  list: { open: "[", close: "]", color: "list", fills: false },
  access: { open: "[", close: "]", color: "list", fills: false },
  tuple: { open: "{", close: "}", color: "tuple", fills: true },
  aliases: { open: "{", close: "}", color: "tuple", fills: false },
  map: { open: "{", close: "}", color: "map", fills: false },
  bits: { open: "<<", close: ">>", color: undefined, fills: true },
};

export type Container = CodeOf<keyof typeof BRACKETS> & { readonly kind: keyof typeof BRACKETS };

export function containerDoc(code: Container, style: Style, tail: Doc): Doc {
  const { kind } = code;
  const items = kind === "access" ? spread(code.items) : code.items;
  const { open, close, color, fills } = BRACKETS[kind];
  const paint = (doc: Doc): Doc => (color ? style.paint(doc, color) : doc);
  const closing = cons(paint(close), tail);
  const flow = code.hasNewline || hasComments(code, items) ? "lines" : fills ? "fill" : "all or none";
  const docs = (kind === "access" ? spreadDocs : commaDocs)(code.items, style);
  const inner = flowed(withComments(items, docs, code.closingComments), flow);

  if (code.kind === "map") {
    const opening = paint(concat("%", code.name ? layout(code.name, style) : NOTHING, open));
    const entries = code.updated ? glue(layout(code.updated, style), cons("| ", nest(inner, 2))) : inner;
    return bracketed(opening, entries, closing);
  }
  if (flow === "fill") {
    const aligned = nest(cons(paint(open), inner), open.length);
    return group(cons(aligned, closing));
  }
  const doc = bracketed(paint(open), inner, closing);
  if (code.kind !== "access" && code.kind !== "aliases") return doc;
  return concat(layout(code.base, style), kind === "aliases" ? "." : NOTHING, doc);
}

export const keywordsDoc = ({ items }: CodeOf<"keywords">, style: Style, tail: Doc): Doc =>
  joined(
    items.map((item, index) =>
      index < items.length - 1 ? cons(layout(item, style), ",") : layout(item, style, tail),
    ),
    glue,
  );

export function pairDoc({ key, value, isKeyword }: CodeOf<"pair">, style: Style, tail: Doc): Doc {
  const left =
    isKeyword && key.kind === "atom"
      ? withMarks(style.paint(cons(key.doc, ":"), "atom"), key)
      : cons(group(layout(key, style)), isKeyword ? ":" : " =>");
  return cons(left, hanging(layout(value, style), 2, hugs(value), tail));
}
