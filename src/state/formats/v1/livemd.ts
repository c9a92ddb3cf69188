// Reads a .livemd that was exported with version 1, by the rules that wrote it. They must not change:
// - A `#` heading before any text is the title. Every line that starts with `##` starts a Markdown cell.
// - Every `elixir` fence that is not indented is a code cell, also in a list or in HTML. All else is prose.
// - Comments of both kinds wait for the next cell, in any order. `exact` stands above its prose.
import type { Cell, Notebook } from "../../notebook/notebook";
import { checkVersion, FORMAT_VERSION, readNotebook, type WrittenCellReader } from "../document";
import { at, type Fields, parseFields } from "../../../reading/fields";
import { checkCellCount, type Report } from "../limits";
import { FormatError } from "../../../reading/fields";
import { isBlank, withoutBlankEnds } from "../lines";
import { type Block, splitBlocks } from "./markdown-blocks";

const METADATA = /^<!--\s*(livebook|blue):/;
const TITLE = /^#(\s|$)/;
const SECTION = /^##\s/;

const written = (block: Block) => block.lines.join("\n").trimEnd();
const isSpace = (block: Block) => block.type === "line" && isBlank(block.lines[0]);
const isCode = (block?: Block) => block?.type === "fence" && block.language === "elixir";
const ownerOf = (block: Block) => (block.type === "comment" ? METADATA.exec(block.lines[0])?.[1] : undefined);
const payloadOf = (block: Block) => written(block).replace(METADATA, "").slice(0, -3);
const hasFlag = (block: Block, name: string) =>
  ownerOf(block) === "livebook" && payloadOf(block).replace(/\s/g, "").includes(`"${name}":true`);

function ourSettings(block: Block): Fields {
  return at(`Line ${block.number}`, () => {
    const settings = parseFields(payloadOf(block));
    checkVersion(settings.version ?? FORMAT_VERSION);
    return settings;
  });
}

/** Every export began so. */
export const isVersion1 = (text: string): boolean => /^\s*<!--\s*blue:\{\s*"version":\s*1\s*\}/.test(text);

export function readVersion1(
  text: string,
  fallbackTitle: string,
  report: Report,
  readCell: WrittenCellReader,
): Notebook {
  const blocks = splitBlocks(text);
  const first = blocks.findIndex((block) => block.type !== "comment" && !isSpace(block));
  const titled = first >= 0 && TITLE.test(blocks[first].lines[0]);
  const head = blocks.slice(0, titled ? first : 0).filter((block) => !isSpace(block));
  const reader = new CellReader(blocks.slice(titled ? first + 1 : 0), report, readCell);
  const title = titled ? blocks[first].lines[0].slice(1).trim() : fallbackTitle;
  const comments = [...head.filter((block) => ownerOf(block) !== "blue").map(written), ...reader.comments];
  return readNotebook({ title, foreignComments: comments }, reader.cells, report);
}

class CellReader {
  readonly cells: Cell[] = [];
  /** Waiting for the next cell; at the end, those that followed the last one. */
  comments: string[] = [];
  private readonly settings = new Map<string, unknown>();
  private settingsLine = 0;
  private prose: string[] = [];
  private position = 0;

  constructor(
    private readonly blocks: readonly Block[],
    report: Report,
    private readonly readCell: WrittenCellReader,
  ) {
    while (this.position < blocks.length) this.read(blocks[this.position++]);
    this.endProse();
    if ([...this.settings.keys()].some((key) => key !== "version"))
      report(`Line ${this.settingsLine}: No cell follows these settings, so they are ignored.`);
  }

  private read(block: Block): void {
    if (ownerOf(block) === "livebook") this.readTheirs(block);
    else if (ownerOf(block) === "blue") this.readOurs(block);
    else if (block.type === "fence" && isCode(block)) {
      if (block.missingEnd) throw new FormatError(`The code fence on line ${block.number} is never closed.`);
      this.endProse();
      this.add("code", block.content);
    } else {
      if (SECTION.test(block.lines[0]) && this.prose.length > 0) this.endProse();
      this.addProse(block);
    }
  }

  private readTheirs(comment: Block): void {
    const next = this.peek();
    if (hasFlag(comment, "force_markdown") && isCode(next)) this.addProse(this.take());
    else if (hasFlag(comment, "output") && next?.type === "fence") this.take();
    else {
      this.endProse();
      if (!hasFlag(comment, "break_markdown")) this.comments.push(written(comment));
    }
  }

  private readOurs(comment: Block): void {
    const settings = ourSettings(comment);
    if (settings.join && SECTION.test(this.peek()?.lines[0] ?? "")) return this.addProse(this.take());
    this.endProse();
    for (const [key, value] of Object.entries(settings)) this.settings.set(key, value);
    this.settingsLine = comment.number;
  }

  /** The next block that is not blank. */
  private peek(): Block | undefined {
    let index = this.position;
    while (index < this.blocks.length && isSpace(this.blocks[index])) index++;
    return this.blocks[index];
  }

  private take(): Block {
    while (isSpace(this.blocks[this.position])) this.position++;
    return this.blocks[this.position++];
  }

  private addProse(block: Block): void {
    if (this.prose.length > 0 || !isSpace(block)) this.prose.push(block.lines.join("\n"));
  }

  private endProse(): void {
    const source = withoutBlankEnds(this.prose).join("\n");
    const exact = this.settings.get("exact");
    this.prose = [];
    // Prose that was edited elsewhere no longer matches, and wins.
    if (typeof exact === "string" && portable(exact) === source) this.add("markdown", exact);
    else if (source !== "") this.add("markdown", source);
  }

  private add(kind: Cell["kind"], source: string): void {
    checkCellCount(this.cells.length + 1);
    const foreignComments = this.comments.length > 0 ? this.comments : undefined;
    const cell = at(`Line ${this.settingsLine}`, () => {
      if (kind === "markdown" && this.settings.get("exercise")) {
        throw new FormatError("An exercise's comment must stand right above its elixir fence.");
      }
      const { version, join, exact, ...settings } = Object.fromEntries(this.settings);
      return this.readCell({ ...settings, kind, source, foreignComments }, this.settingsLine);
    });
    this.cells.push(cell);
    this.settings.clear();
    this.comments = [];
  }
}

/** The nearest text that stays inside its cell: fences are closed, and stray comments are escaped. */
function portable(source: string): string {
  const lines = splitBlocks(source).flatMap((block) => {
    if (block.type === "fence" && block.missingEnd) return [...block.lines, block.missingEnd];
    const isUnclosed = block.lines[0].startsWith("<!--") && !written(block).includes("-->");
    if (isUnclosed || ownerOf(block)) return [`\\${block.lines.join(" ")}`];
    return block.lines;
  });
  return withoutBlankEnds(lines).join("\n");
}
