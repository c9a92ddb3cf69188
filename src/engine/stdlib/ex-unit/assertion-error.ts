// A failed assertion: how it is raised, and how it reads.

import { inspectToWidth, toCode } from "../../print";
import { type Raised, type Task, raised } from "../../runtime";
import {
  NIL,
  TRUE,
  type Term,
  type TermMap,
  atom,
  binary,
  field,
  isBinary,
  keyword,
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

const pretty = (value: Term, width: number): Task<string> =>
  inspectToWidth(value, keyword({ pretty: TRUE, width: width === Infinity ? atom("infinity") : width }));

/** The first line has no margin, and the last no line break. */
export function* formatAssertion(error: TermMap, { margin, width, paint }: Setting = ALONE): Task<string> {
  const [left, right, message, expr, args, doctest, context] = "left right message expr args doctest context"
    .split(" ")
    .map((name) => field(error, name) ?? NO_VALUE);
  const labelWidth = right === NO_VALUE ? "code: ".length : "right: ".length;
  const valueWidth = width - 2 * (margin + labelWidth);
  const labelled = (label: string, text: string): string =>
    paint("cyan", label.padEnd(labelWidth)) + hang(text, margin + labelWidth);
  const mailbox = listItems(tagged(context, atom("mailbox"), 3)?.[1] ?? NIL);

  const parts = [];
  if (isBinary(message)) parts.push(paint("red", hang(textOf(message), 5)));
  if (isBinary(doctest)) parts.push(paint("cyan", "doctest:") + hang(textOf(doctest), margin + 2));
  if (expr !== NO_VALUE) parts.push(labelled("code:", isBinary(expr) ? textOf(expr) : toCode(expr)));
  if (args !== NO_VALUE) {
    let text = `${paint("cyan", "arguments:")}\n`;
    for (const [index, value] of (listItems(args) ?? []).entries())
      text += `${hang(`\n# ${index + 1}\n${yield* pretty(value, width)}`, 9)}\n`;
    parts.push(text);
  }
  if (mailbox?.length) {
    const entries = [];
    for (const value of mailbox.toReversed()) {
      const [pattern, shown] = [toCode(left), yield* pretty(value, width - 2 * (margin + 9))].map((text) =>
        hang(text, 9),
      );
      entries.push(
        hang(`\n${paint("cyan", "pattern: ")}${pattern}\n${paint("cyan", "value:   ")}${shown}`, margin + 2),
      );
    }
    parts.push(paint("cyan", "mailbox:") + entries.join("\n"));
  }
  if (left !== NO_VALUE && !mailbox)
    parts.push(
      labelled("left:", tagged(context, atom("match"), 2) ? toCode(left) : yield* pretty(left, valueWidth)),
    );
  if (right !== NO_VALUE) parts.push(labelled("right:", yield* pretty(right, valueWidth)));
  return parts.join(`\n${" ".repeat(margin)}`);
}
