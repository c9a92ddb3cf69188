// What a mistake is, and how a habit from another language is written down.

import { type Edit, SYNTAX_ERRORS } from "../syntax";
import { type Line, linesOf, masked, textAt } from "./text";

export interface Mistake {
  readonly source: string;
  /** The source, masked. */
  readonly code: string;
  readonly lines: readonly Line[];
  /** As in `CompileError: undefined variable "x"`, with any hint that it already has. */
  readonly error: string;
  /** The offset that the error points at. */
  readonly at: number;
}

export interface Advice {
  /** With code between backticks. */
  readonly hint: string;
  /** Only where it is certain what was meant. */
  readonly fix?: readonly Edit[];
  /** Whether the code may be right so far, and still being typed. */
  readonly mayBeUnfinished?: boolean;
}

export type Rule<Seen extends Mistake = Mistake> = (mistake: Seen) => Advice | undefined;

export function mistakeIn(source: string, error: string, at: number): Mistake {
  const code = masked(source);
  return { source, code, lines: linesOf(source, code), error, at };
}

export const lineOf = ({ lines, at }: Mistake): Line | undefined => lines.findLast(({ from }) => from <= at);

export function firstAdvice<Seen extends Mistake>(
  rules: readonly Rule<Seen>[],
  mistake: Seen,
): Advice | undefined {
  for (const rule of rules) {
    const advice = rule(mistake);
    if (advice) return advice;
  }
  return undefined;
}

export const UNPARSED = new RegExp(`^(?:${SYNTAX_ERRORS.join("|")})`);
export const UNBALANCED = /^\w+: (?:missing terminator: end|unexpected reserved word: end)/;

export const either = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join("|"));

/** A regular expression with others in its holes. */
export const pattern = (parts: TemplateStringsArray, ...holes: RegExp[]): RegExp =>
  new RegExp(String.raw(parts, ...holes.map(({ source }) => `(?:${source})`)));

/** `$1` stands for a group of the match, as it was written. A function gets the groups, from 0. */
type Template = string | ((groups: readonly string[], mistake: Mistake) => string | undefined);

interface Habit {
  /** The errors that it explains; by default, any syntax error. */
  readonly after?: RegExp;
  /** How it looks in a masked line, without the indentation. */
  readonly sees: RegExp;
  /** By default the match must touch the place of the error. */
  readonly within?: "line" | "cell";
  /** The hint, in which `$>` stands for what the match becomes. Without one, this is not the habit after all. */
  readonly says: Template;
  /** What the match should be, which is the fix. */
  readonly becomes?: Template;
  /** Whether `becomes` is only a likely reading, to show and not to apply. */
  readonly isGuess?: boolean;
}

/** The tokenizer reports these before the parser has seen anything, so their cause may lie on another line. */
export const FOUND_FIRST = either(
  UNBALANCED,
  /^MismatchedDelimiterError|^SyntaxError: unexpected token: ":"/,
);

/** Nobody types a longer line, and the patterns would be slow on one. */
const LONGEST_LINE = 240;

export function habit({ after = UNPARSED, sees, within, says, becomes, isGuess }: Habit): Rule {
  const finder = new RegExp(sees, "dg");
  return (mistake) => {
    if (!after.test(mistake.error)) return undefined;
    const isAnywhere =
      within === "cell" && (!UNPARSED.test(mistake.error) || FOUND_FIRST.test(mistake.error));
    for (const line of isAnywhere ? mistake.lines : [lineOf(mistake)]) {
      if (!line || line.text.length > LONGEST_LINE) continue;
      for (const { indices } of line.text.matchAll(finder)) {
        const spans = Array.from(indices!, (group) => {
          const [from, to] = group ?? [0, 0];
          return { from: line.from + from, to: line.from + to };
        });
        if (!within && (mistake.at < spans[0].from || mistake.at > spans[0].to)) continue;
        const groups = spans.map((span) => textAt(mistake.source, span));
        const fill = (template: Template | undefined, result = ""): string | undefined =>
          typeof template === "function"
            ? template(groups, mistake)
            : template?.replace(/\$([\d>])/g, (_, name) => (name === ">" ? result : groups[name]));
        const insert = fill(becomes);
        const hint = fill(says, insert?.trim());
        if (hint)
          return { hint, fix: insert === undefined || isGuess ? undefined : [{ ...spans[0], insert }] };
      }
    }
    return undefined;
  };
}
