// A failed assertion: how it is raised, and how it reads.

import { DEFAULT_OPTIONS, algebra, render, toCode, toDoc, withOption } from "../../print";
import { type Raised, type Task, raised } from "../../runtime";
import { asCall, metaOf, replaceNodes } from "../../syntax";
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
  keywordGet,
  listItems,
  tagged,
  textOf,
} from "../../term";

export const NO_VALUE = atom("ex_unit_no_meaningful_value");

export const assertionError = (message: string, fields: Readonly<Record<string, Term>> = {}): Raised =>
  raised("ExUnit.AssertionError", { message: binary(message), ...fields });

/** Text, of which some has a role that a formatter may colour, such as `"error_info"`. */
export type Piece = string | { readonly role: string; readonly text: string };

export const plainText = (pieces: readonly Piece[]): string =>
  pieces.map((piece) => (typeof piece === "string" ? piece : piece.text)).join("");

/** Where the text stands: in a report, or by itself as the exception's message. */
interface Setting {
  readonly margin: number;
  readonly width: number;
}

const ALONE: Setting = { margin: 0, width: Infinity };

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
  const { head, args } = asCall(expr) ?? {};
  const isAssertion = head instanceof Atom && /^(assert|refute)/.test(head.name) && args?.length === 1;
  return isAssertion ? `${head.name} ${toCode(args[0])}` : toCode(expr);
}

const asWritten = (pattern: Term): string =>
  toCode(replaceNodes(pattern, (node) => keywordGet(metaOf(node), "original")));

const label = (name: string, columns = 0): Piece => ({ role: "extra_info", text: name.padEnd(columns) });

const fieldsOf = (error: TermMap, names: string): Term[] =>
  names.split(" ").map((name) => field(error, name) ?? NO_VALUE);

function* mailboxText(pattern: Term, messages: readonly Term[], { margin, width }: Setting): Task<Piece[]> {
  const [start, inner] = [hang("\n", margin + 2), "pattern: ".length];
  const pieces: Piece[] = [];
  for (const value of messages.toReversed()) {
    if (pieces.length > 0) pieces.push("\n");
    pieces.push(start, label("pattern:", inner), hang(asWritten(pattern), margin + 2 + inner));
    pieces.push(start, label("value:", inner), yield* pretty(value, margin + 2 + inner, width));
  }
  return pieces;
}

/** What the assertion compared, by name: `left` and `right`, or the `mailbox`. They start in `column`. */
export function* sidesOf(error: TermMap, column: number, setting: Setting): Task<[string, Piece[]][]> {
  const [left, right, context] = fieldsOf(error, "left right context");
  const mailbox = listItems(tagged(context, atom("mailbox"), 3)?.[1] ?? NIL);
  if (mailbox) return mailbox.length > 0 ? [["mailbox", yield* mailboxText(left, mailbox, setting)]] : [];
  const isPattern = tagged(context, atom("match"), 2) !== undefined;
  const sides: [string, Piece[]][] = [];
  if (left !== NO_VALUE)
    sides.push([
      "left",
      [isPattern ? hang(asWritten(left), column) : yield* pretty(left, column, setting.width)],
    ]);
  if (right !== NO_VALUE) sides.push(["right", [yield* pretty(right, column, setting.width)]]);
  return sides;
}

/** Each part stands behind the margin, and ends its line. */
export function* formatAssertion(error: TermMap, setting: Setting = ALONE): Task<Piece[]> {
  const [right, message, expr, args, doctest] = fieldsOf(error, "right message expr args doctest");
  const { margin, width } = setting;
  const labelWidth = right === NO_VALUE ? "code: ".length : "right: ".length;
  const column = margin + labelWidth;

  const parts: Piece[][] = [];
  if (isBinary(message)) parts.push([{ role: "error_info", text: hang(textOf(message), 5) }]);
  if (isBinary(doctest)) parts.push([label("doctest:"), hang(textOf(doctest), margin + 2)]);
  if (expr !== NO_VALUE) {
    const code = isBinary(doctest) && isBinary(expr) ? textOf(expr) : codeOf(expr);
    parts.push([label("code:", labelWidth), hang(code, column)]);
  }
  if (args !== NO_VALUE) {
    let text = "\n";
    for (const [index, value] of (listItems(args) ?? []).entries())
      text += `${hang(`\n# ${index + 1}\n`, 9)}${yield* pretty(value, 9, width)}\n`;
    parts.push([label("arguments:"), text]);
  }
  for (const [name, pieces] of yield* sidesOf(error, column, setting))
    parts.push([label(`${name}:`, labelWidth), ...pieces]);
  return parts.flatMap((part) => [" ".repeat(margin), ...part, "\n"]);
}
