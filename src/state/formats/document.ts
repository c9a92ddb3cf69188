// A notebook as JSON: what links and saved notebooks hold, and what files hold in their comments.
// Readers ignore fields that they do not know, so a new optional field needs no new version.
import { settingFaults } from "../exercise/settings";
import { type Cell, newCellId, type Notebook } from "../notebook";
import { exerciseStartingAt, prediction, view } from "./cell-settings";
import { at, count, type Fields, fields, listOf, oneOf, optional, type Reader, text } from "./fields";
import { checkCellCount, FormatError } from "./limits";
import { type Report, reportingUnread } from "./unread-keys";

export const FORMAT_VERSION = 1;

export function checkVersion(version: unknown): void {
  if (count(version, "version") > FORMAT_VERSION) {
    throw new FormatError("It was made by a newer Blue Playground. Update this one to open it.");
  }
}

export function toDocument({ title, cells, foreignComments }: Notebook): Fields {
  return { title, cells: cells.map(cellDocument), foreignComments };
}

function cellDocument(cell: Cell): Fields {
  const { kind, source, foreignComments } = cell;
  const extras =
    cell.kind === "code" ? { view: cell.view, exercise: cell.exercise, prediction: cell.prediction } : {};
  return { kind, source, ...extras, foreignComments };
}

/** Gives every cell a new id. Leaves size limits to the caller: one's own saved work opens at any size. */
export function fromDocument(document: Fields): Notebook {
  return {
    title: text(document.title ?? "", "title"),
    cells: listOf(fields)(document.cells, "cells").map((cell, index) =>
      at(`Cell ${index + 1}`, () => readCell(cell)),
    ),
    ...optional(document, "foreignComments", listOf(comment)),
  };
}

/** Refuses too long a list of cells before reading any of them. */
export function checkDocumentSize(document: Fields): Fields {
  if (Array.isArray(document.cells)) checkCellCount(document.cells.length);
  return document;
}

export function readCell(cell: Fields): Cell {
  const source = text(cell.source, "source");
  const common = { id: newCellId(), source, ...optional(cell, "foreignComments", listOf(comment)) };
  if (oneOf("code", "markdown")(cell.kind, "kind") === "markdown") return { kind: "markdown", ...common };
  return {
    kind: "code",
    ...common,
    ...optional(cell, "view", view),
    ...optional(cell, "exercise", exerciseStartingAt(source)),
    ...optional(cell, "prediction", prediction),
  };
}

/** A cell of a file, whose settings stand on `line`. */
export function readWrittenCell(cell: Fields, line: number, report: Report): Cell {
  const reportHere: Report = (problem) => report(`Line ${line}: ${problem}`);
  const read = reportingUnread(cell, readCell, reportHere);
  if (read.kind === "code") settingFaults(read).forEach(reportHere);
  return read;
}

/** Exactly one HTML comment, so that exporting it cannot add anything else to a file. */
const comment: Reader<string> = (value, name) => {
  const written = text(value, name);
  if (written.startsWith("<!--") && written.indexOf("-->") === written.length - 3) return written;
  throw new FormatError(`"${name}" must hold HTML comments.`);
};

/** What a file must say about a cell beside its source. An exercise's start goes without saying. */
export function cellSettings(cell: Cell): Fields {
  if (cell.kind === "markdown") return {};
  const { view, exercise, prediction, source } = cell;
  const start = exercise?.start === source ? undefined : exercise?.start;
  return {
    ...(view && { view }),
    ...(exercise && { exercise: { ...exercise, start } }),
    ...(prediction && { prediction }),
  };
}
