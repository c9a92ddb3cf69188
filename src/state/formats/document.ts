// A notebook as JSON: what links and saved notebooks hold, and what files hold in their comments.
// Readers ignore fields that they do not know, so a new optional field needs no new version.
import { type Cell, FOREIGN_LANGUAGES, type Metadata, newCellId, type Notebook } from "../notebook/notebook";
import { exerciseStartingAt, prediction, view } from "./cell-settings";
import { checksum } from "./checksum";
import {
  anyFields,
  at,
  count,
  type Fields,
  fields,
  listOf,
  oneOf,
  optional,
  type Reader,
  text,
} from "../../reading/fields";
import { checkCellCount, type Report } from "./limits";
import { FormatError } from "../../reading/fields";
import {
  cellMetadata,
  codeFields,
  keptMetadata,
  notebookFields,
  notebookMetadata,
  ownerOf,
  withBranches,
} from "./livebook-metadata";
import { parentNumbers } from "../notebook/section-numbers";
import { migrateComments } from "./v1/foreign-comments";

export const FORMAT_VERSION = 2;

export function checkVersion(version: unknown): void {
  if (count(version, "version") > FORMAT_VERSION) {
    throw new FormatError("It was made by a newer Blue Playground. Update this one to open it.");
  }
}

export interface CellDocument extends Fields {
  readonly kind: Cell["kind"];
  readonly source: string;
  readonly livebook?: Metadata;
}

interface NotebookDocument extends Fields {
  readonly cells: readonly CellDocument[];
  readonly livebook?: Metadata;
}

export function toDocument(notebook: Notebook): NotebookDocument {
  const parents = parentNumbers(notebook.cells);
  const cells = notebook.cells.map((cell) => ({
    kind: cell.kind,
    source: cell.source,
    ...settingsOf(cell),
    livebook: cellMetadata(cell, parents.get(cell.id)),
  }));
  return { title: notebook.title, cells, livebook: notebookMetadata(notebook), comments: notebook.comments };
}

/** What the source tells goes without saying: an exercise's start, and a smart cell's checksum. */
function settingsOf(cell: Cell): Fields {
  if (cell.kind !== "code") return cell.kind === "foreign" ? { language: cell.language } : {};
  const { view, exercise, prediction, smart, source } = cell;
  return {
    view,
    exercise: exercise?.start === source ? { ...exercise, start: undefined } : exercise,
    prediction,
    smartChecksum: smart && smart.checksum !== checksum(source) ? smart.checksum : undefined,
  };
}

/** Gives every cell a new id. Leaves size limits to the caller: one's own saved work opens at any size. */
export function fromDocument(document: Fields): Notebook {
  const cells = listOf(fields)(document.cells, "cells");
  return readNotebook(
    document,
    cells.map((cell, index) => at(`Cell ${index + 1}`, () => readCell(cell))),
  );
}

/** Refuses too long a list of cells before reading any of them. */
export function checkDocumentSize(document: Fields): Fields {
  if (Array.isArray(document.cells)) checkCellCount(document.cells.length);
  return document;
}

/** The notebook with a document's other fields, around cells that `readCell` has read. */
export function readNotebook(document: Fields, cells: readonly Cell[], report: Report = () => {}): Notebook {
  const head = migrateComments(document);
  return {
    title: text(head.title ?? "", "title"),
    cells: withBranches(cells, report),
    ...notebookFields(anyFields(head.livebook ?? {}, "livebook"), report),
    ...optional(head, "comments", listOf(plainComment)),
  };
}

export function readCell(document: Fields): Cell {
  const cell = migrateComments(document);
  const kind = oneOf("code", "markdown", "foreign")(cell.kind, "kind");
  const source = text(cell.source, "source");
  const metadata = anyFields(cell.livebook ?? {}, "livebook");
  const id = newCellId();
  // A section's metadata names another section, so it waits for `readNotebook`.
  if (kind === "markdown") return { kind, id, source, livebook: metadata };
  if (kind === "foreign") {
    const language = oneOf(...FOREIGN_LANGUAGES)(cell.language, "language");
    return { kind, id, source, language, ...keptMetadata(metadata) };
  }
  return {
    kind,
    id,
    source,
    ...optional(cell, "view", view),
    ...optional(cell, "exercise", exerciseStartingAt(source)),
    ...optional(cell, "prediction", prediction),
    ...codeFields(metadata, () => text(cell.smartChecksum ?? checksum(source), "smartChecksum")),
  };
}

/** Reads a cell of a file, whose settings stand on `line`. */
export type WrittenCellReader = (cell: Fields, line: number) => Cell;

/** Exactly one HTML comment, so that exporting it cannot add anything else to a file. */
const plainComment: Reader<string> = (value, name) => {
  const written = text(value, name);
  const isComment = written.startsWith("<!--") && written.indexOf("-->") === written.length - 3;
  if (isComment && !ownerOf(written)) return written;
  throw new FormatError(`"${name}" must hold plain HTML comments.`);
};
