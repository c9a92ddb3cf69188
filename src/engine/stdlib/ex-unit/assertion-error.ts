// A failed assertion: how it is raised, and how it reads.

import { DEFAULT_OPTIONS, algebra, render, toCode, toDoc, withOption } from "../../print";
import { type Raised, type Task, raised } from "../../runtime";
import { asCall } from "../../syntax";
import {
  Atom,
  NIL,
  TRUE,
  type Term,
  type TermMap,
  atom,
  binary,
  field,
  isBinary,
  listItems,
  tagged,
  textOf,
} from "../../term";

export const NO_VALUE = atom("ex_unit_no_meaningful_value");

export const assertionError = (message: string, fields: Readonly<Record<string, Term>> = {}): Raised =>
  raised("ExUnit.AssertionError", { message: binary(message), ...fields });

export type Paint = (colour: "red" | "green" | "yellow" | "cyan", text: string) => string;

/** Where the text stands: in a report, or by itself as the exception's message. */
interface Setting {
  readonly margin: number;
  readonly width: number;
  readonly paint: Paint;
}

const ALONE: Setting = { margin: 0, width: Infinity, paint: (_colour, text) => text };

/** Indents every line but the first. */
export const hang = (text: string, columns: number): string =>
  text.replaceAll("\n", `\n${" ".repeat(columns)}`);

/** A value that starts in `column`. As in ExUnit, its later lines pay for that column twice. */
function* pretty(value: Term, column: number, width: number): Task<string> {
  const doc = yield* toDoc(value, withOption(DEFAULT_OPTIONS, "pretty", TRUE));
  return textOf(render(algebra.group(algebra.nest(doc, column)), width - column));
}

/** The assertion's own name takes no part in the layout. */
function codeOf(expr: Term): string {
  if (isBinary(expr)) return textOf(expr);
  const { head, args } = asCall(expr) ?? {};
  const isAssertion = head instanceof Atom && /^(assert|refute)/.test(head.name) && args?.length === 1;
  return isAssertion ? `${head.name} ${toCode(args[0])}` : toCode(expr);
}

/** The first line has no margin, and the last no line break. */
export function* formatAssertion(error: TermMap, { margin, width, paint }: Setting = ALONE): Task<string> {
  const [left, right, message, expr, args, doctest, context] = "left right message expr args doctest context"
    .split(" ")
    .map((name) => field(error, name) ?? NO_VALUE);
  const labelWidth = right === NO_VALUE ? "code: ".length : "right: ".length;
  const column = margin + labelWidth;
  const label = (name: string, columns = labelWidth): string => paint("cyan", name.padEnd(columns));
  const mailbox = listItems(tagged(context, atom("mailbox"), 3)?.[1] ?? NIL);

  const parts = [];
  if (isBinary(message)) parts.push(paint("red", hang(textOf(message), 5)));
  if (isBinary(doctest)) parts.push(label("doctest:") + hang(textOf(doctest), margin + 2));
  if (expr !== NO_VALUE) parts.push(label("code:") + hang(codeOf(expr), column));
  if (args !== NO_VALUE) {
    let text = `${label("arguments:")}\n`;
    for (const [index, value] of (listItems(args) ?? []).entries())
      text += `${hang(`\n# ${index + 1}\n`, 9)}${yield* pretty(value, 9, width)}\n`;
    parts.push(text);
  }
  if (mailbox?.length) {
    const [start, inner] = [hang("\n", margin + 2), "pattern: ".length];
    const pattern = start + label("pattern:", inner) + hang(toCode(left), margin + 2 + inner);
    const entries = [];
    for (const value of mailbox.toReversed())
      entries.push(
        pattern + start + label("value:", inner) + (yield* pretty(value, margin + 2 + inner, width)),
      );
    parts.push(label("mailbox:") + entries.join("\n"));
  }
  const isPattern = tagged(context, atom("match"), 2) !== undefined;
  if (left !== NO_VALUE && !mailbox)
    parts.push(
      label("left:") + (isPattern ? hang(toCode(left), column) : yield* pretty(left, column, width)),
    );
  if (right !== NO_VALUE) parts.push(label("right:") + (yield* pretty(right, column, width)));
  return parts.join(hang("\n", margin));
}
