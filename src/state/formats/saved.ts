// A saved notebook is `{version, id, savedAt, lesson?, notebook}`, where `notebook` is what a link holds.
import type { Notebook } from "../notebook";
import { checkVersion, FORMAT_VERSION, fromDocument, toDocument } from "./document";
import { count, type Fields, fields, optional, text } from "./fields";

export interface SavedNotebook {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  /** The name of the lesson that this is a copy of. */
  readonly lesson?: string;
  readonly notebook: Notebook;
}

export function toRecord({ id, savedAt, lesson, notebook }: SavedNotebook): Fields {
  return { version: FORMAT_VERSION, id, savedAt, lesson, notebook: toDocument(notebook) };
}

export function fromRecord(value: unknown): SavedNotebook {
  const record = fields(value, "record");
  checkVersion(record.version);
  return {
    id: text(record.id, "id"),
    savedAt: count(record.savedAt, "savedAt"),
    ...optional(record, "lesson", text),
    notebook: fromDocument(fields(record.notebook, "notebook")),
  };
}
