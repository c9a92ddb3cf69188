// Livebook's format.
// - The first `#` heading is the title. A `##` section starts a Markdown cell.
// - An `elixir` fence is a code cell. All else is prose.
// - `<!-- livebook:{...} -->` holds metadata: `force_markdown` makes the next fence prose, `output` marks it
//   as a saved output, which is dropped, and `break_markdown` splits prose. Other such comments are kept.
// - `<!-- blue:{...} -->` holds ours, for the next cell: `view`, `exercise` and `prediction` for code; for prose, `join`
//   (this section starts no cell) and `exact` (the text, where Markdown alone would not give it back).
import type { Cell, Notebook } from "../notebook";
import { FORMAT_VERSION, cellSettings, checkVersion, readWrittenCell } from "./document";
import { at, type Fields, parseFields } from "./fields";
import { checkCellCount, FormatError } from "./limits";
import { type Block, splitBlocks } from "./markdown-blocks";
import { isBlank, withoutBlankEnds } from "./text";
import { type Report, reportingUnread } from "./unread-keys";

const FORCE_MARKDOWN = '<!-- livebook:{"force_markdown":true} -->';
const BREAK_MARKDOWN = '<!-- livebook:{"break_markdown":true} -->';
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
/** Livebook signs a file in a comment that must stay last. */
const isStamp = (comment: string) => comment.includes('"stamp":');
const ourComment = (settings: Fields) =>
  `<!-- blue:${JSON.stringify(settings).replaceAll("-->", "--\\u003e")} -->`;

function ourSettings(block: Block): Fields {
  return at(`Line ${block.number}`, () => {
    const settings = parseFields(payloadOf(block));
    checkVersion(settings.version ?? FORMAT_VERSION);
    return settings;
  });
}

export function readLivemd(text: string, fallbackTitle: string, report: Report = () => {}): Notebook {
  if (isBlank(text)) throw new FormatError("It is empty.");
  const blocks = splitBlocks(text);
  const first = blocks.findIndex((block) => block.type !== "comment" && !isSpace(block));
  const titled = first >= 0 && TITLE.test(blocks[first].lines[0]);
  const head = blocks.slice(0, titled ? first : 0).filter((block) => !isSpace(block));
  head
    .filter((block) => ownerOf(block) === "blue")
    .forEach((block) =>
      reportingUnread(
        ourSettings(block),
        (from) => from.version,
        (problem) => report(`Line ${block.number}: ${problem}`),
      ),
    );
  const reader = new CellReader(blocks.slice(titled ? first + 1 : 0), report);
  const comments = [...head.filter((block) => ownerOf(block) !== "blue").map(written), ...reader.comments];
  comments.sort((a, b) => Number(isStamp(a)) - Number(isStamp(b)));
  return {
    title: titled ? blocks[first].lines[0].slice(1).trim() : fallbackTitle,
    cells: reader.cells,
    ...(comments.length > 0 && { foreignComments: comments }),
  };
}

class CellReader {
  readonly cells: Cell[] = [];
  /** Waiting for the next cell; at the end, those that followed the last one. */
  comments: string[] = [];
  private settings: Fields = {};
  private settingsLine = 0;
  private prose: string[] = [];
  private position = 0;

  constructor(
    private readonly blocks: readonly Block[],
    private readonly report: Report,
  ) {
    while (this.position < blocks.length) this.read(blocks[this.position++]);
    this.endProse();
    if (Object.keys(this.settings).some((key) => key !== "version"))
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
    this.settings = { ...this.settings, ...settings };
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
    const { exact } = this.settings;
    this.prose = [];
    // Prose that was edited elsewhere no longer matches, and wins.
    if (typeof exact === "string" && portable(exact) === source) this.add("markdown", exact);
    else if (source !== "") this.add("markdown", source);
  }

  private add(kind: Cell["kind"], source: string): void {
    checkCellCount(this.cells.length + 1);
    const foreignComments = this.comments.length > 0 ? this.comments : undefined;
    const cell = at(`Line ${this.settingsLine}`, () => {
      if (kind === "markdown" && this.settings.exercise) {
        throw new FormatError("An exercise's comment must stand right above its elixir fence.");
      }
      const { version, join, exact, ...settings } = this.settings;
      return readWrittenCell({ ...settings, kind, source, foreignComments }, this.settingsLine, this.report);
    });
    this.cells.push(cell);
    this.settings = {};
    this.comments = [];
  }
}

export function writeLivemd({ title, cells, foreignComments = [] }: Notebook): string {
  const parts = [
    ourComment({ version: FORMAT_VERSION }),
    ...foreignComments.filter((comment) => !isStamp(comment)),
    `# ${title.replace(/[\r\n]+/g, " ")}`.trimEnd(),
    ...cells.flatMap((cell, index) => [
      ...(cell.kind === "markdown" && cells[index - 1]?.kind === "markdown" ? [BREAK_MARKDOWN] : []),
      ...(cell.foreignComments ?? []),
      ...(cell.kind === "code" ? writeCode(cell) : writeProse(cell.source)),
    ]),
    ...foreignComments.filter(isStamp),
  ];
  return `${parts.join("\n\n")}\n`;
}

function writeCode(cell: Cell): string[] {
  const settings = cellSettings(cell);
  const longestRun = (cell.source.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  const code = `${fence}elixir\n${cell.source}\n${fence}`;
  return Object.keys(settings).length > 0 ? [ourComment(settings), code] : [code];
}

function writeProse(source: string): string[] {
  const text = portable(source);
  const marked = splitBlocks(text).flatMap((block, index) => {
    if (isCode(block)) return [FORCE_MARKDOWN, "", ...block.lines];
    if (index > 0 && SECTION.test(block.lines[0])) return [ourComment({ join: true }), "", ...block.lines];
    return block.lines;
  });
  return [...(text === source && text !== "" ? [] : [ourComment({ exact: source })]), marked.join("\n")];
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
