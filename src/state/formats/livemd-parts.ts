// The first pass over a .livemd: it reads the comments, and obeys those that act on the next block alone.
import { FOREIGN_LANGUAGES, type Metadata } from "../notebook/notebook";
import { checkVersion, FORMAT_VERSION } from "./document";
import { at, type Fields, parseFields } from "../../reading/fields";
import type { Report } from "./limits";
import { isObsolete, metadataIn, ownerOf, payloadOf } from "./livebook-metadata";
import { type Block, splitBlocks, textOf } from "./markdown-blocks";

/** A block, with the JSON of Livebook's comment or of ours. */
export type Part = Block & { readonly theirs?: Metadata; readonly ours?: Fields };

export type Warn = (block: Block, ...problem: Parameters<Report>) => void;

const MARKERS = ["force_markdown", "break_markdown", "output"];

export const isCellFence = (block: Block): block is Block & { type: "fence" } =>
  block.type === "fence" && ["elixir", ...FOREIGN_LANGUAGES].includes(block.info);

/** Without saved outputs and obsolete comments. A block under `force_markdown` has become plain text. */
export function partsOf(text: string, warn: Warn): Part[] {
  const blocks = splitBlocks(text.replace(/\n$/, ""));
  const last = blocks.findLast((block) => block.type !== "blank");
  const parts: Part[] = [];
  let marker: Metadata | undefined;
  let followsCell = false;
  for (const block of blocks) {
    if (block.missingEnd) {
      warn(
        block,
        `No line starts with the ${block.missingEnd[0]} to close this, so it takes the rest of the file.`,
      );
    }
    if (block.type === "blank") {
      if (!marker) parts.push(block);
      continue;
    }
    const { force_markdown, output } = marker ?? {};
    marker = undefined;
    const isOutput = block.type === "fence" && (output || (followsCell && block.info === "output"));
    if (isOutput && !force_markdown) continue;
    if (output) warn(block, "The comment above announces a saved output, but this is no fence.", "note");
    const part: Part = force_markdown ? { ...block, type: "nested" } : withComment(block, warn);
    const { theirs } = part;
    if (theirs?.force_markdown || theirs?.output) {
      marker = theirs;
      continue;
    }
    followsCell = isCellFence(part);
    if (!theirs || !isObsolete(theirs)) parts.push(part);
    else if (!("stamp" in theirs))
      warn(block, "Livebook no longer has input cells, so this one is dropped.", "note");
    else if (block !== last)
      warn(block, "A stamp belongs at the end of the file, so this one is dropped.", "note");
  }
  if (marker && last) warn(last, "Nothing follows this comment, so it is dropped.", "note");
  return parts;
}

function withComment(block: Block, warn: Warn): Part {
  const comment = block.type === "comment" ? textOf(block).trim() : "";
  const owner = ownerOf(comment);
  if (!owner) return block;
  if (owner === "blue") {
    return at(`Line ${block.number}`, () => {
      const ours = parseFields(payloadOf(comment));
      checkVersion(ours.version ?? FORMAT_VERSION);
      return { ...block, ours };
    });
  }
  const metadata = metadataIn(comment);
  if (!metadata) {
    warn(block, "The JSON of this Livebook comment cannot be read, so it is kept as text.", "note");
    return { ...block, type: "nested" };
  }
  const name = MARKERS.find((key) => key in metadata);
  const exactly = `{"${name}":true}`;
  if (!name || payloadOf(comment) === exactly) return { ...block, theirs: metadata };
  warn(
    block,
    `Livebook ignores "${name}" unless the comment holds exactly ${exactly}, and so it is here.`,
    "note",
  );
  const { force_markdown, break_markdown, output, ...theirs } = metadata;
  return { ...block, theirs };
}
