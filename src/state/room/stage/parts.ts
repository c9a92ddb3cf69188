// The texts by which the teacher's page tells the others what it shows. Readers throw a FormatError.
import {
  checkDocumentSize,
  checkVersion,
  FORMAT_VERSION,
  fromDocument,
  toDocument,
} from "../../formats/document";
import {
  count,
  fields,
  flag,
  listOf,
  optional,
  parseFields,
  type Reader,
  text,
} from "../../../reading/fields";
import { checkLimits } from "../../formats/limits";
import { FormatError } from "../../../reading/fields";
import type { Notebook } from "../../notebook/notebook";
import { readSharedId, withIds } from "./marks";

/** A notebook whose cells have shared ids. */
export interface SharedNotebook {
  /** The same for all versions of the notebook. Learners' work is filed under it. */
  readonly key: string;
  readonly lesson?: string;
  readonly notebook: Notebook;
  /** When it was handed out, by the teacher's clock. */
  readonly handedOutAt?: number;
}

/** Each id stands in its cell, so that a change to one cell is a change to one stretch of the text. */
export function writeNotebook({ notebook, ...about }: SharedNotebook): string {
  const document = toDocument(notebook);
  const cells = document.cells.map((cell, index) => ({ id: notebook.cells[index].id, ...cell }));
  return JSON.stringify({ version: FORMAT_VERSION, ...about, notebook: { ...document, cells } });
}

const shortName: Reader<string> = (value, name) => {
  if (/^[\w-]{1,100}$/.test(text(value, name))) return value as string;
  throw new FormatError(`"${name}" must be a short name.`);
};

export function readNotebook(json: string): SharedNotebook {
  const part = parseFields(json);
  checkVersion(part.version);
  const document = checkDocumentSize(fields(part.notebook, "notebook"));
  const notebook = checkLimits(fromDocument(document));
  const ids = listOf(fields)(document.cells, "cells").map(({ id }) => readSharedId(id, "id"));
  if (new Set(ids).size < ids.length) throw new FormatError("Two cells have the same id.");
  return {
    key: shortName(part.key, "key"),
    ...optional(part, "lesson", shortName),
    ...optional(part, "handedOutAt", count),
    notebook: withIds(notebook, new Map(notebook.cells.map(({ id }, index) => [id, ids[index]]))),
  };
}

/** Stands for each page's own empty prompt. */
export const PROMPT = "prompt";

/** Windows differ, so a place is a point in a cell, and how far down the window that point is. */
export interface Place {
  readonly presenting: boolean;
  /** Absent at the top of the page. */
  readonly cell?: string;
  /** Whether the teacher works in the cell, so that as much of it should show as can. */
  readonly focused: boolean;
  /** Both from 0 at the top to 1 at the bottom. */
  readonly inCell: number;
  readonly inWindow: number;
}

/** Which of the teacher's tabs leads. Each that takes over starts a higher term. */
export interface Leader {
  readonly tab: string;
  readonly term: number;
}

const fraction: Reader<number> = (value, name) => {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw new FormatError(`"${name}" must be between 0 and 1.`);
};

export const writePlace = (place: Place & Leader): string => JSON.stringify(place);

export function readPlace(json: string): Place & Leader {
  const part = parseFields(json);
  return {
    tab: text(part.tab, "tab"),
    term: count(part.term, "term"),
    presenting: flag(part.presenting, "presenting"),
    ...optional(part, "cell", shortName),
    focused: flag(part.focused, "focused"),
    inCell: fraction(part.inCell, "inCell"),
    inWindow: fraction(part.inWindow, "inWindow"),
  };
}

/** What the teacher has run, without any result. */
export interface Runs {
  /** Another for each engine that the teacher starts. */
  readonly engine: string;
  /** By cell, for those that have run as they now stand: a number that is new with each run, or `STOPPED`. */
  readonly serials: ReadonlyMap<string, number>;
  /** The cells whose result is out of date, with the text that gave it, or `null` if that is still theirs. */
  readonly stale: ReadonlyMap<string, string | null>;
}

export const STOPPED = 0;

export const writeRuns = ({ engine, serials, stale }: Runs): string =>
  JSON.stringify({ engine, serials: Object.fromEntries(serials), stale: Object.fromEntries(stale) });

export function readRuns(json: string): Runs {
  const part = parseFields(json);
  const serials = Object.entries(fields(part.serials, "serials"));
  const stale = Object.entries(fields(part.stale, "stale"));
  return {
    engine: text(part.engine, "engine"),
    serials: new Map(serials.map(([id, serial]) => [id, count(serial, "serial")])),
    stale: new Map(stale.map(([id, source]) => [id, source === null ? null : text(source, "source")])),
  };
}

/** A reader that reads each text once. It gives `undefined` for a part that is absent or cannot be read. */
export function lastRead<Part>(read: (json: string) => Part): (json: string | undefined) => Part | undefined {
  let last: { json?: string; part?: Part } = {};
  return (json) => {
    if (json === last.json) return last.part;
    last = { json };
    try {
      if (json !== undefined) last.part = read(json);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
    }
    return last.part;
  };
}
