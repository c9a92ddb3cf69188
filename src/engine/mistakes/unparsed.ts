// Advice on a source that does not parse. The page loads this too, so it needs nothing but the parser.

import { type Edit, type SyntaxFailure, parseCell } from "../syntax";
import { type Advice, firstAdvice, mistakeIn } from "./habit";
import { HABITS } from "./habits";
import { edited } from "./text";

/** The page looks for advice as you type, and some rules take more than linear time. */
export const LONGEST_SOURCE = 20_000;
const MOST_REPAIRS = 12;

function firstStep(
  source: string,
  { kind, description, from, hint, fix }: SyntaxFailure,
): Advice | undefined {
  if (hint && fix) return { hint, fix };
  return firstAdvice(HABITS, mistakeIn(source, `${kind}: ${description}`, from));
}

/** The one edit that makes `after` of `before`. */
function difference(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let [from, kept] = [0, 0];
  while (from < shorter && before[from] === after[from]) from++;
  while (kept < shorter - from && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}

/** A habit seldom comes once, so a fix goes on through the syntax errors after it. It counts only if the result parses. */
export function withWholeFix(source: string, advice: Advice): Advice {
  let [text, fix] = [source, advice.fix];
  for (let count = 0; fix && count < MOST_REPAIRS; count++) {
    text = edited(text, fix);
    const parsed = parseCell(text);
    if (parsed.ok) return { ...advice, fix: [difference(source, text)] };
    fix = firstStep(text, parsed.error)?.fix;
  }
  return { ...advice, fix: undefined };
}

export function adviceOnSyntax(source: string, error: SyntaxFailure): Advice | undefined {
  const advice = source.length > LONGEST_SOURCE ? undefined : firstStep(source, error);
  // The parser's own fixes hold whatever else is wrong.
  return advice && { ...advice, fix: withWholeFix(source, advice).fix ?? error.fix };
}
