// Cuts Markdown into the top-level pieces that version 1 gave a meaning to, in one pass over its lines.

interface Piece {
  /** The piece as written. */
  readonly lines: readonly string[];
  /** Of its first line, from 1. */
  readonly number: number;
}

export interface Fence extends Piece {
  readonly type: "fence";
  /** Empty for an indented fence, which belongs to the prose around it. */
  readonly language: string;
  readonly content: string;
  /** The line that would close a fence that runs to the end of the text. */
  readonly missingEnd?: string;
}

export type Block = Fence | (Piece & { readonly type: "comment" | "line" });

const FENCE_START = /^( {0,3})(`{3,}(?=[^`]*$)|~{3,})\s*(\S*)/;

export function splitBlocks(text: string): Block[] {
  const lines = text.split("\n");
  const lastCommentEnd = lines.findLastIndex((line) => line.includes("-->"));
  const blocks: Block[] = [];
  for (let index = 0; index < lines.length; index += blocks[blocks.length - 1].lines.length) {
    const startsComment = index <= lastCommentEnd && lines[index].startsWith("<!--");
    blocks.push(
      startsComment
        ? commentAt(lines, index)
        : (fenceAt(lines, index) ?? { type: "line", lines: [lines[index]], number: index + 1 }),
    );
  }
  return blocks;
}

function commentAt(lines: readonly string[], start: number): Block {
  let end = start;
  while (!lines[end].includes("-->")) end++;
  const standsAlone = lines[end].indexOf("-->") === lines[end].trimEnd().length - 3;
  return { type: standsAlone ? "comment" : "line", lines: lines.slice(start, end + 1), number: start + 1 };
}

function fenceAt(lines: readonly string[], start: number): Fence | undefined {
  const opening = FENCE_START.exec(lines[start]);
  if (!opening) return undefined;
  const [, indent, mark, language] = opening;
  const closes = (line: string) => /^ {0,3}(`+|~+)[ \t]*$/.exec(line)?.[1].startsWith(mark);
  let end = start + 1;
  while (end < lines.length && !closes(lines[end])) end++;
  return {
    type: "fence",
    lines: lines.slice(start, end + 1),
    number: start + 1,
    language: indent ? "" : language.toLowerCase(),
    content: lines.slice(start + 1, end).join("\n"),
    ...(end === lines.length && { missingEnd: mark }),
  };
}
