// A cell as the formatter lays it out, provided that it still means the same. Only the formatter needs a shell.

import { compareSources } from "../../desugar";
import { type Parsed, parseCell } from "../../syntax";
import { splitMessage } from "../failure-text";

/** Gives `undefined` for code that is too deep for it. */
type Formatter = (code: string) => Promise<string | undefined>;

/** A cell's formatted text, or why it stays as it is. */
type Formatted =
  { readonly ok: true; readonly text: string } | { readonly ok: false; readonly reason: string };

async function layOut({ source, continuation }: Parsed, format: Formatter): Promise<string | undefined> {
  if (!continuation) return format(source);
  // A cell that starts with an operator is no Elixir until the last result stands before it.
  const text = await format(`${source.slice(0, continuation.from)}v() ${source.slice(continuation.from)}`);
  return text?.replace(/^v\(\)\s*/m, "");
}

const wordsOfComments = ({ comments }: Parsed): string =>
  comments.map(({ text }) => text.replace(/\s/g, "")).join("\n");

/** Macros such as `blue` give their own meaning to a tree, so only the very same tree will do. */
function isSameCode(parsed: Parsed, text: string): boolean {
  const other = parseCell(text);
  const comparison = compareSources(parsed.source, text);
  return other.ok && comparison.ok && comparison.same && wordsOfComments(parsed) === wordsOfComments(other);
}

export async function formatCell(source: string, format: Formatter): Promise<Formatted> {
  const parsed = parseCell(source);
  if (!parsed.ok) {
    const { line, description } = parsed.error;
    return { ok: false, reason: `the code does not parse. Line ${line}: ${splitMessage(description)[0]}` };
  }
  const text = await layOut(parsed, format);
  if (text === undefined)
    return { ok: false, reason: "the code is nested too deeply, or a chain of operators is too long." };
  return isSameCode(parsed, text)
    ? { ok: true, text }
    : {
        ok: false,
        reason: "the formatter would change this code's tree or its comments, not only its layout.",
      };
}
