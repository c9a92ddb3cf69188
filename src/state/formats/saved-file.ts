// A saved file is `{version, folder, path, content}`, where `content` is a Blob.
import { type Fields, fields, text } from "../../reading/fields";
import { FormatError } from "../../reading/fields";

const VERSION = 1;

export const toFileRecord = (folder: string, path: string, content: Blob): Fields => ({
  version: VERSION,
  folder,
  path,
  content,
});

export function fromFileRecord(value: unknown): [path: string, content: Blob] {
  const { version, path, content } = fields(value, "record");
  if (version !== VERSION || !(content instanceof Blob))
    throw new FormatError("Its files were saved by a newer Blue Playground.");
  return [text(path, "path"), content];
}
