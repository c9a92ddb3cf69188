// A saved notebook is `{version, id, savedAt, lesson?, url?, place?, notebook}`, where `notebook` is what a link holds.
import type { Notebook } from "../notebook/notebook";
import { checkVersion, FORMAT_VERSION, fromDocument, toDocument } from "./document";
import { count, type Fields, fields, optional, type Reader, text } from "../../reading/fields";

/** By their paths from the top folder. */
export type Files = ReadonlyMap<string, Blob>;

/** Where a notebook stands among files. */
export interface Place {
  /** The id under which the files are saved. */
  readonly folder: string;
  readonly path: string;
  /** The name of the folder or zip, if the notebook came in one. */
  readonly course?: string;
}

/** Where a notebook came from, which its copies remember. */
export interface Origin {
  /** The name of the lesson. */
  readonly lesson?: string;
  /** Its address on the web. */
  readonly url?: string;
  readonly place?: Place;
}

export const originOf = ({ lesson, url, place }: Origin): Origin => ({ lesson, url, place });

export interface SavedNotebook extends Origin {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  readonly notebook: Notebook;
}

export function toRecord({ id, savedAt, notebook, ...origin }: SavedNotebook): Fields {
  return { version: FORMAT_VERSION, id, savedAt, ...originOf(origin), notebook: toDocument(notebook) };
}

const place: Reader<Place> = (value, name) => {
  const found = fields(value, name);
  return {
    folder: text(found.folder, "folder"),
    path: text(found.path, "path"),
    ...optional(found, "course", text),
  };
};

export function fromRecord(value: unknown): SavedNotebook {
  const record = fields(value, "record");
  checkVersion(record.version);
  return {
    id: text(record.id, "id"),
    savedAt: count(record.savedAt, "savedAt"),
    ...optional(record, "lesson", text),
    ...optional(record, "url", text),
    ...optional(record, "place", place),
    notebook: fromDocument(fields(record.notebook, "notebook")),
  };
}
