// Reading code that may not parse.

import type { Edit, Span } from "../syntax";

const QUOTED = new RegExp(
  [
    /#.*/,
    /(?<![\w?])\?(?:\\.|[^\s?\w.])/,
    /(?:~[a-zA-Z]+)?"""\s*?\n[^]*?"""|(?:~[a-zA-Z]+)?'''\s*?\n[^]*?'''/,
    /~[a-zA-Z]+(?:\((?:\\.|[^\\)]){0,1000}\)|\[(?:\\.|[^\\\]]){0,1000}\]|\{(?:\\.|[^\\}]){0,1000}\}|\/(?:\\.|[^\\/])*\/|\|(?:\\.|[^\\|])*\|)/,
    /(?<!\\)"(?:\\[^]|#\{[^{}\n]*\}|#(?!\{[^{}\n]*\})|[^"\\#])*"/,
    /'(?:\\.|[^'\\\n])*'/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** The source at the same length, with spaces for its comments and underscores for the insides of its strings. */
export const masked = (source: string): string =>
  source.replace(QUOTED, (text) => {
    if (text[0] === "#") return " ".repeat(text.length);
    const quote = text[0] === "'" ? "'" : '"';
    return quote + "_".repeat(text.length - 2) + quote;
  });

/** A line of masked code that is not blank. Its span leaves out the spaces at both ends. */
export interface Line extends Span {
  readonly number: number;
  readonly indent: number;
  readonly text: string;
}

export function linesOf(source: string, code: string): Line[] {
  let [number, counted] = [1, 0];
  return Array.from(code.matchAll(/\S(?:.*\S)?/g), ({ 0: text, index: from }) => {
    // A string of several lines is masked as one.
    for (; counted < from; counted++) if (source[counted] === "\n") number++;
    return { number, indent: from - code.lastIndexOf("\n", from) - 1, text, from, to: from + text.length };
  });
}

export const textAt = (source: string, { from, to }: Span): string => source.slice(from, to);

export const replacing = ({ from, to }: Span, insert: string): Edit => ({ from, to, insert });

export const inserting = (at: number, insert: string): Edit => ({ from: at, to: at, insert });

/** After any comment. */
export const endOfLine = (source: string, at: number): number => `${source}\n`.indexOf("\n", at);

export const edited = (source: string, edits: readonly Edit[]): string =>
  [...edits]
    .sort((left, right) => right.from - left.from)
    .reduce((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), source);

/** Where the bracket at `opening` closes. */
export function closingBracket(code: string, opening: number): number | undefined {
  for (let [at, depth] = [opening, 0]; at < code.length; at++) {
    if ("([{".includes(code[at])) depth++;
    else if (")]}".includes(code[at]) && --depth === 0) return at;
  }
  return undefined;
}

/** The parts of `text` between the separators that stand outside brackets and strings. */
export function split(text: string, separator: RegExp): string[] {
  const code = masked(text);
  const parts: string[] = [];
  let from = 0;
  for (let at = 0; at < code.length; at++) {
    if ("([{".includes(code[at])) at = closingBracket(code, at) ?? code.length;
    else if (separator.test(code[at])) {
      parts.push(text.slice(from, at));
      from = at + 1;
    }
  }
  return [...parts, text.slice(from)].map((part) => part.trim()).filter(Boolean);
}
