// Prints quoted code in the layout of Elixir's formatter.

import { type Task, isStackOverflow } from "../../runtime";
import { type MarkHook, type NodeMark } from "../../syntax/types";
import { EMPTY, type Term, keyword, textOf } from "../../term";
import { type Doc, INFINITY } from "../algebra";
import { inspect, show } from "../inspect";
import { layOut, render } from "../layout";
import { DEFAULT_OPTIONS, paint } from "../options";
import { abridgedCode } from "./abridged";
import { layout } from "./layout";
import { addParentheses } from "./parentheses";
import { readBody } from "./read/blocks";
import { Cursor, type ReadOptions } from "./read/cursor";
import type { Code } from "./tree";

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

export interface CodeOptions extends Partial<Omit<ReadOptions, "keepsParensOff" | "isOneLine">> {
  /** `placingComments` of `comments.ts`, which only the formatter needs to download. */
  readonly annotate?: (code: Code) => void;
  /** The line of the nodes whose metadata and ancestors name none. */
  readonly line?: number;
  /** More calls that stay without parentheses. */
  readonly bareCalls?: readonly BareCall[];
  /** As the option `:syntax_colors`. */
  readonly colors?: Term;
}

/** What `Macro.to_string/1` uses. */
const DEFAULTS = {
  escape: true,
  quirks: true,
  isSource: false,
  forcesBlocks: false,
  charlistsAsSigils: true,
  spell: (value: Term): string => show(value, { printableLimit: Infinity }),
};

function codeDoc(
  ast: Term,
  { annotate, bareCalls = [], colors = EMPTY, line, ...given }: CodeOptions = {},
): Doc {
  const extra = new Set(bareCalls.map(([name, arity]) => `${name}/${arity}`));
  const keepsParensOff = (name: string, arity: number): boolean =>
    arity > 0 && [`${name}/${arity}`, `${name}/*`].some((key) => BARE_CALLS.has(key) || extra.has(key));
  const options = { ...DEFAULTS, ...given, keepsParensOff };
  const palette = { ...DEFAULT_OPTIONS, colors };

  const code = readBody(new Cursor(ast, options, [], line), { line: 0, closingLine: Infinity });
  addParentheses(code, options.quirks);
  annotate?.(code);
  return layout(code, {
    paint: (doc, kind) => paint(doc, kind, palette),
    joinsBlocks: !options.quirks,
    hang: 2,
  });
}

const WHOLE_STRINGS = keyword({ printable_limit: INFINITY });

/** As `Code.quoted_to_algebra/2`. Terms in the tree that are no code go through users' `Inspect`. */
export function* toCodeDoc(ast: Term, options?: CodeOptions): Task<Doc> {
  // Printing cannot wait for users' code, so a first round finds the terms. Most trees have none.
  const texts = new Map<Term, string>();
  const spell = (value: Term): string => {
    if (!texts.has(value)) texts.set(value, "");
    return texts.get(value)!;
  };
  const doc = codeDoc(ast, { ...options, spell });
  for (const value of texts.keys()) texts.set(value, yield* inspect(value, WHOLE_STRINGS));
  return texts.size === 0 ? doc : codeDoc(ast, { ...options, spell });
}

/**
 * `Macro.to_string/1` for a message: at once, also where no process runs, and passing over users' `Inspect`.
 * Code that is too deep to print is cut short with `...`, so that the message itself is not lost.
 */
export function toCode(ast: Term): string {
  const print = (tree: Term): string => textOf(render(codeDoc(tree), LINE_LENGTH));
  try {
    return print(ast);
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    return print(abridgedCode(ast));
  }
}

/** Offsets count UTF-16 code units. */
interface MarkedRange {
  readonly mark: NodeMark;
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
