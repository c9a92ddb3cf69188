// The layout of `do ...`, `else ...` and the like, once they are keywords.

import type { SyntaxNode } from "../syntax";
import { doBlockOf, extent, isBlock, isNegation, writtenArguments } from "./nodes";
import { type Rewrite, tidyGap } from "./rewrite";

/** The text between a section's word and its body. */
const leadOf = (source: string, { children: [word, body] }: SyntaxNode): string =>
  source.slice(word.to, extent(body).from);

const isSeveral = (body: SyntaxNode): boolean => !body.parens && (isBlock(body) || body.form === "clauses");

/** Parentheses hold several expressions or clauses together, and keep the lines of a body as they are. */
function needsParentheses(source: string, section: SyntaxNode): boolean {
  const body = section.children[1];
  return !body.parens && !isNegation(body) && (isSeveral(body) || leadOf(source, section).includes("\n"));
}

/** Whether each body of the call's block is one expression on a line of its own. Their keys then join those lines. */
export function hasShortLines(source: string, call: SyntaxNode): boolean {
  const sections = doBlockOf(call)!.children;
  // With no argument before it, the first key cannot go down a line, nor its body up past a comment.
  if (writtenArguments(call).length === 0 && leadOf(source, sections[0]).includes("#")) return false;
  return sections.every((section) => {
    const body = section.children[1];
    const { from, to } = extent(body);
    return (
      !isSeveral(body) && leadOf(source, section).includes("\n") && !source.slice(from, to).includes("\n")
    );
  });
}

/** Rewrites the block of a call, and gives the sections whose bodies it put in parentheses. */
export function rewriteSections(rewrite: Rewrite, call: SyntaxNode): SyntaxNode[] {
  const block = doBlockOf(call)!;
  const isShort = hasShortLines(rewrite.source, call);
  const wrapped: SyntaxNode[] = [];
  block.children.forEach((section, index) => {
    const isWrapped = !isShort && needsParentheses(rewrite.source, section);
    if (isWrapped) wrapped.push(section);
    if (isShort) joinKey(rewrite, call, section, index);
    else writeKey(rewrite, section, isWrapped);
    endSection(rewrite, block, index, isWrapped);
  });
  return wrapped;
}

/** Turns the word into a key where it stands. */
function writeKey(rewrite: Rewrite, section: SyntaxNode, isWrapped: boolean): void {
  const { source } = rewrite;
  const [word, body] = section.children;
  const lead = leadOf(source, section);
  const space = isWrapped || !lead.includes("\n") || !/^\s/.test(lead) ? " " : "";
  rewrite.replace(word.from, word.to, `${source.slice(word.from, word.to)}:${space}${isWrapped ? "(" : ""}`);
  tidyGap(rewrite, word.to, extent(body).from);
}

/** Puts the key on the line of its body. */
function joinKey(rewrite: Rewrite, call: SyntaxNode, section: SyntaxNode, index: number): void {
  const { source } = rewrite;
  const [word, body] = section.children;
  const { from } = extent(body);
  const key = `${source.slice(word.from, word.to)}: `;
  if (index === 0 && writtenArguments(call).length === 0) return rewrite.replace(word.from, from, key);
  let start = word.from;
  while (/[ \t]/.test(source[start - 1])) start--;
  const lineEnd = /^[ \t]*\r?\n/.exec(leadOf(source, section))?.[0];
  const isAlone = index > 0 && source[start - 1] === "\n" && lineEnd !== undefined;
  const takesBlanks = isAlone || (index === 0 && call.form === "bare call");
  const end = word.to + (isAlone ? lineEnd.length : 0);
  rewrite.replace(takesBlanks ? start : word.from, end, "");
  tidyGap(rewrite, word.to, from);
  rewrite.open(from, key);
}

/** Writes what follows a body: its comma or parenthesis, and no `end`. */
function endSection(rewrite: Rewrite, block: SyntaxNode, index: number, isWrapped: boolean): void {
  const { to } = extent(block.children[index].children[1]);
  const next = block.children.at(index + 1);
  const end = next?.from ?? block.to - "end".length;
  const gap = rewrite.source.slice(to, end);
  const keepsLines = gap.includes("\n") && (isWrapped || next !== undefined || gap.includes("#"));
  if (keepsLines) tidyGap(rewrite, to, end);
  else rewrite.replace(to, end, "");
  if (!next) rewrite.replace(end, block.to, isWrapped ? ")" : "");
  else if (isWrapped) rewrite.open(end, "), ");
  else rewrite.close(to, keepsLines ? "," : ", ");
}
