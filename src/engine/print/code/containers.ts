// Lists, tuples, maps and bitstrings.

import { type Doc, NOTHING, concat, cons, flexGlue, glue, group, nest, nextBreakFits } from "../algebra";
import type { Entry } from "./comments";

import {
  appendInside,
  flatText,
  hanging,
  inParens,
  joined,
  onePerLine,
  surrounded,
  withMarks,
} from "./pieces";
import type { Context, Printer } from "./printer";
import type { Code, CodeOf, Position } from "./tree";

/** `line`: each item on its own line. `break`: that, unless all fit on one. `fill`: as many as fit on each. */
type Join = "line" | "break" | "fill";

export interface ItemsLayout {
  readonly join: Join;
  readonly within: Position;
  /** What the last item gets, where the others get a comma. */
  readonly last?: "comma" | "hug";
  /** Without brackets there is no place for a comment before the first item. */
  readonly isBare?: boolean;
}

/** Items with commas between them. The `join` returned is the one used, which comments may change. */
export function itemsDoc(
  printer: Printer,
  items: readonly Code[],
  { join, within, last, isBare }: ItemsLayout,
  print: (item: Code, index: number) => Doc,
): { doc: Doc; join: Join } {
  const entry = (item: Code, index: number): Entry => {
    const doc = print(item, index);
    if (index < items.length - 1 || last === "comma") return { doc: appendInside(doc, ",") };
    return { doc: last === "hug" ? nextBreakFits(doc) : doc };
  };
  const printed = isBare ? items.slice(0, 1).map(entry) : [];
  const { docs, hasComments } = printer.comments.interleave(
    items.slice(printed.length),
    within,
    (item, index) => entry(item, index + printed.length),
    printed,
  );
  if (docs.length === 0) return { doc: NOTHING, join: "break" };
  if (join === "line" || hasComments) return { doc: onePerLine(docs), join: "line" };
  return { doc: joined(docs, join === "fill" ? flexGlue : glue), join };
}

const bracketedItems = (printer: Printer, items: readonly Code[], within: Position, join: Join) =>
  itemsDoc(printer, items, { join: printer.hasNewline(within) ? "line" : join, within }, (item) =>
    printer.doc(item, "argument"),
  );

export const listDoc = (printer: Printer, items: readonly Code[], within: Position): Doc =>
  surrounded("[", bracketedItems(printer, items, within, "break").doc, "]");

export const commaSeparated = (docs: readonly Doc[]): Doc =>
  joined(docs, (left, right) => glue(cons(left, ","), right));

export const keywordsDoc = (printer: Printer, pairs: readonly Code[], context: Context): Doc =>
  commaSeparated(pairs.map((pair) => printer.doc(pair, context)));

export function pairDoc(printer: Printer, { key, value, isKeyword }: CodeOf<"pair">, context: Context): Doc {
  const left = isKeyword ? cons(printer.doc(key, context), ":") : printer.term(key, context);
  return hanging(left, isKeyword ? "" : " =>", printer.doc(value, context), 2, printer.hugs(value));
}

const filled = (open: string, doc: Doc, close: string): Doc =>
  group(concat(nest(cons(open, doc), open.length), close));

export function tupleDoc(printer: Printer, code: CodeOf<"tuple" | "aliases">, preferred: Join): Doc {
  const { doc, join } = bracketedItems(printer, code.items, code, preferred);
  return join === "fill" ? filled("{", doc, "}") : surrounded("{", doc, "}");
}

export function mapDoc(printer: Printer, code: CodeOf<"map">): Doc {
  const open = concat("%", code.name ? printer.doc(code.name, "argument") : NOTHING, "{");
  const base = code.updated && printer.term(code.updated, "argument");
  const { doc } = bracketedItems(printer, code.items, code, "break");
  if (base === undefined) return surrounded(open, doc, "}");
  return surrounded(open, glue(base, cons("| ", nest(doc, 2))), "}");
}

function segmentType(printer: Printer, code: Code): Doc {
  if (code.kind !== "binary" || (code.operator !== "-" && code.operator !== "*"))
    return printer.operand(code, "argument");
  return withMarks(
    concat(segmentType(printer, code.left), code.operator, printer.operand(code.right, "argument")),
    code,
  );
}

function segmentDoc(printer: Printer, code: Code, isFirst: boolean, isLast: boolean): Doc {
  if (code.kind === "binary" && code.operator === "<-") {
    const pattern: Code = {
      ...code.left,
      kind: "value",
      doc: segmentDoc(printer, code.left, true, false),
      marks: [],
    };
    const doc = printer.doc({ ...code, left: pattern }, "argument");
    return flatText(doc).endsWith(">>") ? inParens(doc) : doc;
  }
  // `<<<`, `<<~` and `>>>` are operators.
  const apart = (doc: Doc, isLast: boolean): Doc => {
    const flat = isFirst || isLast ? flatText(doc) : "";
    return (isFirst && /^(~|<<)/.test(flat)) || (isLast && flat.endsWith(">>")) ? inParens(doc) : doc;
  };
  if (code.kind !== "binary" || code.operator !== "::") return apart(printer.doc(code, "argument"), isLast);
  const value = printer.options.quirks
    ? printer.doc(code.left, "argument")
    : printer.term(code.left, "argument");
  const type = segmentType(printer, code.right);
  // `a:::b` would not read as `a :: :b`.
  const startsWithColon = code.right.kind === "atom" && flatText(type).startsWith(":");
  return withMarks(concat(apart(value, false), "::", startsWithColon ? inParens(type) : type), code);
}

export function bitsDoc(printer: Printer, code: CodeOf<"bits">): Doc {
  const { items } = code;
  const { doc, join } = itemsDoc(
    printer,
    items,
    { join: printer.hasNewline(code) ? "line" : "fill", within: code },
    (item, index) => segmentDoc(printer, item, index === 0, index === items.length - 1),
  );
  return join === "fill" ? filled("<<", doc, ">>") : surrounded("<<", doc, ">>");
}
