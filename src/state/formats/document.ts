// A notebook as JSON: what links and saved notebooks hold, and what files hold in their comments.
// Readers ignore fields that they do not know, so a new optional field needs no new version.
import {
  type Cell,
  type CellView,
  type Exercise,
  newCellId,
  type Notebook,
  type OpenTool,
} from "../notebook";
import { at, count, type Fields, fields, flag, listOf, oneOf, optional, type Reader, text } from "./fields";
import { checkCellCount, FormatError } from "./limits";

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
  const extras = cell.kind === "code" ? { view: cell.view, exercise: cell.exercise } : {};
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
  };
}

/** Exactly one HTML comment, so that exporting it cannot add anything else to a file. */
const comment: Reader<string> = (value, name) => {
  const written = text(value, name);
  if (written.startsWith("<!--") && written.indexOf("-->") === written.length - 3) return written;
  throw new FormatError(`"${name}" must hold HTML comments.`);
};

/** A string, or for easier writing by hand, a list of its lines. */
const lines: Reader<string> = (value, name) =>
  Array.isArray(value) ? listOf(text)(value, name).join("\n") : text(value, name);

const view: Reader<CellView> = (value, name) => {
  const from = fields(value, name);
  return {
    ...optional(from, "ast", oneOf("tree", "term", "lisp")),
    ...optional(from, "metadata", flag),
    ...optional(from, "tool", tool),
  };
};

const tool: Reader<OpenTool> = (value, field) => {
  const from = fields(value, field);
  const name = oneOf("desugar", "expand", "compare")(from.name, "name");
  const step = count(from.step ?? 0, "step");
  if (name === "desugar") return { name, step };
  if (name === "compare") return { name, step, other: lines(from.other ?? "", "other") };
  return {
    name,
    step,
    display: oneOf("code", "tree")(from.display ?? "code", "display"),
    showKernel: flag(from.showKernel ?? false, "showKernel"),
    showDefinitions: flag(from.showDefinitions ?? false, "showDefinitions"),
  };
};

const exerciseStartingAt =
  (source: string): Reader<Exercise> =>
  (value, name) => {
    const from = fields(value, name);
    const exercise = {
      start: lines(from.start ?? source, "start"),
      solution: lines(from.solution, "solution"),
      ...optional(from, "hint", lines),
      ...optional(from, "value", lines),
      ...optional(from, "sameAst", lines),
      ...optional(from, "without", listOf(oneOf("do-block", "bare-call", "bare-keywords", "keywords"))),
    };
    if (exercise.value === undefined && exercise.sameAst === undefined && !exercise.without?.length) {
      throw new FormatError('An exercise needs a check: "value", "sameAst" or "without".');
    }
    return exercise;
  };

/** What a file must say about a cell beside its source. An exercise's start goes without saying. */
export function cellSettings(cell: Cell): Fields {
  if (cell.kind === "markdown") return {};
  const { view, exercise, source } = cell;
  const start = exercise?.start === source ? undefined : exercise?.start;
  return { ...(view && { view }), ...(exercise && { exercise: { ...exercise, start } }) };
}
