// Prose as Livebook can be given it. Anything may be typed into a Markdown cell, but in a file nothing in it
// may become a title or a setting, or reach into the cells below.
import { normalizeNewlines, withoutBlankEnds } from "./lines";
import { ownerOf } from "./livebook-metadata";
import { type Block, COMMENT_START, splitBlocks, textOf, UNDERLINE } from "./markdown-blocks";

/** Indented or empty, which some readers take for a heading too. */
const LOOSE_HEADING = /^ {0,3}#{1,2}(?=\s|$)/;

export interface Sections {
  /** Whether the first line starts a section. */
  readonly first: boolean;
  /** Whether a later `##` may start one. */
  readonly later: boolean;
}

/** The nearest such text: open blocks are closed, headings are lowered to `###`, and comments are defused. */
export function portableProse(source: string, sections: Sections): string {
  const lines = withoutBlankEnds(normalizeNewlines(source).split("\n"));
  // In Livebook a section needs a name.
  if (sections.first && !/^##[ \t]+\S/.test(lines[0]))
    lines[0] = `## ${lines[0].slice(2).trim() || "Section"}`;
  const blocks = splitBlocks(lines.join("\n"));
  const texts = blocks.map((block, index) => {
    if (block.type !== "heading" || block.level > 2) return portableBlock(block, blocks[index - 1]);
    const isSection = block.level === 2 && block.lines.length === 1;
    return isSection && (index === 0 ? sections.first : sections.later)
      ? textOf(block)
      : `### ${block.content}`;
  });
  return texts.join("\n");
}

function portableBlock(block: Block, previous: Block | undefined): string {
  const text = textOf(block);
  if (block.missingEnd) return [text, ...block.missingEnd].join("\n");
  if (COMMENT_START.test(text) && !text.includes("-->")) return text.replace("<", "&lt;");
  if (ownerOf(text)) return text.replace(/livebook:|blue:/, "\\$&");
  if (block.type !== "text") return text;
  return previous?.type === "text" && UNDERLINE.test(text) ? `\n${text}` : text.replace(LOOSE_HEADING, "###");
}
