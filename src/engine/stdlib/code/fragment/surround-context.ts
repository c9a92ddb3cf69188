// What a place inside a line belongs to.

import { cursorContext } from "./cursor-context";
import {
  type Context,
  NONE,
  SYMBOLS,
  WORD,
  followsValue,
  isWordOperator,
  referenceEnding,
} from "./references";

const KEYWORDS = ["do", "end", "fn", "else", "rescue", "catch", "after", "nil", "true", "false"];

/** A name with what leads up to it, then any further segments of an alias; or else an operator. */
const PIECE = new RegExp(
  String.raw`(?:\s*\.\s*|%\s*|[:~]|&(?=\d))?${WORD.source}(?:\s*\.\s*[A-Z]\w*)*|(?:\s*\.\s*(?![.\s]))?(?:(?![:~][\p{L}_]|&\d)|(?<=[:=<])|(?=::))${SYMBOLS.source}`,
  "gu",
);

/** What the text after a name makes of it. */
function refined(line: string, end: number, found: Context): Context {
  const { kind, name = "" } = found;
  const after = line.slice(end);
  if (kind === "module_attribute" && name === "") return { ...found, kind: "operator", name: "@" };
  // A slash after a name is that of an arity or a sigil.
  if (kind === "operator" && name.endsWith("/"))
    return cursorContext(line.slice(0, end)).kind === kind ? found : NONE;
  if (kind === "unquoted_atom" && !WORD.test(name)) return NONE;
  if ((kind === "local_or_var" || kind === "alias") && !found.inside && /^:(?:\s|$)/.test(after))
    return { ...found, kind: "key" };
  if (kind !== "local_or_var") return found;
  if (/^\s*\(/.test(after)) return { ...found, kind: "local_call" };
  if (/^\s*\//.test(after)) return { ...found, kind: "local_arity" };
  if (isWordOperator(name)) return { ...found, kind: "operator" };
  if (KEYWORDS.includes(name)) return { ...found, kind: "keyword" };
  return followsValue(line.slice(0, end), found) ? NONE : found;
}

/** The context at an offset, and where it ends. */
export function surroundContext(line: string, offset: number): { context: Context; end: number } {
  for (const { 0: piece, index } of line.matchAll(PIECE)) {
    const end = index + piece.length;
    if (index > offset) break;
    if (offset < end) return { context: refined(line, end, referenceEnding(line.slice(0, end))), end };
  }
  return { context: NONE, end: offset };
}
