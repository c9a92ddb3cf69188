// Prints quoted code in the layout of Elixir's formatter.

import type { MarkHook } from "../../syntax/types";
import { type Term, textOf } from "../../term";
import type { Doc } from "../algebra";
import { layOut, render } from "../layout";
import { blockDoc } from "./blocks";
import { Comments, type SourceComment } from "./comments";
import { Cursor } from "./cursor";
import { Printer } from "./printer";
import { read } from "./read";

export type { SourceComment };

export const LINE_LENGTH = 98;

/** A name with an arity, or with `"*"` for any. */
export type BareCall = readonly [name: string, arity: number | "*"];

/** The calls that stay without parentheses, by their arities. */
const BARE_CALLS = new Set(
  Object.entries({
    "*": "for with",
    1: "assert_received cond defexception defguard defguardp defoverridable defstruct import_config receive try",
    "1 2":
      "alias assert assert_received def defmacro defmacrop defp doctest import quote raise refute " +
      "refute_received require setup setup_all test use",
    "1 2 3": "assert_receive refute_receive",
    2: "case defdelegate defmodule destructure if unless",
    "2 3": "assert_raise config defrecord defrecordp reraise",
    "3 4": "assert_in_delta refute_in_delta",
  }).flatMap(([arities, names]) =>
    names.split(" ").flatMap((name) => arities.split(" ").map((arity) => `${name}/${arity}`)),
  ),
);

export interface CodeOptions {
  /** False if the strings in the tree hold their source text, escapes and all. */
  readonly escape?: boolean;
  /**
   * False to add the parentheses and escapes that Elixir leaves out, without which its text reads back as
   * other code, as `a not in b + 1` does for `(a not in b) + 1`.
   */
  readonly quirks?: boolean;
  readonly comments?: readonly SourceComment[];
  /** More calls that stay without parentheses. */
  readonly bareCalls?: readonly BareCall[];
  readonly forcesBlocks?: boolean;
  readonly mark?: MarkHook;
}

/** As `Code.quoted_to_algebra/2`. */
export function codeDoc(ast: Term, options: CodeOptions = {}): Doc {
  const { escape = true, quirks = true, comments = [], bareCalls = [], forcesBlocks = false, mark } = options;
  const extra = new Set(bareCalls.map(([name, arity]) => `${name}/${arity}`));
  const keepsParensOff = (name: string, arity: number): boolean =>
    arity > 0 && [`${name}/${arity}`, `${name}/*`].some((key) => BARE_CALLS.has(key) || extra.has(key));
  const code = read(new Cursor(ast, { escape, quirks, forcesBlocks, keepsParensOff, mark }));
  const printer = new Printer({ quirks, keepsParensOff }, new Comments(comments));
  return blockDoc(printer, code, { line: 0, closingLine: Infinity });
}

/** As `Macro.to_string/1`. */
export const toCode = (ast: Term): string => textOf(render(codeDoc(ast), LINE_LENGTH));

/** Offsets count UTF-16 code units. */
interface MarkedRange {
  readonly mark: string;
  readonly from: number;
  readonly to: number;
}

/** Code that reads back as the same tree, and where the nodes that `mark` names stand in it, in order. */
export function toCodeWithRanges(
  ast: Term,
  mark?: MarkHook,
  width = LINE_LENGTH,
): { text: string; ranges: MarkedRange[] } {
  const { chunks, marks } = layOut(codeDoc(ast, { mark, quirks: false }), width);
  const texts = chunks.map(textOf);
  const offsets = [0];
  for (const text of texts) offsets.push(offsets.at(-1)! + text.length);
  const ranges = marks.map(({ mark, start, end }) => ({ mark, from: offsets[start], to: offsets[end] }));
  return { text: texts.join(""), ranges: ranges.sort((a, b) => a.from - b.from || b.to - a.to) };
}
