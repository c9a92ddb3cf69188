// Reads Livebook's format. Only top-level blocks give structure (markdown-blocks.ts).
// - The `#` heading is the title, wherever it stands. With several, every heading drops a level.
// - A `##` heading starts a Markdown cell. A fence in one of Livebook's four languages is a cell. All else is prose.
// - `<!-- livebook:{...} -->` belongs to the title, section or fence right below it. `break_markdown` splits prose.
// - `<!-- blue:{...} -->` is ours. Above the title: `version`, `untitled`, and the `setup` cell's settings. Above
//   another cell: its settings, `break` (splits prose) or `join` (this section starts no cell). Below prose:
//   `exact`, the text that Livebook could not have been given, with the `checksum` of what it got instead.
// Where Livebook would crash, this warns and goes on.
import { type Cell, type Notebook, UNTITLED } from "../notebook/notebook";
import { checksum } from "./checksum";
import { readNotebook, type WrittenCellReader } from "./document";
import { anyFields, at, type Fields, fields } from "../../reading/fields";
import { checkCellCount, type Report } from "./limits";
import { FormatError } from "../../reading/fields";
import { isBlank, withoutBlankEnds } from "./lines";
import { isCellFence, type Part, partsOf, type Warn } from "./livemd-parts";
import { isHeading, textOf } from "./markdown-blocks";

const merged = (all: readonly (Fields | undefined)[]): Fields =>
  Object.fromEntries(all.flatMap((each) => Object.entries(each ?? {})));

export function readLivemd(
  text: string,
  fallbackTitle: string,
  report: Report,
  readWritten: WrittenCellReader,
): Notebook {
  if (isBlank(text)) throw new FormatError("It is empty.");
  const warn: Warn = (block, problem, weight) => report(`Line ${block.number}: ${problem}`, weight);
  const { title = fallbackTitle, head, body } = takeTitle(partsOf(text, warn), warn);
  const ours = head.filter((part) => part.ours);
  const { version, untitled, setup = {}, ...unknown } = merged(ours.map((part) => part.ours));
  for (const key of Object.keys(unknown)) warn(ours[0], `"${key}" is no setting here, and is ignored.`);
  const setupComment = ours.map((part) => ({ ...part, ours: fields(setup, "setup") })).slice(0, 1);
  const comments = head.filter((part) => !part.ours && !part.theirs).map((part) => textOf(part).trim());
  const document = {
    title: untitled && title === UNTITLED ? "" : title,
    livebook: metadataOf(head, warn),
    ...(comments.length > 0 && { comments }),
  };
  return readNotebook(document, new CellReader([...setupComment, ...body], warn, readWritten).cells, report);
}

/** `head` has the comments right above the title. */
function takeTitle(parts: Part[], warn: Warn): { title?: string; head: Part[]; body: Part[] } {
  const [heading, second] = parts.filter((part) => isHeading(part, 1));
  if (second)
    warn(second, "With several # headings none is the title, and every heading drops a level.", "note");
  if (!heading || second) return { head: [], body: second ? parts.map(oneLevelDown) : parts };
  const position = parts.indexOf(heading);
  const above = parts.slice(0, position);
  const start = above.findLastIndex(({ type }) => type !== "comment" && type !== "blank") + 1;
  return {
    title: heading.content
      .trim()
      .replace(/[ \t]#+$/, "")
      .trim(),
    head: above.slice(start).filter(({ type }) => type === "comment"),
    body: [...above.slice(0, start), ...parts.slice(position + 1)],
  };
}

function oneLevelDown(part: Part): Part {
  if (part.type !== "heading") return part;
  const level = Math.min(part.level + 1, 6);
  return { ...part, level, lines: [`${"#".repeat(level)} ${part.content}`] };
}

function metadataOf(comments: readonly Part[], warn: Warn): Fields {
  const theirs = comments.filter((part) => part.theirs);
  if (theirs.length > 1)
    warn(theirs[1], "Livebook allows one of its comments here, so these are merged.", "note");
  return merged(theirs.map((part) => part.theirs));
}

class CellReader {
  readonly cells: Cell[] = [];
  /** The comments of the cell that is being read, or of the next one. */
  private ours: Part[] = [];
  private theirs: Part[] = [];
  /** Livebook's comments, until the next block shows whether they have an owner. */
  private unowned: Part[] = [];
  private prose: string[] = [];
  private joinsNext = false;
  /** Branches name sections by number, so each of those must then start a cell. */
  private readonly hasBranches: boolean;

  constructor(
    parts: readonly Part[],
    private readonly warn: Warn,
    private readonly readWritten: WrittenCellReader,
  ) {
    this.hasBranches = parts.some((part) => part.theirs?.branch_parent_index !== undefined);
    for (const part of parts) this.read(part);
    this.keepUnowned();
    this.endProse();
    const unused = this.ours.find((part) => Object.keys(part.ours!).some((key) => key !== "version"));
    if (unused) warn(unused, "No cell follows these settings, so they are ignored.");
  }

  private read(part: Part): void {
    if (part.type === "blank") {
      if (this.prose.length > 0 && !this.joinsNext && this.unowned.length === 0)
        this.prose.push(part.lines[0]);
      return;
    }
    const isJoined = this.joinsNext && this.unowned.length === 0;
    this.joinsNext = false;
    if (part.theirs?.break_markdown) this.endProse();
    else if (part.theirs) this.unowned.push(part);
    else if (part.ours) this.readOurs(part, part.ours);
    else if (isCellFence(part)) {
      this.startOwner();
      const { info: language, content: source } = part;
      this.add(language === "elixir" ? { kind: "code", source } : { kind: "foreign", language, source });
    } else if (isHeading(part, 2) && !isJoined) {
      this.startOwner();
      this.prose.push(part.lines.length > 1 ? `## ${part.content}` : textOf(part));
    } else {
      this.keepUnowned();
      this.prose.push(textOf(part));
    }
  }

  private readOurs(comment: Part, { join, exact, ...settings }: Fields): void {
    if (join) this.joinsNext = !this.hasBranches;
    else if (typeof exact === "string") {
      // Prose that was edited elsewhere no longer matches, and wins.
      const isCurrent = checksum(this.proseText()) === settings.checksum;
      if (isCurrent) this.add({ kind: "markdown", source: exact });
      else this.endProse();
    } else {
      this.endProse();
      if (!settings.break) this.ours.push(comment);
    }
  }

  private startOwner(): void {
    this.endProse();
    [this.theirs, this.unowned] = [this.unowned, []];
  }

  private keepUnowned(): void {
    for (const comment of this.unowned.splice(0)) {
      this.warn(
        comment,
        "No section or code cell stands right below this comment, so it is kept as text.",
        "note",
      );
      this.prose.push(textOf(comment), "");
    }
  }

  private proseText(): string {
    return withoutBlankEnds(this.prose).join("\n");
  }

  private endProse(): void {
    if (this.prose.length > 0) this.add({ kind: "markdown", source: this.proseText() });
  }

  private add(content: Fields): void {
    checkCellCount(this.cells.length + 1);
    const line = this.ours.at(-1)?.number ?? 0;
    const { version, livebook: hidden = {}, ...settings } = merged(this.ours.map((part) => part.ours));
    const cell = at(`Line ${line}`, () => {
      if (content.kind !== "code" && settings.exercise) {
        throw new FormatError("An exercise's comment must stand right above its elixir fence.");
      }
      const livebook = { ...anyFields(hidden, "livebook"), ...metadataOf(this.theirs, this.warn) };
      return this.readWritten({ ...settings, ...content, livebook }, line);
    });
    this.cells.push(cell);
    [this.ours, this.theirs, this.prose] = [[], [], []];
  }
}
