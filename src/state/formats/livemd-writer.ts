// Writes a .livemd that Livebook reads with the same title, cells, settings and branches, and that livemd.ts
// reads as the same notebook. To Livebook our comments are prose, so they stand only where prose does no harm:
// never between its comment and the owner, nor between the title and a setup cell or the first section.
import {
  type Cell,
  type CodeCell,
  type Metadata,
  newCellId,
  type Notebook,
  UNTITLED,
} from "../notebook/notebook";
import { startsSection } from "../notebook/sections";
import { checksum } from "./checksum";
import { FORMAT_VERSION, toDocument } from "./document";
import { fenced } from "./fenced";
import type { Fields } from "../../reading/fields";
import { cellMetadata, notebookMetadata } from "./livebook-metadata";
import { isCellFence } from "./livemd-parts";
import { type Block, isHeading, splitBlocks } from "./markdown-blocks";
import { portableProse } from "./portable-prose";
import { hasSetupCell, parentNumbers } from "../notebook/section-numbers";
import { currentSmartCell } from "./smart-cell";
import { withSortedKeys } from "./sorted-keys";

/** No comment at all for no settings. */
const comment = (owner: string, json: string): string[] =>
  json === "{}" ? [] : [`<!-- ${owner}:${json.replaceAll("-->", "--\\u003e")} -->`];

const ours = (settings: Fields) => comment("blue", JSON.stringify(settings));
const theirs = (metadata: Metadata = {}) => comment("livebook", JSON.stringify(metadata, withSortedKeys));

export function writeLivemd(notebook: Notebook): string {
  const cells = withoutBranchFromSetup(notebook.cells);
  const title = notebook.title.replace(/[\r\n]+/g, " ").trim();
  const setup = hasSetupCell(cells) ? codeSettings(cells[0] as CodeCell) : {};
  const parts = [
    ...ours({
      version: FORMAT_VERSION,
      untitled: title === "" || undefined,
      setup: ours(setup).length > 0 ? setup : undefined,
    }),
    ...(notebook.comments ?? []),
    ...theirs(notebookMetadata(notebook)),
    // Markdown drops the last run of `#` from a heading.
    `# ${title || UNTITLED}${/[ \t]#+$/.test(title) ? " #" : ""}`,
    ...writeCells(cells),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** In Livebook nothing branches from the setup cell, so a heading makes a section of it. */
function withoutBranchFromSetup(cells: readonly Cell[]): readonly Cell[] {
  const heading: Cell = { id: newCellId(), kind: "markdown", source: "## Section" };
  return [...parentNumbers(cells).values()].includes(-1) ? [heading, ...cells] : cells;
}

function writeCells(cells: readonly Cell[]): string[] {
  const parents = parentNumbers(cells);
  /** What sets the next prose apart. Livebook's marker may stand only between two of its prose cells. */
  let separator: string[] = [];
  return cells.flatMap((cell, position) => {
    if (cell.kind !== "markdown") {
      separator = [];
      if (cell.kind === "foreign") return [...theirs(cell.livebook), fenced(cell.language, cell.source)];
      return [
        ...(position === 0 && hasSetupCell(cells) ? [] : ours(codeSettings(cell))),
        ...theirs(cellMetadata({ ...cell, smart: currentSmartCell(cell) }, undefined)),
        fenced("elixir", cell.source),
      ];
    }
    const isSection = startsSection(cell);
    const above = isSection ? theirs(cellMetadata(cell, parents.get(cell.id))) : separator;
    // A further section would cut a branch short, and change the numbers of those below.
    const text = portableProse(cell.source, { first: isSection, later: parents.size === 0 });
    const exact =
      text === cell.source && text !== "" ? [] : ours({ exact: cell.source, checksum: checksum(text) });
    const blocks = splitBlocks(text);
    const endsInHeading = exact.length === 0 && isHeading(blocks.at(-1)!, 2);
    separator = endsInHeading ? ours({ break: true }) : theirs({ break_markdown: true });
    return [...above, ...(text === "" ? [] : [withMarkers(blocks)]), ...exact];
  });
}

/** Our comment also keeps a smart cell that Livebook must take for plain code. */
function codeSettings(cell: CodeCell): Fields {
  const isPlain = !currentSmartCell(cell);
  const onlyOurs = {
    ...cell,
    livebook: undefined,
    reevaluates: false,
    smart: isPlain ? cell.smart : undefined,
  };
  const { kind, source, ...settings } = toDocument({ title: "", cells: [onlyOurs] }).cells[0];
  return settings;
}

/** Marks the blocks that would otherwise be read as a cell, as a saved output, or as the start of a cell. */
function withMarkers(blocks: readonly Block[]): string {
  const lines = blocks.flatMap((block, index) => {
    const isOutput = index === 0 && block.type === "fence" && block.info === "output";
    if (isCellFence(block) || isOutput) return [...theirs({ force_markdown: true }), "", ...block.lines];
    const isSection = index > 0 && isHeading(block, 2);
    return isSection ? [...ours({ join: true }), "", ...block.lines] : block.lines;
  });
  return lines.join("\n");
}
